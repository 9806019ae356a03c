/** Each is downloaded when it is first opened. */
export const DIALOGS = {
  connect: () => import('./ConnectDialog.svelte'),
  drafts: () => import('./DraftsDialog.svelte'),
  examples: () => import('./ExamplesDialog.svelte'),
  files: () => import('./FilesDialog.svelte'),
  help: () => import('./HelpDialog.svelte'),
  import: () => import('./ImportDialog.svelte'),
  lessons: () => import('./LessonsDialog.svelte'),
  tables: () => import('./TablesDialog.svelte'),
  types: () => import('./TypeReferenceDialog.svelte'),
};

export type DialogName = keyof typeof DIALOGS;
