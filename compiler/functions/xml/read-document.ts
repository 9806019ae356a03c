/**
 * JavaScript that defines `readDocument(text)`, which throws unless the text is well-formed XML. A node has a `kind`,
 * a `name`, a `value`, a `parent`, `children`, `attributes`, and its place in the document's `order`.
 */
export const READ_DOCUMENT = String.raw`
function readDocument(source) {
  const invalid = (problem) => {
    throw new Error('[INVALID_XML_DOCUMENT] The XML is not well-formed: ' + problem + '.');
  };
  const NAME = '[\\p{L}_:][\\p{L}\\p{M}\\p{Nd}_:.\\xb7-]*';
  const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
  const ENTITIES = new Map([['lt', '<'], ['gt', '>'], ['amp', '&'], ['quot', '"'], ['apos', "'"]]);
  const text = source.replace(/\r\n?/g, '\n');
  if (FORBIDDEN.test(text)) invalid('it holds a control character');
  let at = 0;
  let order = 0;
  const tokens = {};
  function take(pattern) {
    const token = tokens[pattern] || (tokens[pattern] = new RegExp(pattern.replace('NAME', NAME), 'uy'));
    token.lastIndex = at;
    const match = token.exec(text);
    if (match) at = token.lastIndex;
    return match;
  }
  const unescaped = (raw) => raw.replace(/&(?:#(\d+|x[\da-fA-F]+);|(\w+);)?/g, (reference, digits, name) => {
    const code = Number('0' + digits);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name);
    return character && !FORBIDDEN.test(character) ? character : invalid(reference + ' is not an entity');
  });
  const node = (kind, parent, name, value) => ({ kind, parent, name, value, order: order++, children: [], attributes: [] });
  const root = node('root', null, '', null);
  let open = root;
  const add = (kind, name, value) => open.children[open.children.push(node(kind, open, name, value)) - 1];
  function addText(piece) {
    const last = open.children[open.children.length - 1];
    if (last && last.kind === 'text') last.value += piece;
    else add('text', '', piece).firstPiece = piece;
  }
  function readElement(name) {
    if (open === root && root.children.some((child) => child.kind === 'element')) invalid('it has two roots');
    const element = add('element', name, null);
    const values = new Map();
    for (let match; (match = take('\\s+(NAME)\\s*=\\s*("[^<"]*"|\'[^<\']*\')')); ) {
      if (values.has(match[1])) invalid('the attribute ' + match[1] + ' is repeated');
      values.set(match[1], unescaped(match[2].slice(1, -1).replace(/[\t\n]/g, ' ')));
    }
    const names = Array.from(values.keys()).filter((key) => !/^xmlns(:|$)/.test(key)).sort();
    element.attributes = names.map((key) => node('attribute', element, key, values.get(key)));
    if (!(take('\\s*(/?)>') || invalid('the tag ' + name + ' is broken'))[1]) open = element;
  }
  take('<\\?xml\\s+version\\s*=[^?]*\\?>');
  while (at < text.length) {
    let match;
    if ((match = take('<(NAME)'))) readElement(match[1]);
    else if ((match = take('</(NAME)\\s*>'))) open = match[1] === open.name ? open.parent : invalid(match[0] + ' closes nothing');
    else if ((match = take('<!--((?:-?[^-])*)-->'))) add('comment', '', match[1]);
    else if ((match = take('<\\?(?![xX][mM][lL][\\s?])(NAME)(?:\\s+([^]*?))?\\?>'))) add('processing-instruction', match[1], match[2] || '');
    else if (open === root && take('<!DOCTYPE[^>[]*\\[')) throw new Error('[UNSUPPORTED_FEATURE] XML with its own DTD cannot be read.');
    else if (open === root) take('[ \\t\\n]+|<!DOCTYPE\\s+NAME\\s*>') || invalid('there is something outside its root');
    else if ((match = take('<!\\[CDATA\\[([^]*?)\\]\\]>'))) addText(match[1]);
    else if ((match = take('[^<]+')) && !match[0].includes(']]>')) addText(unescaped(match[0]));
    else invalid('a tag is broken');
  }
  if (open !== root || !root.children.some((child) => child.kind === 'element')) invalid('it ends too early');
  return root;
}`;
