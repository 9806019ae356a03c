import { SQLDialect } from '@codemirror/lang-sql';
import { syntaxTree } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { Decoration, EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Language } from '../../runtime/outcome.ts';

// Only words that shape a statement: the standard's full list would colour columns such as `day`, `value` and `level`.
export const KEYWORDS =
  `all alter and anti any as asc between by case create cross cube current database delete desc describe
  distinct div drop else end escape except exclude exists explain filter first following from full function group grouping
  having if ignore ilike in inner insert intersect interval into is join last lateral left like limit matched merge
  minus natural not nulls offset on or order outer over overwrite partition pivot preceding qualify range recursive replace
  returns right rlike rollup row rows schema select semi session set sets show table tables temp temporary then truncate
  unbounded union unpivot update use using values view when where window with within`.replace(/\s+/g, ' ');
const TYPES = `array bigint binary boolean char date decimal double float int integer long map number object smallint
  string struct time timestamp timestamp_ltz timestamp_ntz timestamp_tz tinyint varchar variant`.replace(/\s+/g, ' ');
const NOT_FUNCTIONS = new Set(`${KEYWORDS} ${TYPES}`.split(' '));

const functionName = Decoration.mark({ class: 'cm-function' });
const calls = new MatchDecorator({
  regexp: /\b[a-z_]\w*(?=\()/gi,
  decoration: ([name], view: EditorView, position) =>
    !NOT_FUNCTIONS.has(name.toLowerCase()) && syntaxTree(view.state).resolve(position, 1).name === 'Identifier'
      ? functionName
      : null,
});
const functionNames = ViewPlugin.define(
  (view) => ({
    decorations: calls.createDeco(view),
    update({ view, viewportChanged, startState, state }: ViewUpdate) {
      if (viewportChanged || syntaxTree(startState) !== syntaxTree(state)) this.decorations = calls.createDeco(view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

const common = { keywords: KEYWORDS, types: TYPES, backslashEscapes: true };
const sparkDialect = SQLDialect.define({ ...common, doubleQuotedStrings: true, identifierQuotes: '`' });
const sparkSql = [sparkDialect.language, functionNames];
export const snowflakeSql = [
  SQLDialect.define({ ...common, slashComments: true, doubleDollarQuotedStrings: true }).language,
  functionNames,
];

export async function parserOf(language: Language) {
  return language === 'pyspark' ? (await import('./python.ts')).pythonLanguage.parser : sparkDialect.language.parser;
}

export async function languageSupport(language: Language): Promise<Extension> {
  if (language === 'pyspark') return (await import('./python.ts')).pythonSupport;
  return language === 'spark-sql' ? sparkSql : snowflakeSql;
}
