<script lang="ts">
  import type { Language } from '../../runtime/outcome.ts';
  import { EXAMPLES, type Example } from '../examples/index.ts';
  import { LANGUAGES, newProject } from '../project.ts';
  import { usePlayground } from '../state/context.ts';
  import Dialog from './Dialog.svelte';

  const playground = usePlayground();

  function open({ twins }: Example, language: Language) {
    playground.open(newProject(language, twins[language]!), { twins });
  }
</script>

<Dialog title="Examples" wide>
  <p class="soft">Opening one leaves your own work in Drafts.</p>
  {#each Object.entries(EXAMPLES) as [heading, examples] (heading)}
    <h3>{heading}</h3>
    <div class="tiles">
      {#each examples as example (example.title)}
        <div class="tile">
          <h4>{example.title}</h4>
          <p class="soft">{example.summary}</p>
          <div class="languages">
            {#each Object.keys(example.twins) as Language[] as language (language)}
              <button
                class="button small {language}"
                aria-label="{example.title} in {LANGUAGES[language]}"
                onclick={() => open(example, language)}
              >
                {LANGUAGES[language]}
              </button>
            {/each}
          </div>
        </div>
      {/each}
    </div>
  {/each}
</Dialog>

<style>
  h4 {
    margin: 0;
    font-weight: 640;
  }
  .tile p {
    flex: 1;
    font-size: 0.8125rem;
  }
  .languages {
    display: flex;
    gap: 0.35rem;
    margin-top: 0.2rem;
  }
  button {
    color: var(--ember);
  }
  .snowflake-sql {
    color: var(--ice);
  }
</style>
