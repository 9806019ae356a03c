import type { ResultColumn } from '../compiled.ts';
import { SparkflakeError } from '../syntax/errors.ts';
import { containsType, mapLeaves, type Field } from '../types/data-type.ts';
import { simpleString } from '../types/names.ts';
import type { Conf } from './conf.ts';
import type { Profile } from './profiles.ts';

export function reportedColumn({ name, type, nullable }: Field, profile: Profile, conf?: Conf): ResultColumn {
  const keepsWidths = conf?.get('snowpark.connect.integralTypesEmulation')?.toLowerCase() === 'enabled';
  const reportedType = mapLeaves(type, (leaf) => {
    const replacement = profile.reportedTypes[leaf.kind];
    return !replacement || (keepsWidths && replacement.kind === 'long') ? leaf : replacement;
  });
  return { name, type, nullable, reported: { name, type: reportedType, nullable } };
}

export function checkSupportedTypes(columns: readonly Field[], profile: Profile): void {
  const refused = columns.find(({ type }) => containsType(type, ({ kind }) => profile.refusedTypes.includes(kind)));
  if (!refused) return;
  const message = `Snowpark Connect does not support the type ${simpleString(refused.type)} of the column \`${refused.name}\`.`;
  throw new SparkflakeError('unsupported', message, {
    code: 'UNSUPPORTED_DATA_TYPE',
    suggestion: 'Cast the interval to a number or to text, use datediff, or switch to the spark profile.',
  });
}
