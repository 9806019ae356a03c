import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const colors = HighlightStyle.define([
  { tag: [tags.keyword, tags.operatorKeyword], color: 'var(--pane-accent)', fontWeight: '600' },
  { tag: [tags.string, tags.escape], color: 'var(--code-string)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--code-number)' },
  { tag: tags.comment, color: 'var(--text-soft)' },
  { tag: [tags.typeName, tags.className], color: 'var(--code-type)' },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: 'var(--code-function)' },
  { tag: [tags.operator, tags.punctuation], color: 'var(--text-soft)' },
]);

const underline = (color: string, style: string) => ({
  backgroundImage: 'none',
  paddingBottom: '0',
  textDecoration: `underline ${style} ${color} 1.5px`,
  textUnderlineOffset: '0.25em',
  textDecorationSkipInk: 'none',
});

const layout = EditorView.theme({
  '&': { height: '100%', fontSize: 'var(--code-size)', color: 'var(--text)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6', fontVariantLigatures: 'none' },
  '.cm-content': { padding: '0.6rem 0', caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 1rem 0 0.5rem' },
  '.cm-gutters': { background: 'var(--surface)', color: 'var(--text-faint)', border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '2.5rem', padding: '0 0.5rem' },
  '.cm-activeLineGutter': { background: 'none' },
  '&.cm-focused .cm-activeLineGutter': { color: 'var(--text)' },
  '&.cm-focused .cm-matchingBracket': { background: 'none', outline: '1px solid var(--line-strong)' },
  '.cm-placeholder': { color: 'var(--text-soft)' },
  '.cm-linked': { background: 'var(--linked)', padding: '0.12em 0' },
  '.cm-stepped': { background: 'var(--ember-wash)', boxShadow: '0 1.5px var(--ember)', padding: '0.12em 0' },
  '.cm-fold': {
    margin: '0 0.15em 0 0.6em',
    padding: '0.1em 0.6em',
    border: '1px solid var(--line)',
    borderRadius: '1em',
    background: 'var(--surface-sunken)',
    color: 'var(--text-soft)',
    font: '0.85em var(--sans)',
    cursor: 'pointer',
  },
  // Drawn by CSS, so that the label is not copied with the SQL.
  '.cm-fold::before': { content: 'attr(data-label)' },
  '.cm-noted': { ...underline('var(--ice)', 'dotted'), cursor: 'help' },
  '.cm-function, .cm-function *': { color: 'var(--code-function)', fontWeight: 'inherit' },
  '.cm-lintRange-error': underline('var(--danger)', 'wavy'),
  '.cm-lintRange-warning': underline('var(--warning)', 'wavy'),
  '.cm-lintRange-info': underline('var(--text-soft)', 'dotted'),
  '.cm-tooltip': {
    maxWidth: 'min(34rem, 92vw)',
    border: '1px solid var(--line-strong)',
    borderRadius: 'var(--radius-small)',
    background: 'var(--surface-raised)',
    boxShadow: 'var(--shadow)',
    font: '0.875rem/1.45 var(--sans)',
    overflow: 'hidden',
  },
  '.cm-note, .cm-hover': { pointerEvents: 'none' },
  '.cm-note, .cm-diagnostic': { padding: '0.5rem 0.75rem', margin: '0', whiteSpace: 'pre-wrap' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--danger)' },
  '.cm-diagnostic-warning': { borderLeft: '3px solid var(--warning)' },
  '.cm-diagnostic-info, .cm-note': { borderLeft: '3px solid var(--ice)' },
  '.cm-diagnosticAction': { background: 'var(--text)', color: 'var(--surface)', padding: '0.1rem 0.5rem' },
});

export const theme = [layout, syntaxHighlighting(colors)];
