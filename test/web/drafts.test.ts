import { describe, expect, test } from 'vitest';
import { DraftWriter } from '../../web/drafts/draft-writer.ts';
import { readDrafts } from '../../web/drafts/snapshots.ts';
import { newProject } from '../../web/project.ts';
import type { Store } from '../../web/storage.ts';

function memoryStore(quota = Infinity): Store {
  const items = new Map<string, string>();
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => void items.delete(key),
    setItem(key, value) {
      if ([...new Map(items).set(key, value).values()].join('').length > quota) throw new Error('Full');
      items.set(key, value);
    },
  };
}

const MINUTE = 60_000;
const sql = (source: string) => newProject('spark-sql', source);
const sources = (store: Store) => readDrafts(store).map((draft) => draft.map(({ project }) => project.source));

describe('drafts', () => {
  test('typing makes one version, and a pause or a large removal starts another', () => {
    const store = memoryStore();
    const writer = new DraftWriter(store);
    const long = 'x'.repeat(50);
    writer.save(sql('a'), 0);
    writer.save(sql('ab'), 1);
    writer.save(sql(long), 3 * MINUTE);
    writer.save(sql(''), 3 * MINUTE + 1);
    expect(sources(store)).toEqual([['', long, 'ab']]);
  });

  test('two tabs on one draft both keep their work', () => {
    const store = memoryStore();
    const first = new DraftWriter(store);
    first.save(sql('one'), 0);
    new DraftWriter(store, first.draft).save(sql('two'), 1);
    first.save(sql('one more'), 2);
    expect(sources(store)).toEqual([['one more', 'two']]);
  });

  test('files are kept without their contents, and a damaged entry is passed over', () => {
    const store = memoryStore();
    const file = { id: 'x1', name: 'a', size: 2, options: { header: 'no' } };
    const project = { ...sql(''), files: [file] };
    new DraftWriter(store).save({ ...project, files: [{ ...file, content: new Blob(['ab']) }] });
    store.setItem('sparkflake.v1.snapshot.bad', '{');
    expect(readDrafts(store).map(([latest]) => latest.project)).toEqual([project]);
  });

  test('history is bounded', () => {
    const store = memoryStore();
    const writer = new DraftWriter(store);
    for (let version = 0; version < 40; version++) writer.save(sql(`${version}`), version * 3 * MINUTE);
    expect(sources(store)[0]).toEqual(Array.from({ length: 30 }, (_, age) => `${39 - age}`));
  });

  test('a full store gives up old history, and never a draft', () => {
    const store = memoryStore(3800);
    const [a, b, c] = ['a', 'b', 'c'].map((letter) => letter.repeat(1000)) as [string, string, string];
    new DraftWriter(store).save(sql(a), 0);
    const writer = new DraftWriter(store);
    [a, b, c].forEach((source, index) => writer.save(sql(source), index + 1));
    expect(sources(store)).toEqual([[c, b], [a]]);
    expect(() => new DraftWriter(store).save(sql('d'.repeat(9000)))).toThrow('Full');
    expect(sources(store)).toEqual([[c, b], [a]]);
  });
});
