import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { checkAnswer } from '../../runtime/lessons/check.ts';
import { readCourse } from '../../runtime/lessons/folder.ts';
import type { Outcome } from '../../runtime/outcome.ts';
import { runSql } from '../runtime/helpers.ts';

const LAX = { ordered: false, types: false };
const check = async (answer: string, solution: string, rules = {}, maxRows = 100) =>
  checkAnswer(await runSql(answer, { maxRows }), await runSql(solution), { ...LAX, ...rules });

describe('a check', () => {
  test.each([
    ["SELECT 'x' AS B, 20.0 AS a", "SELECT 20 AS a, 'x' AS b"],
    ['SELECT 0.1D + 0.2D AS a', 'SELECT 0.3 AS a'],
    ['VALUES (2), (1)', 'VALUES (1), (2)'],
  ])('takes %s for %s', async (answer, solution) => expect((await check(answer, solution)).passed).toBe(true));

  test.each([
    ['SELECT 1 AS a, 2 AS c', 'SELECT 1 AS a', {}, 'should be a. Yours are a, c'],
    ["SELECT 'NULL' AS a", 'SELECT CAST(NULL AS STRING) AS a', {}, 'rows differ'],
    ["SELECT '1' AS a", 'SELECT 1 AS a', {}, 'rows differ'],
    ['SELECT 200 AS a', 'SELECT 2.00 AS a', {}, 'rows differ'],
    ['SELECT 9007199254740993 AS a', 'SELECT 9007199254740992 AS a', {}, 'rows differ'],
    ['SELECT 2.0 AS a', 'SELECT 2L AS a', { types: true }, 'type bigint, not decimal(2,1)'],
    ['FROM range(2) SELECT id ORDER BY id DESC', 'FROM range(2) SELECT id ORDER BY id', { ordered: true }, 'at row 1'],
    ['SELECT nothing', 'SELECT 1', {}, 'Your program failed'],
    ['CREATE TEMP VIEW v AS SELECT 1', 'SELECT 1', {}, 'shows no table'],
  ])('refuses %s for %s', async (answer, solution, rules, message) => {
    expect(await check(answer, solution, rules)).toMatchObject({
      passed: false,
      message: expect.stringContaining(message),
    });
  });

  test('counts repeated rows, and lists those that differ', async () => {
    const { difference } = await check('VALUES (1), (1), (3)', 'VALUES (1), (2), (3)');
    expect(difference).toEqual({ columns: ['col1'], missing: [['2']], extra: [['1']] });
  });

  test('does not pass a result whose first rows alone are right', async () => {
    expect((await check('VALUES (1), (1)', 'VALUES (1)', {}, 1)).message).toContain('more than the 1 rows');
  });

  test('compares printed text when the solution shows no table', () => {
    const printed = (text: string): Pick<Outcome, 'outputs'> => ({
      outputs: [{ kind: 'text', stream: 'stdout', text }],
    });
    expect(checkAnswer(printed('a \n\nb'), printed('a\nb\n'), LAX).passed).toBe(true);
    expect(checkAnswer(printed('a\nc'), printed('a\nb'), LAX).difference).toMatchObject({
      missing: [['b']],
      extra: [['c']],
    });
    expect(checkAnswer(printed(''), printed(''), LAX).passed).toBe(false);
  });
});

describe('a folder of lessons', () => {
  const LESSON = { 'a/lesson.md': '# Title\n', 'a/starter.py': '', 'a/solution.sql': '' };
  function read(files: Record<string, string>) {
    const folder = mkdtempSync(join(tmpdir(), 'lessons-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    return readCourse(folder).lessons;
  }

  test('gives its settings, text, hint and data', () => {
    const markdown = '\uFEFF---\r\nordered: true\r\nprofile: spark\r\n---\r\n\r\n# Joins\r\nText\r\n## Hint\r\nTry';
    expect(read({ ...LESSON, 'a/lesson.md': markdown, 'a/data/t.csv': 'n' })).toMatchObject([
      {
        id: 'a',
        title: 'Joins',
        text: 'Text',
        hint: 'Try',
        ordered: true,
        types: false,
        profile: 'spark',
        solution: { language: 'spark-sql' },
        data: [{ name: 't.csv', base64: 'bg==' }],
      },
    ]);
  });

  test.each([
    [{}, 'holds no lesson'],
    [{ 'a/starter.py': '' }, 'has no lesson.md'],
    [{ ...LESSON, 'a/lesson.md': 'No title' }, 'must start with a title'],
    [{ ...LESSON, 'a/lesson.md': '---\norder: true\n---\n# T\n' }, 'unknown setting "order"'],
    [{ ...LESSON, 'a/starter.sql': '' }, 'exactly one of starter.py'],
  ])('says what is wrong with %j', (files, message) => expect(() => read(files)).toThrow(message));
});
