import { TIMESTAMP_NTZ } from '../types/sql-type.ts';
import { addToTemporal, NANOS_IN } from '../values/date-parts.ts';
import { host, type FunctionTable } from './define.ts';
import { bigInteger, datePart, partOf, settings, temporal } from './parameters.ts';

export const DATETIME: FunctionTable = {
  'DATEADD TIMEADD TIMESTAMPADD': host(
    [settings, datePart, bigInteger, temporal],
    ([part, , value]) => (value!.type.kind === 'DATE' && NANOS_IN[partOf(part!)] ? TIMESTAMP_NTZ : value!.type),
    ({ TIMEZONE }, part, count, value) => addToTemporal(value, part, count, TIMEZONE),
  ),
};
