import { spend } from '../syntax/budget.ts';
import type { BinaryOperator, Call, Parameter, SortItem, Sql } from './ast.ts';
import { binary, keyword, list, number, operand, type Operand } from './build.ts';

/** A list spreads into a call's arguments or after IN. `undefined` leaves an argument out. */
export type Hole = Operand | undefined | readonly Operand[];

const TOKEN = /'(?:[^']|'')*'|\d+(?:\.\d+)?(?:e-?\d+)?|[A-Za-z_][\w$]*|::|->|=>|<=|>=|<>|\|\||\S/g;
const HOLE = '\0';
const COMPARISONS = new Set(['=', '<>', '<', '<=', '>', '>=']);
const ARITHMETIC: Record<string, number> = { '||': 1, '+': 2, '-': 2, '*': 3, '/': 3, '%': 3 };

const tokenCache = new WeakMap<TemplateStringsArray, string[]>();

/**
 * Builds a Snowflake expression from a template. It is parsed, not pasted: a hole is always one whole operand,
 * a string in a hole is always a string literal (or a type, after `::`), and the printer adds the brackets.
 * Quoted text in the template is taken raw, so `'\d'` is a backslash and a d.
 *
 *     sql`IFF(${items} IS NULL, -1, ARRAY_SIZE(${items}))`
 *     sql`TRANSFORM(${items}, x -> x::INT + ${step})`
 */
export function sql(strings: TemplateStringsArray, ...holes: Hole[]): Sql {
  spend(1);
  let tokens = tokenCache.get(strings);
  if (!tokens) tokenCache.set(strings, (tokens = strings.raw.join(HOLE).match(TOKEN) ?? []));
  return new TemplateReader(tokens, holes).whole();
}

class TemplateReader {
  private position = 0;
  private nextHole = 0;
  private parameters: Parameter[] = [];

  constructor(
    private readonly tokens: readonly string[],
    private readonly holes: readonly Hole[],
  ) {}

  whole(): Sql {
    const node = this.expression();
    if (this.position < this.tokens.length) this.fail();
    return node;
  }

  private fail(): never {
    throw new Error(`Bad SQL template at token ${this.position}: ${this.tokens.join(' ').replaceAll(HOLE, '${}')}`);
  }

  private peek(ahead = 0): string {
    return this.tokens[this.position + ahead] ?? '';
  }

  private next(): string {
    return this.tokens[this.position++] ?? this.fail();
  }

  private accept(first: string, ...more: string[]): boolean {
    if (this.peek() !== first || !more.every((word, index) => this.peek(index + 1) === word)) return false;
    this.position += 1 + more.length;
    return true;
  }

  private expect(first: string, ...more: string[]): void {
    if (!this.accept(first, ...more)) this.fail();
  }

  private expression(): Sql {
    let node = this.conjunction();
    while (this.accept('OR')) node = binary(node, 'OR', this.conjunction());
    return node;
  }

  private conjunction(): Sql {
    let node = this.predicate();
    while (this.accept('AND')) node = binary(node, 'AND', this.predicate());
    return node;
  }

  private predicate(): Sql {
    if (this.accept('NOT')) return { kind: 'unary', operator: 'NOT', operand: this.predicate() };
    const left = this.arithmetic();
    if (COMPARISONS.has(this.peek())) return binary(left, this.next() as BinaryOperator, this.arithmetic());
    const is = this.accept('IS');
    const negated = this.accept('NOT');
    if (is && this.accept('NULL')) return { kind: 'isNull', operand: left, negated };
    if (is) {
      this.expect('DISTINCT', 'FROM');
      return binary(left, negated ? 'IS NOT DISTINCT FROM' : 'IS DISTINCT FROM', this.arithmetic());
    }
    if (this.accept('IN', '(')) return { kind: 'in', operand: left, set: list(this.items()), negated };
    if (this.accept('BETWEEN')) {
      const low = this.arithmetic();
      this.expect('AND');
      return { kind: 'between', operand: left, low, high: this.arithmetic(), negated };
    }
    const operator = this.peek();
    if (operator !== 'LIKE' && operator !== 'ILIKE') return negated ? this.fail() : left;
    this.next();
    const pattern = this.arithmetic();
    const escape = this.accept('ESCAPE') ? this.primary() : undefined;
    return { kind: 'like', operator, operand: left, pattern, escape, negated };
  }

  private arithmetic(lowest = 1): Sql {
    let node = this.signed();
    for (let level; (level = ARITHMETIC[this.peek()] ?? 0) >= lowest;) {
      node = binary(node, this.next() as BinaryOperator, this.arithmetic(level + 1));
    }
    return node;
  }

  private signed(): Sql {
    if (this.accept('-')) {
      const node = this.signed();
      const isPositiveNumber = node.kind === 'number' && !node.text.startsWith('-');
      return isPositiveNumber ? number(`-${node.text}`) : { kind: 'unary', operator: '-', operand: node };
    }
    let node = this.primary();
    for (;;) {
      if (this.accept('::')) node = { kind: 'cast', operand: node, type: this.type() };
      else if (this.accept('[')) {
        node = { kind: 'index', operand: node, index: this.expression() };
        this.expect(']');
      } else return node;
    }
  }

  private type(): string {
    if (this.accept(HOLE)) {
      const hole = this.holes[this.nextHole++];
      return typeof hole === 'string' ? hole : this.fail();
    }
    let text = this.next();
    if (this.peek() !== '(') return text;
    while (!text.endsWith(')')) text += this.accept(HOLE) ? String(this.holes[this.nextHole++]) : this.next();
    return text;
  }

  private primary(): Sql {
    const token = this.next();
    if (token === HOLE) {
      const hole = this.holes[this.nextHole++];
      return hole === undefined || Array.isArray(hole) ? this.fail() : operand(hole as Operand);
    }
    if (token === '(') {
      const items = this.items();
      return items.length === 1 ? items[0]! : list(items);
    }
    if (token.startsWith("'")) return operand(token.slice(1, -1).replaceAll("''", "'"));
    if (/^\d/.test(token)) return number(token);
    if (token === 'CASE') return this.caseExpression();
    if (this.accept('(')) return token === 'TRY_CAST' ? this.tryCast() : this.call(token);
    if (token === 'DATE' || token === 'INTERVAL') {
      const text = this.primary();
      return text.kind === 'string' ? { ...text, prefix: token } : this.fail();
    }
    const parameter = this.parameters.findLast((candidate) => candidate.hint === token);
    if (parameter) return { kind: 'parameter', parameter };
    return /^([A-Z_]+|\*)$/.test(token) ? keyword(token) : this.fail();
  }

  /** Reads up to and including the closing bracket. */
  private items(): Sql[] {
    const items: Sql[] = [];
    if (this.accept(')')) return items;
    do {
      const hole = this.holes[this.nextHole];
      if (this.peek() === HOLE && (hole === undefined || Array.isArray(hole))) {
        this.position++;
        this.nextHole++;
        for (const item of (hole ?? []) as readonly Operand[]) items.push(operand(item));
      } else items.push(this.argument());
    } while (this.accept(','));
    this.expect(')');
    return items;
  }

  private argument(): Sql {
    if (this.peek(1) === '=>') {
      const name = this.next();
      this.next();
      return { kind: 'namedArgument', name, value: this.expression() };
    }
    const isPair = this.peek() === '(' && this.peek(4) === ')' && this.peek(5) === '->';
    if (!isPair && this.peek(1) !== '->') return this.expression();
    const parameters = (isPair ? [this.peek(1), this.peek(3)] : [this.peek()]).map((hint) => ({ hint }));
    this.position += isPair ? 6 : 2;
    const outer = this.parameters;
    this.parameters = [...outer, ...parameters];
    const body = this.expression();
    this.parameters = outer;
    return { kind: 'lambda', parameters, body };
  }

  private call(name: string): Call {
    const distinct = this.accept('DISTINCT');
    const args = this.items();
    const ignoreNulls = this.accept('IGNORE', 'NULLS');
    const withinGroup = this.accept('WITHIN', 'GROUP', '(', 'ORDER', 'BY') ? this.order() : undefined;
    return { kind: 'call', name, args, distinct, ignoreNulls, withinGroup };
  }

  private order(): SortItem[] {
    const order: SortItem[] = [];
    do {
      const expression = this.expression();
      const descending = this.accept('DESC');
      order.push({ expression, descending, nullsFirst: this.accept('NULLS') ? this.next() === 'FIRST' : undefined });
    } while (this.accept(','));
    this.expect(')');
    return order;
  }

  private tryCast(): Sql {
    const value = this.expression();
    this.expect('AS');
    const type = this.type();
    this.expect(')');
    return { kind: 'cast', operand: value, type, try: true };
  }

  private caseExpression(): Sql {
    const subject = this.peek() === 'WHEN' ? undefined : this.expression();
    const branches: [Sql, Sql][] = [];
    while (this.accept('WHEN')) {
      const when = this.expression();
      this.expect('THEN');
      branches.push([when, this.expression()]);
    }
    const otherwise = this.accept('ELSE') ? this.expression() : undefined;
    this.expect('END');
    return { kind: 'case', operand: subject, branches, otherwise };
  }
}
