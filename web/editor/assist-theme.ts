import { EditorView } from '@codemirror/view';

const icon = (letter: string, color: string) => ({ '&:after': { content: `'${letter}'` }, color: `var(--${color})` });

export const assistTheme = EditorView.theme({
  '.cm-hover': { display: 'grid', gap: '0.3rem', padding: '0.5rem 0.75rem', overflowWrap: 'anywhere' },
  '.cm-hover b': { color: 'var(--ember)', fontWeight: 'inherit' },
  '.cm-hover p': { color: 'var(--text-soft)' },
  '.cm-hover-columns': { display: 'grid', gridTemplateColumns: 'auto 1fr', columnGap: '1rem', fontSize: '0.8125rem' },
  '.cm-tooltip.cm-tooltip-autocomplete': { overflow: 'visible' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    maxHeight: '15rem',
    maxWidth: 'min(28rem, 88vw)',
    padding: '0.25rem',
    font: '0.8125rem var(--mono)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0.25rem 0.5rem 0.25rem 0.2rem', borderRadius: '0.3rem' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': { background: 'var(--ice-wash)', color: 'inherit' },
  '.cm-completionMatchedText': { textDecoration: 'none', fontWeight: '700' },
  '.cm-completionDetail': { color: 'var(--text-soft)', fontStyle: 'normal' },
  '.cm-completionIcon': { opacity: '1', fontWeight: '700' },
  '.cm-completionIcon-column': icon('c', 'ember'),
  '.cm-completionIcon-table': icon('t', 'ice'),
  '.cm-completionIcon-variable': icon('v', 'code-type'),
  '.cm-completionIcon-function': icon('ƒ', 'code-function'),
  '.cm-completionIcon-method': icon('m', 'code-function'),
  '.cm-completionIcon-keyword': icon('k', 'text-soft'),
  '.cm-tooltip.cm-completionInfo': { padding: '0.4rem 0.65rem', maxWidth: '20rem', fontSize: '0.8125rem' },
});
