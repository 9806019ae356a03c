import fc from 'fast-check';
import { expect, test } from 'vitest';
import { previewSql } from '../../runtime/preview.ts';
import type { Profile } from '../../runtime/program.ts';
import { statementFinder } from '../../web/editor/statements.ts';
import { survey } from '../../web/translation/compatibility.ts';
import { layOut } from '../../web/translation/plan-layout.ts';
import { profileChanges } from '../../web/translation/profile-changes.ts';

const preview = (source: string, profile?: Profile) =>
  previewSql({ language: 'spark-sql', source, profile }, { inspect: {} });

async function verdicts(...lines: string[]) {
  const source = lines.join(';\n');
  const surveyor = {
    preview: async (rest: string) => preview(rest),
    statementAt: await statementFinder('spark-sql'),
    filler: '',
  };
  const findings = await survey(source, preview(source), surveyor);
  return [
    ...new Set(
      findings!.map(({ span, verdict }) => `${span ? source.slice(0, span.start).split('\n').length : '-'} ${verdict}`),
    ),
  ];
}

test('the compatibility list reads on past each refusal', async () => {
  const interval = 'SELECT INTERVAL 1 DAY AS span';
  expect(await verdicts(interval, 'SELECT name FROM products', interval, 'SELECT 1', 'SELECT nothing')).toEqual([
    '1 refused',
    '2 works',
    '3 refused',
    '4 differs',
    '5 unchecked',
  ]);
});

test('after a syntax error it claims nothing', async () => {
  expect(await verdicts('SELECT name FROM products', 'SELECT (')).toEqual(['2 fails', '- unchecked']);
});

test.each([
  ['SELECT 1 AS one', ['one is int, not bigint.']],
  ['SELECT INTERVAL 1 DAY', [expect.stringMatching(/^No longer refused: .*interval/)]],
  ["SELECT 'a'", []],
])('switching %s to the spark profile', (source, changes) => {
  expect(profileChanges(preview(source), preview(source, 'spark'))).toEqual(changes);
});

test('in the plan picture arrows point down, and no box covers another box or an arrow', () => {
  const plans = fc
    .array(fc.array(fc.nat(), { maxLength: 2 }), { maxLength: 25 })
    .map((picks) => picks.map((each, id) => ({ inputs: id ? [...new Set(each.map((pick) => pick % id))] : [] })));
  const property = fc.property(plans, (nodes) => {
    const places = layOut(nodes);
    const boxesAt = (row: number, lane: number) =>
      places.filter((it) => it.row === row && Math.abs(it.lane - lane) < 1).length;
    nodes.forEach(({ inputs }, id) => {
      expect(boxesAt(places[id]!.row, places[id]!.lane)).toBe(1);
      for (const from of inputs.map((input) => places[input]!)) {
        expect(from.row).toBeLessThan(places[id]!.row);
        for (let row = from.row + 1; row < places[id]!.row; row++) expect(boxesAt(row, from.lane)).toBe(0);
      }
    });
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
