import type { Settings } from '../../settings.ts';
import { OBJECT, VARCHAR } from '../../types/sql-type.ts';
import { valueText } from '../../values/convert.ts';
import { sortedEntries } from '../../values/json.ts';
import { isArray, isObject, type Value } from '../../values/value.ts';
import { contentOf, escaped, isElement, parseXml } from '../../values/xml.ts';
import { host, type FunctionTable } from '../define.ts';
import { boolean, integer, only, optional, settings, text } from '../parameters.ts';
import { complaint } from './documents.ts';
import { typeOf } from './kinds.ts';
import { container, member } from './shared.ts';

/** XML for a value that did not begin as XML. */
function tagged(tag: string, value: Value, session: Settings): string {
  const children = isArray(value)
    ? value.map((item) => ['e', item ?? null] as const)
    : isObject(value)
      ? sortedEntries(value)
      : undefined;
  const content =
    children?.map(([key, item]) => tagged(key, item, session)).join('') ??
    (value === null ? '' : escaped(valueText(value, session)));
  return `<${escaped(tag)} type="${typeOf(value)}">${content}</${escaped(tag)}>`;
}

export const XML: FunctionTable = {
  CHECK_XML: host([text, optional(boolean)], VARCHAR, (xml) => complaint(() => parseXml(xml))),
  PARSE_XML: host([text, optional(boolean)], OBJECT, parseXml),
  TO_XML: host([settings, member], VARCHAR, (session, value) =>
    isElement(value) ? valueText(value, session) : tagged('SnowflakeData', value, session),
  ),
  XMLGET: host(
    [only(container, 'OBJECT', 'VARIANT', 'NULL'), text, optional(integer)],
    OBJECT,
    (parent, tag, instance = 0) =>
      isElement(parent)
        ? contentOf(parent).filter((item) => isElement(item) && item.get('@') === tag)[instance]
        : undefined,
  ),
};
