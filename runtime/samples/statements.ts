import { compile, createEnvironment } from '../../compiler/index.ts';
import { storageName } from '../../compiler/types/storage.ts';
import { sampleRows } from './rows.ts';
import type { SampleTable } from './schemas.ts';

const inserts = new Map<SampleTable, string>();

function insertOf(sample: SampleTable): string {
  const query = { kind: 'localRelation', schema: sample.columns, rows: sampleRows(sample.name) } as const;
  const { statements } = compile({ kind: 'query', query }, createEnvironment({ profile: 'spark' }));
  return `INSERT INTO ${sample.name}\n${statements.at(-1)!.text}`;
}

/** The Snowflake SQL that makes a sample. It depends on no session setting. */
export function sampleStatements(sample: SampleTable, kind: 'TABLE' | 'TEMPORARY TABLE'): string[] {
  const columns = sample.columns.map(({ name, type }) => `${name} ${storageName(type)}`);
  if (!inserts.has(sample)) inserts.set(sample, insertOf(sample));
  return [`CREATE OR REPLACE ${kind} ${sample.name} (${columns.join(', ')})`, inserts.get(sample)!];
}
