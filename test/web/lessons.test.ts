import { expect, test } from 'vitest';
import type { Lesson } from '../../runtime/lessons/course.ts';
import { parseInline, parseMarkdown } from '../../web/lessons/markdown.ts';
import { exportProgress, importProgress, type Progress } from '../../web/lessons/progress.ts';

const text = (content: string) => ({ kind: 'text', text: content });

test('Markdown has blocks', () => {
  const source =
    '## Task\nDo\nthis:\n- one\n  more\n- two\n\n```sql\n- a\n\n# b\n```\n1. first\n\n| a |\n|---|\n| x \\| y |';
  expect(parseMarkdown(source)).toEqual([
    { kind: 'heading', content: [text('Task')] },
    { kind: 'paragraph', content: [text('Do this:')] },
    { kind: 'ul', items: [[text('one more')], [text('two')]] },
    { kind: 'code', text: '- a\n\n# b' },
    { kind: 'ol', items: [[text('first')]] },
    { kind: 'table', rows: [[[text('a')]], [[text('x | y')]]] },
  ]);
});

test.each([
  ['`count(*)`', [{ kind: 'code', text: 'count(*)' }]],
  ['**a `b`**', [{ kind: 'strong', content: [text('a '), { kind: 'code', text: 'b' }] }]],
  ['_a_', [{ kind: 'em', content: [text('a')] }]],
  ['order_id * 2 * unit_price', [text('order_id * 2 * unit_price')]],
  ['[a](https://example.com)', [{ kind: 'link', href: 'https://example.com', content: [text('a')] }]],
  ['[a](javascript:alert(1))', [text('[a](javascript:alert(1))')]],
])('%s', (source, parts) => expect(parseInline(source)).toEqual(parts));

test('imported progress fills gaps and overwrites nothing', () => {
  const work = (source: string) => ({ language: 'pyspark', source }) as const;
  const there: Progress = { checks: 3, passedAt: '2025-01-01T00:00:00.000Z', work: work('there') };
  const file = exportProgress([{ id: 'a' }, { id: 'b' }] as Lesson[], () => there);
  expect(importProgress(file, (id) => (id === 'a' ? { checks: 1, work: work('here') } : { checks: 0 }))).toEqual([
    ['a', { ...there, work: work('here') }],
    ['b', there],
  ]);
  expect(() => importProgress('[]', () => there)).toThrow('not a file of exported progress');
  expect(() => importProgress(file.replace('"version": 1', '"version": 2'), () => there)).toThrow('another version');
});
