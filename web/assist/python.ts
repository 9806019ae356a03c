import type { SyntaxNode, Tree } from '@lezer/common';
import type { PythonApi } from '../build/python-api.ts';
import { SPARK_FUNCTIONS } from './functions.ts';
import {
  columnEntries,
  columnsInPlay,
  distinct,
  namedQueries,
  tableEntries,
  type Entry,
  type Knowledge,
} from './knowledge.ts';
import { sqlEntries } from './sql.ts';

/** A class or a module of `PythonApi`, and a DataFrame's columns when they are known. */
interface Kind {
  readonly name: string;
  readonly columns?: Entry['columns'];
}

const USUAL_NAMES: Readonly<Record<string, string>> = { spark: 'SparkSession', F: 'functions', T: 'types' };
const TAKES_SQL = ['sql', 'expr', 'selectExpr', 'where', 'filter'];
const TAKES_TABLE = ['table', 'insertInto', 'saveAsTable'];
const TAKES_NO_NAME = ['print', 'lit', 'alias', 'appName', 'config', 'set', 'get', 'option', 'format', 'mode'];

/** Works out what a Python name may be from the syntax tree alone, since the program is half typed. */
export class PythonAssistant {
  constructor(
    private readonly api: PythonApi,
    private readonly text: string,
    private readonly tree: Tree,
    private readonly knowledge: Knowledge,
  ) {}

  /** What a name that starts at `offset` may be. */
  entries(offset: number): Entry[] {
    const node = this.tree.resolveInner(offset, -1);
    if (node.name === 'Comment') return [];
    if (node.name === 'String' || node.name === 'FormatString') return this.inString(node, offset);
    if (this.text[offset - 1] === '.') {
      const kind = node.prevSibling && this.kindOf(node.prevSibling);
      return kind ? [...columnEntries(kind.columns ?? []), ...this.members(kind.name)] : [];
    }
    const line = this.text.slice(this.text.lastIndexOf('\n', offset - 1) + 1, offset);
    const module = /^from pyspark\.sql\.(functions|types) import /.exec(line)?.[1];
    if (module) return this.members(module);
    const bound = [...this.text.matchAll(/^\s*(?:def\s+(\w+)|(\w+)\s*=[^=])/gm)].map((match) => match[1] ?? match[2]!);
    const variables = ['spark', 'display', ...bound].map((name): Entry => ({ name, kind: 'variable' }));
    return distinct([
      ...namedQueries(this.knowledge),
      ...variables,
      ...this.imported('functions'),
      ...this.imported('types'),
    ]);
  }

  private inString(string: SyntaxNode, offset: number): Entry[] {
    let call = string.parent;
    while (call && /^(ArgList|Subscript|ArrayExpression|ContinuedString)$/.test(call.name)) call = call.parent;
    const isCall = call?.name === 'CallExpression';
    if (!isCall && call?.name !== 'MemberExpression') return [];
    const callee = isCall ? (/\w+$/.exec(this.textOf(call!.firstChild!))?.[0] ?? '') : '';
    if (TAKES_NO_NAME.includes(callee)) return [];
    if (TAKES_TABLE.includes(callee)) return tableEntries(this.knowledge);
    if (TAKES_SQL.includes(callee) || this.text[offset - 1] === '.') {
      return sqlEntries(this.text, offset, this.knowledge, SPARK_FUNCTIONS);
    }
    const indexed = isCall ? undefined : this.kindOf(call!.firstChild!)?.columns;
    return indexed ? columnEntries(indexed) : columnsInPlay(this.knowledge, this.text);
  }

  private members(owner: string): Entry[] {
    return Object.entries(this.api[owner] ?? {}).map(([name, { parameters, help, sqlName = name }]) => ({
      name,
      kind: owner === 'functions' ? 'function' : 'method',
      detail: parameters === undefined ? undefined : `(${parameters})`,
      help: help ?? (owner === 'functions' ? SPARK_FUNCTIONS.find((it) => it.name === sqlName)?.help : undefined),
    }));
  }

  private imported(module: string): Entry[] {
    const lists = [...this.text.matchAll(new RegExp(`from pyspark\\.sql\\.${module} import (\\([^)]*|.*)`, 'g'))];
    const names = new Set(lists.flatMap((list) => list[1]!.match(/\w+|\*/g) ?? []));
    return names.size ? this.members(module).filter(({ name }) => names.has(name) || names.has('*')) : [];
  }

  private kindOf(node: SyntaxNode): Kind | undefined {
    const first = node.firstChild;
    switch (node.name) {
      case 'VariableName':
        return this.kindOfName(this.textOf(node), node.from);
      case 'CallExpression':
        return this.kindOf(first!);
      case 'ParenthesizedExpression':
        return first?.nextSibling ? this.kindOf(first.nextSibling) : undefined;
      case 'BinaryExpression':
      case 'UnaryExpression':
        return { name: 'Column' };
      case 'MemberExpression':
        return this.kindOfMember(this.kindOf(first!), node.getChild('PropertyName'));
    }
  }

  private kindOfMember(owner: Kind | undefined, property: SyntaxNode | null): Kind | undefined {
    if (!owner) return undefined;
    const members = this.api[owner.name] ?? {};
    const name = property ? this.textOf(property) : '';
    const returns = Object.hasOwn(members, name) ? members[name]!.returns : undefined;
    if (returns) return { name: returns === 'Self' ? owner.name : returns };
    return ['DataFrame', 'Column', 'functions'].includes(owner.name) ? { name: 'Column' } : undefined;
  }

  private kindOfName(name: string, offset: number): Kind | undefined {
    const frame = namedQueries(this.knowledge).find((entry) => entry.name === name);
    if (frame) return { name: 'DataFrame', columns: frame.columns };
    const module = new RegExp(`\\b(\\w+) as ${name.replace(/\W/g, '')}\\b`).exec(this.text)?.[1] ?? name;
    if (Object.hasOwn(this.api, module)) return { name: module };
    if (Object.hasOwn(USUAL_NAMES, name)) return { name: USUAL_NAMES[name]! };
    const assignment = this.tree.topNode
      .getChildren('AssignStatement')
      .findLast((statement) => statement.to <= offset && this.textOf(statement.firstChild!) === name);
    if (assignment) return this.kindOf(assignment.lastChild!);
    return Object.hasOwn(this.api.functions ?? {}, name) ? { name: 'Column' } : undefined;
  }

  private textOf({ from, to }: SyntaxNode): string {
    return this.text.slice(from, to);
  }
}
