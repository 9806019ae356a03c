import type { Sql } from '../../snowflake/ast.ts';
import { cast } from '../../snowflake/build.ts';
import { arrayOf, BOOLEAN, DOUBLE, FLOAT, INT, LONG, SHORT, STRING, type DataType } from '../../types/data-type.ts';
import { simpleString } from '../../types/names.ts';
import { storageName } from '../../types/storage.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { helper } from '../helpers.ts';
import { foldable, text } from '../parameters.ts';
import { READ_DOCUMENT } from './read-document.ts';
import { READ_PATH } from './read-path.ts';

const evaluate = helper({
  name: 'SPARK_XPATH',
  parameters: { XML: 'VARCHAR', PATH: 'VARCHAR', TYPE: 'VARCHAR' },
  returns: 'VARIANT',
  why: 'Snowflake has no XPath. For a simple path, PARSE_XML and XMLGET do the same job.',
  body: `${READ_DOCUMENT}${READ_PATH}
if (XML === '' || PATH === '') return undefined;
const value = readPath(PATH)(readDocument(XML));
// Java turns NaN into 0, and a number that is too large into the largest.
function whole(bits) {
  const [number, limit] = [Math.trunc(toNumber(value)) || 0, 2n ** (bits - 1n)];
  return number >= limit ? limit - 1n : number < -limit ? -limit : BigInt(number);
}
switch (TYPE) {
  case 'string': return toText(value);
  case 'boolean': return toBoolean(value);
  case 'double': return toNumber(value);
  case 'float': return Math.fround(toNumber(value));
  case 'bigint': return String(whole(64n));
  case 'int': return Number(whole(32n));
  case 'smallint': return Number(BigInt.asIntN(16, whole(32n)));
  default: return toNodes(value).map((node) => (node.kind === 'text' ? node.firstPiece : node.value));
}`,
});

function xpathAs(returns: DataType, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { xml: text, xpath: foldable(text) },
    returns,
    nullable: true,
    sql: ({ xml, xpath }): Sql => cast(evaluate(xml, xpath, simpleString(returns)), storageName(returns)),
  });
}

const xpathDouble = xpathAs(DOUBLE, 'The value of an XPath expression as a double: NaN if it is no number.');

export const xpathFunctions: Family = {
  xpath: xpathAs(
    arrayOf(STRING),
    'The text nodes or attributes that an XPath expression finds. An element gives NULL.',
  ),
  xpath_string: xpathAs(STRING, 'The text of the first node that an XPath expression finds.'),
  xpath_boolean: xpathAs(BOOLEAN, 'Whether an XPath expression is true, or finds a node.'),
  xpath_double: xpathDouble,
  xpath_number: xpathDouble,
  xpath_float: xpathAs(FLOAT, 'The value of an XPath expression as a float: NaN if it is no number.'),
  xpath_long: xpathAs(LONG, 'The value of an XPath expression as a bigint: 0 if it is no number.'),
  xpath_int: xpathAs(INT, 'The value of an XPath expression as an int: 0 if it is no number.'),
  xpath_short: xpathAs(SHORT, 'The value of an XPath expression as a smallint: 0 if it is no number.'),
};
