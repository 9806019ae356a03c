// CodeMirror is a third of the page's code. It is loaded through this file, once the first SQL is on show.
export { SourceEditor } from './source-editor.ts';
export { SqlView } from './sql-view.ts';
