<script lang="ts">
  import { copyText } from '../export.ts';
  import IconButton from './IconButton.svelte';

  const { label, text }: { label: string; text: string } = $props();
  let copied = $state<boolean>();

  async function copy() {
    copied = await copyText(text);
    setTimeout(() => (copied = undefined), 1500);
  }
</script>

<IconButton icon={copied === undefined ? 'copy' : copied ? 'check' : 'error'} {label} disabled={!text} onclick={copy} />
<span class="visually-hidden" aria-live="polite">
  {copied === undefined ? '' : copied ? 'Copied' : 'Could not copy'}
</span>
