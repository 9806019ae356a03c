<script lang="ts" module>
  type Editors = typeof import('../editor/index.ts');

  let loading: Promise<Editors> | undefined;
  /** In a later task, so that the first SQL is drawn before the network has more to do. */
  const loadEditors = () =>
    (loading ??= new Promise((resolve) => setTimeout(resolve)).then(() => import('../editor/index.ts')));
</script>

<script lang="ts" generics="View extends { destroy(): void }">
  interface Props {
    /** Shown as plain text until CodeMirror has loaded. */
    text: string;
    create: (editors: Editors, parent: HTMLElement) => View;
    view?: View;
  }
  let { text, create, view = $bindable() }: Props = $props();
  let failed = $state(false);

  function mount(parent: HTMLElement) {
    let created: View | undefined;
    let gone = false;
    loadEditors().then(
      (editors) => gone || (view = created = create(editors, parent)),
      () => (failed = true),
    );
    return () => {
      gone = true;
      if (view === created) view = undefined;
      created?.destroy();
    };
  }
</script>

<div class="code" {@attach mount}>
  {#if !view}<pre>{text}</pre>{/if}
  {#if failed}<p class="empty" role="alert">The editor could not be downloaded. Reload the page.</p>{/if}
</div>

<style>
  .code {
    flex: 1 1 auto;
    min-height: 0;
    overflow: hidden;
  }
  pre {
    padding: 0.6rem 1rem 0.6rem 3rem;
    font-size: var(--code-size);
    line-height: 1.6;
  }
  @media (max-width: 56rem) {
    pre,
    .code :global(.cm-editor) {
      max-height: 55vh;
    }
  }
</style>
