import { convertTo } from '../../emit/cast.ts';
import type { Environment } from '../../emit/emitter.ts';
import { constant, literal } from '../../emit/typed.ts';
import { compileError } from '../../errors.ts';
import { DATE, TIMESTAMP_LTZ, TIMESTAMP_NTZ, typeName, VARCHAR, type SqlType } from '../../types/sql-type.ts';
import type { Decimal } from '../../values/value.ts';
import { custom, unavailable, type FunctionTable, type Overload } from '../define.ts';
import { any, constantOnly, integer, optional, text } from '../parameters.ts';

const STORAGE_BYTES = [
  [2, 1],
  [4, 2],
  [9, 4],
  [18, 8],
] as const;

function now(type: SqlType): Overload {
  return custom(type === DATE ? [] : [optional(constantOnly(integer))], ([digits], emitter) => {
    const precision = digits ? Number((digits.constant?.value as Decimal | undefined)?.unscaled) : 9;
    if (!(precision >= 0 && precision <= 9))
      throw compileError('Invalid fractional seconds precision: it must be between 0 and 9.');
    const instant = constant(
      { kind: 'TIMESTAMP_LTZ', nanos: emitter.environment.now, offsetMinutes: 0 },
      TIMESTAMP_LTZ,
    );
    return convertTo(instant, type === DATE ? type : ({ kind: type.kind, precision } as SqlType), emitter);
  });
}

function fact(read: (environment: Environment) => string | undefined): Overload {
  return custom([], (_, { environment }) => constant(read(environment), VARCHAR));
}

function described(type: SqlType): string {
  if (type.kind === 'NUMBER')
    return `${typeName(type)}[SB${STORAGE_BYTES.find(([digits]) => type.precision <= digits)?.[1] ?? 16}]`;
  const storage = { FLOAT: 'DOUBLE', BOOLEAN: 'SB1', DATE: 'SB4', TIME: 'SB8' }[type.kind as string];
  return `${typeName(type)}[${storage ?? (type.kind.startsWith('TIMESTAMP') ? 'SB16' : 'LOB')}]`;
}

export const CONTEXT: FunctionTable = {
  CURRENT_DATE: now(DATE),
  'CURRENT_TIME LOCALTIME': now({ kind: 'TIME' }),
  'CURRENT_TIMESTAMP LOCALTIMESTAMP GETDATE SYSTIMESTAMP': now(TIMESTAMP_LTZ),
  SYSDATE: custom([], (_, { environment }) =>
    constant({ kind: 'TIMESTAMP_NTZ', nanos: environment.now, offsetMinutes: 0 }, TIMESTAMP_NTZ),
  ),
  CURRENT_DATABASE: fact(({ database }) => database),
  CURRENT_SCHEMA: fact(({ schema }) => schema),
  CURRENT_SCHEMAS: fact(({ database, schema }) =>
    JSON.stringify(database && schema ? [...new Set([schema, 'PUBLIC'])].map((name) => `${database}.${name}`) : []),
  ),
  GETVARIABLE: custom([constantOnly(text)], ([name], emitter) =>
    convertTo(
      emitter.environment.variables.get(name!.constant!.value as string) ?? literal(undefined),
      VARCHAR,
      emitter,
    ),
  ),
  CURRENT_USER: fact(() => 'LEARNER'),
  CURRENT_ROLE: fact(() => 'PUBLIC'),
  CURRENT_WAREHOUSE: fact(() => 'LOCAL'),
  LAST_QUERY_ID: custom([optional(constantOnly(integer))], ([offset], { environment }) => {
    const index = offset ? Number((offset.constant?.value as Decimal | undefined)?.unscaled) : -1;
    return constant(index ? environment.queryIds.at(index > 0 ? index - 1 : index) : undefined, VARCHAR);
  }),
  SYSTEM$TYPEOF: custom([any], ([value]) => literal(described(value!.type))),
  'CURRENT_ACCOUNT CURRENT_ACCOUNT_NAME CURRENT_ORGANIZATION_NAME CURRENT_REGION CURRENT_VERSION CURRENT_CLIENT CURRENT_SESSION CURRENT_IP_ADDRESS':
    unavailable('A fact about the account or its release'),
  GET_DDL: unavailable('GET_DDL', 'Use DESCRIBE TABLE, or run it on a Snowflake account.'),
};
