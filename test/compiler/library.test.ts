import { expect, test } from 'vitest';
import { compile, SparkflakeError } from '../../compiler/library.ts';

const tables = { 'shop.orders': 'id INT NOT NULL, total DECIMAL(10,2)' };

test('gives the script, and the columns of each result', () => {
  const { sql, statements } = compile('USE shop; SELECT id, total FROM orders', { tables });
  expect(sql).toMatch(/^ALTER SESSION SET[^;]+;\n\n.*SELECT id, total\sFROM orders;\n$/s);
  expect(statements.at(-1).columns).toEqual([
    { name: 'id', type: 'bigint', snowflakeType: 'NUMBER(38,0)', nullable: false },
    { name: 'total', type: 'decimal(10,2)', snowflakeType: 'NUMBER(10,2)', nullable: true },
  ]);
});

test('follows the profile and the settings', () => {
  const options = { tables, profile: 'spark', conf: { 'spark.sql.ansi.enabled': 'true' } };
  const { sql, statements } = compile('SELECT id, total / id FROM shop.orders', options);
  expect(statements.at(-1).columns[0].type).toBe('int');
  expect(sql).not.toContain('NULLIF');
  expect(compile('SELECT 1 % id FROM shop.orders', { tables }).sql).toContain('NULLIF(id, 0)');
});

test('maps the SQL to its source, and says why a guard is there', () => {
  const source = 'SELECT 1 % id AS share FROM shop.orders';
  const { text, mappings } = compile(source, { tables }).statements.at(-1);
  const pieces = mappings.map(({ sql, source: from, note }) => [
    text.slice(sql.start, sql.end),
    note ?? source.slice(from.start, from.end),
  ]);
  expect(pieces).toContainEqual(['NULLIF(id, 0)', expect.stringContaining('division by zero')]);
  expect(pieces).toContainEqual(['1 % NULLIF(id, 0)', '1 % id AS share']);
});

test('creates a helper once', () => {
  const { statements } = compile("SELECT hash('a'); SELECT hash('b')");
  expect(statements.filter(({ role }) => role === 'helper')).toHaveLength(1);
});

test('throws an error that has its place', () => {
  const failure = { kind: 'analysis', span: { start: 7, end: 11 }, replacement: 'total' };
  expect(() => compile('SELECT totl FROM shop.orders', { tables })).toThrow(expect.objectContaining(failure));
  expect(() => compile('SELECT 1', { tables: { t: 'id WHOLE' } })).toThrow(/The table t is not declared properly/);
  expect(() => compile('SELECT (')).toThrow(SparkflakeError);
  expect(() => compile('SELECT 1', { profile: 'hive' })).toThrow(TypeError);
});
