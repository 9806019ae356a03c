import { analysisError } from '../analyze/errors.ts';
import { notInSnowparkConnect } from '../files/limits.ts';
import { Options } from '../formats/options.ts';
import type { CreateTable } from '../plan/statement.ts';
import { stringLiteral } from '../snowflake/strings.ts';
import { unsupported } from '../syntax/errors.ts';
import { isInterval, isNested, type Field } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';
import type { Session } from './planned.ts';

const VOLUME = 'snowpark.connect.iceberg.external_volume';
const MICRO_PARTITIONS = 'Snowflake splits a table into micro-partitions by itself.';

export function checkStorageClauses(node: CreateTable, session: Session): void {
  const { span, provider } = node;
  if (node.location !== undefined || new Options(Object.entries(node.options ?? {})).text('path') !== undefined) {
    throw unsupported(
      'A table at a LOCATION',
      'Snowflake stores its tables itself. Create the table without it, or use spark.read for files.',
    );
  }
  const layout = [...(node.partitioning?.length ? ['Partitioning'] : []), ...(node.bucketing ? ['Bucketing'] : [])];
  for (const feature of layout) {
    if (session.settings.profile.limitsDataSources)
      throw notInSnowparkConnect(`${feature} a table`, `Leave it out: ${MICRO_PARTITIONS}`);
    session.diagnostics.add({
      severity: 'note',
      code: 'TABLE_LAYOUT_IGNORED',
      message: `${feature} has no effect: ${MICRO_PARTITIONS}`,
      span,
    });
  }
  if (provider && provider !== 'iceberg' && provider !== 'snowflake') {
    const message = `The format ${provider} has no effect: a Snowflake table has its own storage format, and needs no provider.`;
    session.diagnostics.add({ severity: 'note', code: 'TABLE_PROVIDER_IGNORED', message, span });
  }
}

/** What follows the columns in CREATE ICEBERG TABLE. Undefined for any other table. */
export function icebergClauses(
  node: CreateTable,
  columns: readonly Field[],
  { settings }: Session,
): string[] | undefined {
  if (node.provider !== 'iceberg') return undefined;
  if (!node.fromWriter && settings.profile.limitsDataSources) {
    throw notInSnowparkConnect(
      'Creating an Iceberg table in Spark SQL',
      'Use df.writeTo(name).using("iceberg").create().',
    );
  }
  const odd = columns.find(({ type }) => isNested(type) || isInterval(type) || type.kind === 'variant');
  if (odd)
    throw unsupported(
      `The ${sqlName(odd.type)} column ${odd.name} in an Iceberg table`,
      'Write it as text with to_json.',
    );
  const volume = settings.conf.get(VOLUME);
  if (volume === undefined) {
    throw analysisError('ICEBERG_NEEDS_EXTERNAL_VOLUME', 'An Iceberg table needs an external volume.', {
      suggestion: `Name one with spark.conf.set("${VOLUME}", "my_volume"). Set it to "" to use the database's EXTERNAL_VOLUME.`,
    });
  }
  return [
    ...(volume ? [`EXTERNAL_VOLUME = ${stringLiteral(volume)}`] : []),
    "CATALOG = 'SNOWFLAKE'",
    `BASE_LOCATION = ${stringLiteral(node.name.at(-1)!)}`,
  ];
}
