import { helper } from '../functions/helpers.ts';
import { arrayValue, fieldOf, fromKey, fromVariant } from '../functions/stored.ts';
import type { Sql } from '../snowflake/ast.ts';
import { call, cast, chain, lambda, noted, NULL, operand } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import {
  containsType,
  isFloating,
  isNested,
  isTimestamp,
  type DataType,
  type DecimalType,
} from '../types/data-type.ts';
import { storageName } from '../types/storage.ts';
import { followsAnsi, type Conversion } from './conversion.ts';
import { floatText, isSingle, JAVA_NUMBER_TEXT } from './floats.ts';
import { calendarToText, intervalToText, isCounted, withoutTrailingZeros } from './intervals.ts';

function decimalText(value: Sql, type: DecimalType, conversion: Conversion): Sql {
  const plain = cast(type.scale ? cast(value, storageName(type)) : value, 'VARCHAR');
  if (type.scale <= 6 || followsAnsi(conversion)) return plain;
  const digits = sql`IFF(${value} = 0, '0', LTRIM(${plain}, '-0.'))`;
  const mantissa = sql`IFF(${value} < 0, '-', '') || REGEXP_REPLACE(${digits}, '^(\d)(\d)', '\1.\2')`;
  return noted(
    sql`IFF(ABS(${value}) < 0.000001, ${mantissa} || 'E' || (LENGTH(${digits}) - ${type.scale + 1}), ${plain})`,
    'Spark prints a decimal under a millionth with an exponent, as in 1E-7.',
  );
}

function scalarText(value: Sql, type: DataType, conversion: Conversion): Sql {
  if (isFloating(type)) return floatText(value, isSingle(type, conversion.settings));
  if (isCounted(type)) return intervalToText(value, type);
  if (isTimestamp(type)) {
    const text = withoutTrailingZeros(sql`TO_VARCHAR(${value}, 'YYYY-MM-DD HH24:MI:SS.FF6')`);
    return noted(text, 'Spark prints only as many decimals as the seconds need.');
  }
  switch (type.kind) {
    case 'string':
    case 'null':
      return value;
    case 'decimal':
      return decimalText(value, type, conversion);
    case 'date':
      return sql`TO_VARCHAR(${value}, 'YYYY-MM-DD')`;
    case 'binary':
      return noted(sql`TO_VARCHAR(${value}, 'UTF-8')`, 'A plain cast would print the bytes as hex.');
    case 'calendarInterval':
      return calendarToText(value);
    default:
      return cast(value, 'VARCHAR');
  }
}

/** How the pieces of a nested value are put together. Each gives NULL for NULL. */
interface Assembly {
  leaf(value: Sql, type: DataType): Sql;
  item(piece: Sql): Sql;
  /** `items` is an ARRAY. */
  list(open: string, items: Sql, close: string): Sql;
  row(pieces: readonly Sql[]): Sql;
}

function assemble(value: Sql, type: DataType, assembly: Assembly): Sql {
  const part = (item: Sql, itemType: DataType): Sql => assembly.item(assemble(item, itemType, assembly));
  if (type.kind === 'array') {
    const items = call(
      'TRANSFORM',
      value,
      lambda('x', (x) => part(fromVariant(x, type.element), type.element)),
    );
    return assembly.list('[', items, ']');
  }
  if (type.kind === 'map') {
    const entry = (key: Sql): Sql =>
      assembly.row([
        assemble(fromKey(cast(key, 'VARCHAR'), type.key), type.key, assembly),
        operand(' -> '),
        part(fromVariant(sql`${value}[${key}::VARCHAR]`, type.value), type.value),
      ]);
    return assembly.list('{', call('TRANSFORM', call('OBJECT_KEYS', value), lambda('k', entry)), '}');
  }
  if (type.kind !== 'struct') return assembly.leaf(value, type);
  const fields = type.fields.flatMap((field, index) => [operand(', '), part(fieldOf(value, type, index), field.type)]);
  return sql`IFF(${value} IS NULL, ${NULL}, ${assembly.row([operand('{'), ...fields.slice(1), operand('}')])})`;
}

const joinPieces = helper({
  name: 'SPARK_NESTED_TEXT',
  parameters: { PIECES: 'ARRAY' },
  returns: 'VARCHAR',
  why: 'Spark prints the floats in a nested value as Java does: 1.0, 1.0E7. Snowflake has no such format.',
  body: `${JAVA_NUMBER_TEXT}
function text(piece) {
  if (piece === null || piece === undefined) return 'null';
  if (typeof piece === 'string') return piece;
  if (Array.isArray(piece)) return Array.from(piece, text).join('');
  if (piece.items) return Array.from(piece.items, text).join(', ');
  return 'value' in piece ? numberText(Number(piece.value), piece.single) : 'null';
}
return text(PIECES);`,
});

function nestedText(value: Sql, conversion: Conversion): Sql {
  const { from, settings } = conversion;
  const leaf = (item: Sql, type: DataType): Sql => scalarText(item, type, conversion);
  if (!containsType(from, isFloating)) {
    const text = assemble(value, from, {
      leaf,
      item: (piece) => sql`NVL(${piece}, 'null')`,
      list: (open, items, close) => sql`${open} || ARRAY_TO_STRING(${items}, ', ') || ${close}`,
      row: (pieces) => chain('||', pieces),
    });
    return noted(text, 'Spark prints [1, 2] and {a -> 1}, where Snowflake would print JSON.');
  }
  // A lambda may not call JavaScript, so the floats travel as they are, and one call prints the whole.
  const pieces = assemble(value, from, {
    leaf: (item, type) =>
      isFloating(type) ? call('OBJECT_CONSTRUCT', 'value', item, 'single', isSingle(type, settings)) : leaf(item, type),
    item: (piece) => piece,
    list: (open, items, close) =>
      sql`IFF(${items} IS NULL, NULL, ${arrayValue([open, call('OBJECT_CONSTRUCT', 'items', items), close])})`,
    row: arrayValue,
  });
  return joinPieces(pieces);
}

export function toText(value: Sql, conversion: Conversion): Sql {
  return isNested(conversion.from) ? nestedText(value, conversion) : scalarText(value, conversion.from, conversion);
}
