import { expect, test } from 'vitest';
import { imported } from './helpers.ts';

const RECORDS = [
  '{"id": 9007199254740993, "on": "2024-01-31", "home": {"zip": "01234", "at": [1.5, 2]}}',
  '{"home": null, "id": 2, "note": "a\\u00e9\\n"}',
];
const TABLE = {
  schema: 'struct<home:struct<at:array<double>,zip:string>,id:bigint,note:string,on:date>',
  rows: [
    ['{[1.5, 2.0], 01234}', '9007199254740993', null, '2024-01-31'],
    [null, '2', 'aé\n', null],
  ],
};

test.each([
  ['a.jsonl', RECORDS.join('\r\n\r\n')],
  ['a.json', RECORDS.join('\n')],
  ['a.jsonl', `[${RECORDS}]`],
  ['a.json', Buffer.from(`\ufeff// export\n[\n${RECORDS.join(',\n')}, /* end */\n]`, 'utf16le')],
  ['export', `{"data": [${RECORDS}]}`],
])('form %# of %s gives the same table', (name, content) => expect(imported(name, content)).toMatchObject(TABLE));

test.each([
  ['{"a": 1}\n{"a": {"b": 1.50}}', [['1'], ['{"b":1.50}']], 'a number on line 1 and an object on line 2'],
  ['{"a": 1, "a": 2}', [['2']], 'the key "a" twice'],
  ['{"a": 1, "A": 2}', [['2', '1']], 'repeats the name'],
  ['{"a": "12"}', [['12']], 'numbers are in quotes'],
  ['{"a": "03/04/2025"}', [['03/04/2025']], 'day or the month first'],
  ['{"count": 1, "rows": [{"a": 1}]}', [['1']], 'left out: "count"'],
  ['{"x": [{"a": 1}], "y": [{"b": 2}]}', [['[{1}]', '[{2}]']], 'several lists'],
  ['[1, null, 2.5]', [['1.0'], [null], ['2.5']], ''],
  ['{"a": "", "b": {}, "c": [], "__proto__": 1}', [['1', '', '{}', '[]']], ''],
])('%s loses nothing, or says so', (content, rows, note) => {
  expect(imported('a.json', content)).toMatchObject({ rows, notes: expect.stringContaining(note) });
});

test('a bad line is named, and can be skipped', () => {
  const content = '{"a": 1}\n{a: 2}\n{"a": 3}\n';
  expect(() => imported('a.jsonl', content)).toThrow('Line 2 is not JSON');
  expect(imported('a.jsonl', content, { skip: '2' }).rows).toEqual([['1'], ['3']]);
});

test.each([
  ['[{"a": 1},\n{"a"', 'ends early, on line 2'],
  ['[]', 'no rows'],
  ['['.repeat(200), 'nests more than 100'],
])('refuses case %#', (content, message) => expect(() => imported('a.json', content)).toThrow(message));
