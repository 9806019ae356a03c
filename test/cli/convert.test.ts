import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const SOURCE = 'from snowflake.snowpark import Session\nSession.builder.create().table("t").order_by("a")\n';
const CONVERTED = 'from pyspark.sql import SparkSession\nSparkSession.builder.getOrCreate().table("t").orderBy("a")\n';

function convert(args, input = '') {
  return spawnSync(process.execPath, ['--import', 'tsx', 'cli/main.ts', 'convert', ...args], {
    input,
    encoding: 'utf8',
  });
}

test('convert prints the code, and its findings go to standard error', () => {
  expect(convert(['-'], SOURCE)).toMatchObject({
    status: 0,
    stdout: CONVERTED,
    stderr: expect.stringMatching(/^stdin.py:2:26: note: /),
  });
});

test('convert writes a folder elsewhere, reports a broken file, and overwrites nothing', () => {
  const root = mkdtempSync(join(tmpdir(), 'sparkflake-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const out = join(root, 'out');
  mkdirSync(join(root, 'jobs'));
  writeFileSync(join(root, 'jobs/a.py'), SOURCE);
  writeFileSync(join(root, 'broken.py'), 'x = (');

  const { status, stdout, stderr } = convert([root, '--out', out, '--report', 'json']);
  expect(status).toBe(1);
  expect(stderr).toContain('broken.py:1:5: syntax error');
  expect(JSON.parse(stdout).modules).toMatchObject([{ status: 'failed' }, { path: 'jobs/a.py', status: 'converted' }]);
  expect(readdirSync(out)).toEqual(['jobs']);
  expect(readFileSync(join(out, 'jobs/a.py'), 'utf8')).toBe(CONVERTED);

  expect(convert([join(root, 'jobs/a.py'), '--out', join(root, 'jobs')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('exists already'),
  });
  expect(readFileSync(join(root, 'jobs/a.py'), 'utf8')).toBe(SOURCE);
});
