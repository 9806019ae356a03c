import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { diagnosticCount, nextDiagnostic, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Compartment, type Extension } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { Span } from '../../compiler/syntax/span.ts';
import type { Language } from '../../runtime/outcome.ts';
import type { Knowledge } from '../assist/knowledge.ts';
import type { Problem } from '../translation/problems.ts';
import { languageSupport } from './languages.ts';
import { bringIntoSight, changeTo, clamp, linked, pointing, stepped } from './marks.ts';
import { theme } from './theme.ts';

export interface SourceEditorEvents {
  onEdit(source: string): void;
  onPoint(offset: number | undefined): void;
  knowledge(): Knowledge;
}

export class SourceEditor {
  readonly #view: EditorView;
  readonly #support = new Compartment();
  readonly #assist = new Compartment();
  readonly #knowledge: () => Knowledge;
  #language?: Language;

  constructor(parent: HTMLElement, source: string, { onEdit, onPoint, knowledge }: SourceEditorEvents) {
    this.#knowledge = knowledge;
    const extensions: Extension = [
      theme,
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      indentOnInput(),
      bracketMatching(),
      // Mod-Enter is Run, which the page handles wherever the focus is.
      keymap.of([
        { key: 'Mod-Enter', run: () => true },
        { key: 'F8', run: nextDiagnostic },
        ...defaultKeymap,
        ...historyKeymap,
        indentWithTab,
      ]),
      stepped.extension,
      linked.extension,
      pointing(onPoint),
      this.#support.of([]),
      this.#assist.of([]),
      EditorView.contentAttributes.of({ 'aria-label': 'Source', 'aria-describedby': 'editor-keys', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
    ];
    this.#view = new EditorView({ parent, doc: source, extensions });
  }

  setSource(source: string): void {
    const changes = changeTo(this.#view, source);
    if (changes.from < changes.to || changes.insert) this.#view.dispatch({ changes });
  }

  async setLanguage(language: Language): Promise<void> {
    this.#language = language;
    const support = await languageSupport(language);
    if (this.#language === language) this.#view.dispatch({ effects: this.#support.reconfigure(support) });
    const assist = await (await import('./assist.ts')).assistFor(language, this.#knowledge);
    if (this.#language === language) this.#view.dispatch({ effects: this.#assist.reconfigure(assist) });
  }

  setProblems(problems: readonly Problem[]): void {
    const { state } = this.#view;
    const diagnostics = problems.flatMap((problem) => (problem.span ? this.#diagnostic(problem, problem.span) : []));
    if (diagnostics.length || diagnosticCount(state)) this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  setLinked(spans: readonly Span[], follow: boolean): void {
    linked.set(this.#view, spans);
    if (follow) bringIntoSight(this.#view, spans);
  }

  setStep(span: Span | undefined): void {
    const spans = span ? [span] : [];
    stepped.set(this.#view, spans);
    bringIntoSight(this.#view, spans);
  }

  select(span: Span): void {
    const { from, to } = clamp(span, this.#view.state.doc.length);
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.#view.focus();
  }

  replace(span: Span, insert: string): void {
    const { from, to } = clamp(span, this.#view.state.doc.length);
    this.#view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      userEvent: 'input',
    });
    this.#view.focus();
  }

  destroy(): void {
    this.#view.destroy();
  }

  #diagnostic({ severity, message, suggestion, replacement }: Problem, span: Span): Diagnostic {
    const apply = (_view: EditorView, start: number, end: number) => this.replace({ start, end }, replacement ?? '');
    return {
      ...clamp(span, this.#view.state.doc.length),
      severity: severity === 'note' ? 'info' : severity,
      message: suggestion ? `${message}\n${suggestion}` : message,
      actions: replacement === undefined ? [] : [{ name: replacement ? `Use ${replacement}` : 'Remove', apply }],
    };
  }
}
