// Completion and hovers. Both ask what the name at an offset may be; a hover then picks the one that is there.
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  moveCompletionSelection,
  type Completion,
  type CompletionSource,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import { Prec, type EditorState, type Extension } from '@codemirror/state';
import { keymap, type Command } from '@codemirror/view';
import type { Language } from '../../runtime/outcome.ts';
import { SPARK_FUNCTIONS } from '../assist/functions.ts';
import type { Entry, Knowledge } from '../assist/knowledge.ts';
import { sqlEntries } from '../assist/sql.ts';
import { assistTheme } from './assist-theme.ts';
import { hovers, type EntriesAt } from './hover.ts';

const BOOSTS: Record<Entry['kind'], number> = { column: 4, variable: 3, table: 3, keyword: 1, method: 0, function: 0 };

async function entriesFor(language: Language, knowledge: () => Knowledge): Promise<EntriesAt> {
  if (language === 'pyspark') {
    const [{ PythonAssistant }, api] = await Promise.all([import('../assist/python.ts'), import('virtual:python-api')]);
    return (state, offset) =>
      new PythonAssistant(api.default, state.doc.toString(), syntaxTree(state), knowledge()).entries(offset);
  }
  let functions = SPARK_FUNCTIONS;
  if (language === 'snowflake-sql') {
    const { SNOWFLAKE_FUNCTION_NAMES } = await import('../../runtime/snowflake-names.ts');
    functions = SNOWFLAKE_FUNCTION_NAMES.map((name) => ({ name, kind: 'function' }));
  }
  const isProse = (state: EditorState, offset: number) =>
    /String|Comment/.test(syntaxTree(state).resolveInner(offset, -1).name);
  return (state, offset) =>
    isProse(state, offset) ? [] : sqlEntries(state.doc.toString(), offset, knowledge(), functions);
}

function completionOf({ name, kind, detail, help }: Entry): Completion {
  return { label: name, type: kind, detail, info: help, boost: BOOSTS[kind] };
}

function completions(entriesAt: EntriesAt): CompletionSource {
  return (context) => {
    const { from, text } = context.matchBefore(/\w*/)!;
    const isWanted = context.explicit || /^[a-z_]/i.test(text) || context.matchBefore(/\.|[([]["']/);
    if (!isWanted) return null;
    // Spark names an expression's column after its text, which no one would type.
    const entries = entriesAt(context.state, from).filter(({ name }) => /^[\p{L}_][\p{L}\d_]*$/u.test(name));
    return { from, options: entries.map(completionOf), validFor: /^\w*$/ };
  };
}

const acceptFirst: Command = (view) =>
  acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view));

export async function assistFor(language: Language, knowledge: () => Knowledge): Promise<Extension> {
  const entriesAt = await entriesFor(language, knowledge);
  return [
    assistTheme,
    // Nothing is chosen until an arrow key or Tab says so: Enter at the end of a word must still start a line.
    autocompletion({
      override: [completions(entriesAt)],
      selectOnOpen: false,
      filterStrict: true,
      maxRenderedOptions: 40,
    }),
    closeBrackets(),
    hovers(entriesAt, knowledge),
    Prec.high(keymap.of([{ key: 'Tab', run: acceptFirst }, ...closeBracketsKeymap])),
  ];
}
