/** Each is downloaded when it is first opened. */
export const DIALOGS = {
  connect: () => import('./ConnectDialog.svelte'),
  drafts: () => import('./DraftsDialog.svelte'),
};

export type DialogName = keyof typeof DIALOGS;
