import { labelled } from '../../analyze/nodes.ts';
import { castTo } from '../../casts/index.ts';
import { operand } from '../../snowflake/build.ts';
import * as types from '../../types/data-type.ts';
import { simpleString, sqlName } from '../../types/names.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { selfLabelled } from '../operator/operands.ts';
import { anything } from '../parameters.ts';

function castFunction(type: types.DataType): FunctionDefinition {
  return selfLabelled({
    help: `The value cast to ${sqlName(type)}.`,
    args: { expr: anything },
    to: ({ expr }, { settings }) => labelled(castTo(expr, type, settings, 'explicit'), expr.label),
  });
}

export const typeFunctions: Family = {
  bigint: castFunction(types.LONG),
  binary: castFunction(types.BINARY),
  boolean: castFunction(types.BOOLEAN),
  date: castFunction(types.DATE),
  decimal: castFunction(types.decimal(10, 0)),
  double: castFunction(types.DOUBLE),
  float: castFunction(types.FLOAT),
  int: castFunction(types.INT),
  smallint: castFunction(types.SHORT),
  string: castFunction(types.STRING),
  timestamp: castFunction(types.TIMESTAMP),
  tinyint: castFunction(types.BYTE),
  typeof: scalar({
    help: "The name of the value's type.",
    args: { expr: anything },
    returns: types.STRING,
    nullable: false,
    sql: (_, { args }) => operand(simpleString(args.expr.type)),
    note: "The Spark type is known before the query runs. Snowflake's TYPEOF looks inside a VARIANT instead.",
  }),
};
