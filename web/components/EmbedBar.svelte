<script lang="ts">
  import { linkTo } from '../links/address.ts';
  import { encodeLink } from '../links/link.ts';
  import { usePlayground } from '../state/context.ts';
  import Icon from './Icon.svelte';

  const playground = usePlayground();
  let href = $state(linkTo(location.hash.slice(1)));

  $effect(() => {
    let latest = true;
    // A source that has outgrown a link keeps the last link that fitted.
    encodeLink(playground.project).then(
      (fragment) => latest && (href = linkTo(fragment)),
      () => {},
    );
    return () => (latest = false);
  });
</script>

<header>
  <h1><img src="icon.svg" alt="" />Sparkflake</h1>
  <a class="button quiet small" {href} target="_blank" rel="noopener">Open in a new tab <Icon name="enlarge" /></a>
</header>

<style>
  header,
  h1 {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 0.35rem;
  }
  header {
    padding: 0.25rem 0;
  }
  h1 {
    font-size: 0.875rem;
  }
  img {
    width: 1.2rem;
    height: 1.2rem;
  }
  a {
    text-decoration: none;
  }
</style>
