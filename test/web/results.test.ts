import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Output } from '../../runtime/outcome.ts';
import { rowWindow } from '../../web/results/window.ts';
import { appendOutputs, outputStream } from '../../web/sandbox/output-stream.ts';

const text = (content: string, stream: 'stdout' | 'stderr' = 'stdout'): Output => ({
  kind: 'text',
  stream,
  text: content,
});

test('the drawn rows are few, fill the view, and leave the height alone', () => {
  const [ROW, VIEW] = [26, 400];
  const property = fc.property(fc.integer({ min: 101, max: 5_000_000 }), fc.nat(1000), (count, permille) => {
    const height = Math.min(count * ROW, 8_000_000);
    const top = Math.round(((height - VIEW) * permille) / 1000);
    const { first, end, before, after } = rowWindow(count, ROW, top, VIEW);
    const bottom = before + (end - first) * ROW;
    expect(end - first).toBeLessThan(50);
    expect(bottom + after).toBeCloseTo(height, 2);
    expect(before).toBeLessThanOrEqual(top + 0.01);
    expect(bottom).toBeGreaterThanOrEqual(top + VIEW - 0.01);
    if (permille === 0) expect(first).toBe(0);
    if (permille === 1000) expect(end).toBe(count);
  });
  fc.assert(property, {
    seed: 3,
    numRuns: 500,
    examples: [
      [1_000_000, 0],
      [1_000_000, 1000],
    ],
  });
});

test('text is joined, but not across streams', () => {
  const joined = appendOutputs([text('a')], [text('b'), text('c', 'stderr'), text('d')]);
  expect(joined).toEqual([text('ab'), text('c', 'stderr'), text('d')]);
});

test('endless printing sends the page a bounded amount, in order', () => {
  const sent: Output[][] = [];
  const print = outputStream(
    (outputs) => sent.push(outputs),
    () => 0,
  );
  const lines = Array.from({ length: 100_000 }, (_, line) => `${line}\n`);
  for (const line of lines) print(text(line));
  const [{ text: shown }] = appendOutputs([], sent.flat()) as [Extract<Output, { kind: 'text' }>];
  expect(sent[0]).toEqual([text('0\n')]);
  expect(sent.length).toBeLessThan(50);
  expect(shown.length).toBeLessThan(210_000);
  expect(lines.join('').startsWith(shown)).toBe(true);
});
