import { runtimeError } from '../errors.ts';
import { decimal, parseNumberLiteral } from './decimal.ts';
import { sortedEntries } from './json.ts';
import { isArray, isObject, type Nullable, type ObjectValue, type Value } from './value.ts';

const NAME = String.raw`[^\s<>/="'!?]+`;
const ATTRIBUTE = new RegExp(String.raw`\s+(${NAME})\s*=\s*(?:"([^"<]*)"|'([^'<]*)')`, 'g');
const TOKEN = new RegExp(
  [
    String.raw`<!--[^]*?-->|<\?[^]*?\?>|<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>`,
    String.raw`<!\[CDATA\[(?<raw>[^]*?)\]\]>|(?<text>[^<]+)|</(?<closes>${NAME})\s*>`,
    String.raw`<(?<opens>${NAME})(?<attributes>(?:${ATTRIBUTE.source})*)\s*(?<empty>/?)>`,
  ].join('|'),
  'y',
);
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i;
const MAX_DEPTH = 1000;

type XmlElement = ObjectValue & { get(key: '@'): string };

interface OpenElement {
  readonly name: string;
  readonly attributes: string;
  /** Adjacent pieces of text are one item. */
  readonly content: (string | ObjectValue)[];
}

/** An element is an OBJECT: `@` is its name, `$` its content, `@x` an attribute and `x` a child's positions. */
export function isElement(value: Nullable): value is XmlElement {
  return isObject(value) && typeof value.get('@') === 'string' && value.has('$');
}

export function contentOf(element: ObjectValue): readonly Nullable[] {
  const content = element.get('$');
  return isArray(content) ? content : [content];
}

function unescaped(text: string): string {
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(\w+));/gi, (whole, code: string | undefined, name: string) => {
    if (code === undefined) return ENTITIES.get(name) ?? whole;
    return Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : whole;
  });
}

export function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function typed(text: string): Value {
  if (text === 'true' || text === 'false') return text === 'true';
  if (!PLAIN_NUMBER.test(text)) return text;
  return /e/i.test(text) ? Number(text) : parseNumberLiteral(text)!;
}

function elementOf({ name, attributes, content }: OpenElement, scalar: (text: string) => Value): ObjectValue {
  const items = content.flatMap((item) =>
    typeof item !== 'string' ? [item] : item.trim() ? [scalar(item.trim())] : [],
  );
  const element = new Map<string, Value>([
    ['@', name],
    ['$', items.length > 1 ? items : (items[0] ?? '')],
  ]);
  for (const [, key, double, single] of attributes.matchAll(ATTRIBUTE))
    element.set(`@${key}`, scalar(unescaped(double ?? single!)));
  const positions = new Map<string, Value[]>();
  items.forEach((item, index) => {
    if (!isElement(item)) return;
    const child = item.get('@') as string;
    positions
      .set(child, positions.get(child) ?? [])
      .get(child)!
      .push(decimal(index));
  });
  for (const [child, places] of positions) element.set(child, places.length > 1 ? places : places[0]!);
  return element;
}

export function parseXml(text: string, keepsText = false): Nullable {
  const open: OpenElement[] = [{ name: '', attributes: '', content: [] }];
  let at = 0;
  const fail = (problem: string): never => {
    throw runtimeError(`Error while parsing XML: ${problem}, pos ${at}`, '100100');
  };
  while (at < text.length) {
    TOKEN.lastIndex = at;
    const {
      raw,
      text: characters,
      closes,
      opens,
      attributes = '',
      empty,
    } = TOKEN.exec(text)?.groups ?? fail('malformed tag');
    at = TOKEN.lastIndex;
    const { name, content } = open.at(-1)!;
    const piece = raw ?? (characters && unescaped(characters));
    if (piece?.trim() && !name) fail('not an XML element');
    if (piece && name) content.push(typeof content.at(-1) === 'string' ? (content.pop() as string) + piece : piece);
    if (opens && !name && content.length > 0) fail('more than one document in the input');
    if (opens && open.push({ name: opens, attributes, content: [] }) > MAX_DEPTH) fail('document is too deeply nested');
    if (closes && closes !== name) fail(`no opening tag for </${closes}>`);
    if (closes || empty) {
      const element = elementOf(open.pop()!, keepsText ? String : typed);
      open.at(-1)!.content.push(element);
    }
  }
  if (open.length > 1) fail(`missing closing tag </${open.at(-1)!.name}>`);
  return open[0]!.content[0];
}

export function elementText(element: ObjectValue, scalarText: (value: Value) => string): string {
  const name = element.get('@') as string;
  const attributes = sortedEntries(element)
    .filter(([key]) => key.startsWith('@') && key !== '@')
    .map(([key, value]) => ` ${key.slice(1)}="${escaped(scalarText(value)).replaceAll('"', '&quot;')}"`);
  const content = contentOf(element).map((item) =>
    isElement(item) ? elementText(item, scalarText) : escaped(scalarText(item ?? '')),
  );
  return `<${name}${attributes.join('')}>${content.join('')}</${name}>`;
}
