import type { Json } from '../values/json.ts';
import { provenConventions } from './column-types.ts';
import { JsonScanner } from './json-records.ts';
import { byKey, Shape } from './json-shape.ts';
import { fileError, quoted, skipsLine, type ImportNote, type ImportOptions } from './options.ts';
import { checkWidth, columnNames, PROGRESS_ROWS, type OnProgress, type Table } from './table.ts';

/** A record that is not an object is a row of one column. */
const membersOf = (value: Json) => (value instanceof Map ? value : new Map([['value', value]]));

function withoutLines(text: string, skip?: string): string {
  if (!skip) return text;
  const skips = skipsLine(skip);
  let line = 0;
  return text.replace(/[^\n]*\n?/g, (whole) => (skips(++line) ? '\n' : whole));
}

/** An API's answer, such as `{"count": 2, "data": [{…}, {…}]}`, has its rows in its only list of objects. */
function findRecordsKey(text: string, notes: ImportNote[]): string {
  const { keys = [], lists = [] } = new JsonScanner(text).outline() ?? {};
  if (lists.length === 0) return 'none';
  if (lists.length > 1) {
    const message = 'The file is one object with several lists, and was read as one row.';
    notes.push({ severity: 'warning', message, fixes: lists.slice(0, 5).map((records) => ({ records })) });
    return 'none';
  }
  const others = keys.filter((key) => key !== lists[0]);
  const leftOut = others.length ? ` The keys beside it were left out: ${quoted(others.join(', '))}.` : '';
  const message = `The rows are the items of ${quoted(lists[0]!)}.${leftOut}`;
  notes.push({ severity: leftOut ? 'warning' : 'note', message, fixes: [{ records: 'none' }] });
  return lists[0]!;
}

export function readJson(whole: string, options: ImportOptions, onProgress: OnProgress): Table {
  const notes: ImportNote[] = [];
  const text = withoutLines(whole, options.skip);
  const records = options.records ?? findRecordsKey(text, notes);
  const recordsOf = (scanner: JsonScanner) => (records === 'none' ? scanner.records() : scanner.recordsUnder(records));

  const scanner = new JsonScanner(text);
  const shapes = new Map<string, Shape>();
  let rowCount = 0;
  for (const { value, line, end } of recordsOf(scanner)) {
    for (const [key, member] of value === null ? [] : membersOf(value)) {
      if (!shapes.has(key)) {
        checkWidth(shapes.size + 1);
        shapes.set(key, new Shape({ options, forced: options[`type.${key}`] }));
      }
      shapes.get(key)!.observe(member, line);
    }
    if (++rowCount % PROGRESS_ROWS === 0) onProgress(end / text.length);
  }
  if (shapes.size === 0) {
    const place = records === 'none' ? '' : ` under ${quoted(records)}`;
    throw fileError(`The file has no rows${place}, so its columns are unknown.`);
  }
  if (scanner.repeatedKey) {
    const { key, line } = scanner.repeatedKey;
    const message = `An object on line ${line} has the key ${quoted(key)} twice. The later value was kept.`;
    notes.push({ severity: 'warning', message });
  }

  const sorted = byKey(shapes);
  const names = columnNames(
    sorted.map(([key]) => key),
    notes,
  );
  const context = { notes, proven: provenConventions(sorted.map(([, shape]) => shape.texts!)), pointIsUsual: true };
  const readers = sorted.map(([key, shape], at) => ({ key, ...shape.reader(names[at]!, context) }));
  return {
    columns: readers.map(({ type }, at) => ({ name: names[at]!, type, nullable: true })),
    rowCount,
    notes,
    detected: { records },
    *rows() {
      for (const { value } of recordsOf(new JsonScanner(text))) {
        const members = membersOf(value);
        yield readers.map(({ key, read }) => read(members.get(key)));
      }
    },
  };
}
