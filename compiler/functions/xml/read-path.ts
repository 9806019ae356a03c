/** The values of XPath 1.0: a list of nodes, text, a number or a boolean. */
const VALUES = String.raw`
const descendants = (node) => node.children.flatMap((child) => [child, ...descendants(child)]);
const ancestors = (node) => (node.parent ? [node.parent, ...ancestors(node.parent)] : []);
const rootOf = (node) => ancestors(node).pop() || node;
const localName = (node) => node.name.replace(/^.*:/, '');
const textOfNode = (node) =>
  node.value !== null ? node.value : descendants(node).map((part) => (part.kind === 'text' ? part.value : '')).join('');
function toText(value) {
  if (Array.isArray(value)) return value.length ? textOfNode(value[0]) : '';
  const [, sign, first, rest = '', exponent] = (typeof value === 'number' && /^(-?)(\d)(?:\.(\d+))?e(.+)/.exec(value)) || [];
  if (!exponent) return String(value);
  return sign + (exponent < 0 ? '0.' + '0'.repeat(-exponent - 1) + first + rest : first + rest.padEnd(exponent, '0'));
}
function toNumber(value) {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  return /^[\0- ]*-?(\d+\.?\d*|\.\d+)[\0- ]*$/.test(toText(value)) ? Number(toText(value)) : NaN;
}
const toBoolean = (value) => Boolean(Array.isArray(value) ? value.length : value);
function toNodes(value) {
  if (Array.isArray(value)) return value;
  throw new Error('[INVALID_XPATH] The path gives a ' + typeof value + ' where nodes are needed.');
}
const inOrder = (nodes) => Array.from(new Set(nodes)).sort((a, b) => a.order - b.order);`;

const LIBRARY = String.raw`
const siblings = (node) => (node.parent && node.kind !== 'attribute' ? node.parent.children : []);
const AXES = {
  self: (node) => [node],
  child: (node) => node.children,
  attribute: (node) => node.attributes,
  parent: (node) => ancestors(node).slice(0, 1),
  descendant: descendants,
  'descendant-or-self': (node) => [node, ...descendants(node)],
  ancestor: ancestors,
  'ancestor-or-self': (node) => [node, ...ancestors(node)],
  'following-sibling': (node) => siblings(node).filter((other) => other.order > node.order),
  'preceding-sibling': (node) => siblings(node).filter((other) => other.order < node.order).reverse(),
  following: (node) => descendants(rootOf(node)).filter((other) => other.order > node.order && !ancestors(other).includes(node)),
  preceding: (node) => descendants(rootOf(node)).filter((other) => other.order < node.order && !ancestors(node).includes(other)).reverse(),
};
const onText = (action) => (...values) => action(...values.map(toText));
// The fewest and the most arguments, and the function. One that may have none or one reads the current node by default.
const FUNCTIONS = {
  last: [0, 0, (context) => context.size],
  position: [0, 0, (context) => context.position],
  true: [0, 0, () => true],
  false: [0, 0, () => false],
  count: [1, 1, (nodes) => toNodes(nodes).length],
  sum: [1, 1, (nodes) => toNodes(nodes).reduce((total, node) => total + toNumber([node]), 0)],
  name: [0, 1, (nodes) => (toNodes(nodes).length ? nodes[0].name : '')],
  'local-name': [0, 1, (nodes) => (toNodes(nodes).length ? localName(nodes[0]) : '')],
  string: [0, 1, toText],
  number: [0, 1, toNumber],
  boolean: [1, 1, toBoolean],
  not: [1, 1, (value) => !toBoolean(value)],
  floor: [1, 1, (value) => Math.floor(toNumber(value))],
  ceiling: [1, 1, (value) => Math.ceil(toNumber(value))],
  round: [1, 1, (value) => Math.round(toNumber(value))],
  concat: [2, Infinity, onText((...parts) => parts.join(''))],
  contains: [2, 2, onText((text, part) => text.includes(part))],
  'starts-with': [2, 2, onText((text, part) => text.startsWith(part))],
  'substring-before': [2, 2, onText((text, part) => text.slice(0, Math.max(text.indexOf(part), 0)))],
  'substring-after': [2, 2, onText((text, part) => (text.includes(part) ? text.slice(text.indexOf(part) + part.length) : ''))],
  'string-length': [0, 1, onText((text) => text.length)],
  'normalize-space': [0, 1, onText((text) => text.split(/[ \t\r\n]+/).filter(Boolean).join(' '))],
  translate: [3, 3, onText((text, from, to) => text.replace(/[^]/g, (unit) => (from.includes(unit) ? to.charAt(from.indexOf(unit)) : unit)))],
  substring: [2, 3, (text, start, length = Infinity) => {
    const first = Math.round(toNumber(start));
    const end = first + Math.round(toNumber(length));
    return toText(text).replace(/[^]/g, (unit, index) => (index + 1 >= first && index + 1 < end ? unit : ''));
  }],
};
function comparison(test, isEquality) {
  const isType = (type, a, b) => typeof a === type || typeof b === type;
  return function compare(a, b) {
    const side = (value) => (!Array.isArray(value) ? [value] : isType('boolean', a, b) ? [toBoolean(value)] : value.map(textOfNode));
    const convert = isEquality && isType('boolean', a, b) ? toBoolean : isEquality && !isType('number', a, b) ? toText : toNumber;
    return side(a).some((left) => side(b).some((right) => test(convert(left), convert(right))));
  };
}
const arithmetic = (action) => (a, b) => action(toNumber(a), toNumber(b));
// From the loosest to the tightest.
const OPERATORS = [
  { or: (a, b) => toBoolean(a) || toBoolean(b) },
  { and: (a, b) => toBoolean(a) && toBoolean(b) },
  { '=': comparison((a, b) => a === b, true), '!=': comparison((a, b) => a !== b, true) },
  { '<': comparison((a, b) => a < b), '<=': comparison((a, b) => a <= b), '>': comparison((a, b) => a > b), '>=': comparison((a, b) => a >= b) },
  { '+': arithmetic((a, b) => a + b), '-': arithmetic((a, b) => a - b) },
  { '*': arithmetic((a, b) => a * b), div: arithmetic((a, b) => a / b), mod: arithmetic((a, b) => a % b) },
  { '|': (a, b) => inOrder([...toNodes(a), ...toNodes(b)]) },
];`;

const PARSER = String.raw`
function readPath(path) {
  const tokens = path.match(/"[^"]*"|'[^']*'|\d+\.?\d*|\.\d+|[\p{L}_][\p{L}\p{M}\p{Nd}_.-]*|\/\/|::|\.\.|[!<>]=|\S/gu) || [];
  const invalid = () => {
    throw new Error('[INVALID_XPATH] The path is invalid: ' + path);
  };
  const entry = (table, key) => Object.keys(table).includes(key) && table[key];
  const accept = (token) => tokens[0] === token && tokens.shift();
  const expect = (token) => accept(token) || invalid();
  const isName = (token) => /^[\p{L}_*]/u.test(token || '');
  const isKindTest = () => tokens[1] === '(' && /^(node|text|comment|processing-instruction)$/.test(tokens[0]);

  function predicates() {
    const tests = [];
    for (; accept('['); expect(']')) tests.push(expression());
    return (nodes) => tests.reduce((kept, test) => kept.filter((node, index) => {
      const value = test({ node, position: index + 1, size: kept.length });
      return typeof value === 'number' ? value === index + 1 : toBoolean(value);
    }), nodes);
  }
  function nodeTest(kind) {
    if (isKindTest()) {
      const [wanted] = tokens.splice(0, 2);
      const target = /^['"]/.test(tokens[0]) && tokens.shift().slice(1, -1);
      expect(')');
      return (node) => wanted === 'node' || (node.kind === wanted && (!target || node.name === target));
    }
    const name = isName(tokens[0]) ? tokens.shift() : invalid();
    // Spark declares no prefixes, so a name with one matches nothing, and a name without ignores the document's.
    if (accept(':')) return isName(tokens.shift()) ? () => false : invalid();
    return (node) => node.kind === kind && (name === '*' || localName(node) === name);
  }
  function step() {
    if (accept('.')) return AXES.self;
    if (accept('..')) return AXES.parent;
    const name = accept('@') ? 'attribute' : tokens[1] === '::' ? tokens.splice(0, 2)[0] : 'child';
    if (name === 'namespace') throw new Error('[UNSUPPORTED_FEATURE] A path cannot use the namespace axis.');
    const axis = entry(AXES, name) || invalid();
    const test = nodeTest(name === 'attribute' ? name : 'element');
    const filter = predicates();
    return (node) => filter(axis(node).filter(test));
  }
  function call() {
    const [name] = tokens.splice(0, 2);
    if (/^(id|lang|namespace-uri|current)$/.test(name)) throw new Error('[UNSUPPORTED_FEATURE] A path cannot call ' + name + '.');
    const [fewest, most, action] = entry(FUNCTIONS, name) || invalid();
    const args = [];
    while (args.length ? accept(',') : tokens[0] !== ')') args.push(expression());
    if (!accept(')') || args.length < fewest || args.length > most) invalid();
    return (context) => (args.length ? action(...args.map((arg) => arg(context))) : action(most ? [context.node] : context));
  }
  function primary() {
    if (/^['"]./s.test(tokens[0]) || /^\.?\d/.test(tokens[0])) {
      const token = tokens.shift();
      return () => (/^['"]/.test(token) ? token.slice(1, -1) : Number(token));
    }
    if (!accept('(')) return isName(tokens[0]) && tokens[1] === '(' && !isKindTest() && call();
    const inner = expression();
    expect(')');
    if (tokens[0] !== '[') return inner;
    const filter = predicates();
    return (context) => filter(toNodes(inner(context)));
  }
  function location() {
    if (accept('-')) {
      const operand = expression(OPERATORS.length - 1);
      return (context) => -toNumber(operand(context));
    }
    const steps = [];
    let start = /^\//.test(tokens[0]) ? (context) => [rootOf(context.node)] : primary();
    if (!start) {
      start = (context) => [context.node];
      steps.push(step());
    } else if (tokens[0] === '/' && !isName(tokens[1]) && !/^[.@]/.test(tokens[1])) {
      tokens.shift();
    }
    while (/^\//.test(tokens[0])) steps.push(...(tokens.shift() === '//' ? [AXES['descendant-or-self']] : []), step());
    return (context) => steps.reduce((nodes, next) => inOrder(toNodes(nodes).flatMap((node) => next(node))), start(context));
  }
  function expression(level = 0) {
    if (level === OPERATORS.length) return location();
    let result = expression(level + 1);
    while (entry(OPERATORS[level], tokens[0])) {
      const [left, operator, right] = [result, OPERATORS[level][tokens.shift()], expression(level + 1)];
      result = (context) => operator(left(context), right(context));
    }
    return result;
  }
  const whole = expression();
  return tokens.length ? invalid() : (root) => whole({ node: root, position: 1, size: 1 });
}`;

/** JavaScript that defines `readPath(text)`, which turns XPath 1.0 into a function of a document. */
export const READ_PATH = VALUES + LIBRARY + PARSER;
