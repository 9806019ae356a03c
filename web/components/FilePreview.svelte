<script lang="ts">
  import { simpleString } from '../../compiler/types/names.ts';
  import type { ImportOptions } from '../../runtime/files/options.ts';
  import { fixLabel } from '../files/labels.ts';
  import { byteSize, counted } from '../format.ts';
  import type { ProjectFile } from '../project.ts';
  import { usePlayground } from '../state/context.ts';
  import Choice from './Choice.svelte';
  import FileOptions from './FileOptions.svelte';
  import Icon from './Icon.svelte';

  const TYPES = { text: 'Text', number: 'Number', boolean: 'True or false', date: 'Date or time' };
  const { file }: { file: ProjectFile } = $props();
  const playground = usePlayground();
  const { files } = playground;
  const report = $derived(files.reports[file.id]);
  const canRetype = $derived(['csv', 'json'].includes(report?.detected?.format ?? ''));
  const chosen = $derived(Object.keys(file.options));

  /** Lines to leave out add to those that already are. */
  function apply(fix: ImportOptions) {
    const adds = fix.skip && fix.skip !== 'none' && file.options.skip && file.options.skip !== 'none';
    files.correct(file.name, adds ? { skip: `${file.options.skip},${fix.skip}` } : fix);
  }
  const reset = () => files.correct(file.name, Object.fromEntries(chosen.map((key) => [key, undefined])));
</script>

<div class="head">
  <h4 class="mono">{file.name}</h4>
  <span class="soft">
    {byteSize(file.size)}{#if file.table}, {counted(file.table.rowCount, 'row')}, as the table
      <code>{file.table.name}</code>{/if}
  </span>
  {#if chosen.length && file.content}<button class="button small" onclick={reset}>Undo corrections</button>{/if}
  <button class="button small" aria-label="Remove {file.name}" onclick={() => files.remove(file.name)}>Remove</button>
  {#if file.table && file.content}
    {@const { name } = file.table}
    <button class="button small primary" onclick={() => playground.showTable([name])}>Query it</button>
  {/if}
</div>
{#if !file.content}
  <p class="empty">This browser does not have the file. Add one with this name.</p>
{:else if report?.failure || report?.table}
  <FileOptions {file} detected={report.detected} />
  {#if report.failure}
    <p class="failure" role="alert">
      It cannot be read as a table. {report.failure.message}
      {report.failure.suggestion}
    </p>
  {/if}
  {#if report.notes?.length}
    <ul aria-label="What the import found">
      {#each report.notes as note, index (index)}
        <li class={note.severity}>
          <Icon name={note.severity === 'warning' ? 'alert' : 'info'} />
          <span>{note.message}</span>
          {#each note.fixes ?? [] as fix, at (at)}
            <button class="button small" onclick={() => apply(fix)}>{fixLabel(fix)}</button>
          {/each}
        </li>
      {/each}
    </ul>
  {/if}
  {#if report.table}
    {@const { columns } = report.table}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (keys must be able to scroll it) -->
    <div class="rows" tabindex="0">
      <table class="mono" aria-label="First rows of {file.name}">
        <thead>
          <tr>
            {#each columns as { name, type } (name)}
              {@const forced = file.options[`type.${name}`]}
              <th scope="col">
                <div>{name}</div>
                {#if canRetype}
                  <Choice
                    label="Type of {name}"
                    options={{ '': forced ? 'Auto' : simpleString(type), ...TYPES }}
                    value={forced ?? ''}
                    onchange={(to) => files.correct(file.name, { [`type.${name}`]: to })}
                    bare
                    small
                  />
                {:else}<span class="soft">{simpleString(type)}</span>{/if}
              </th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each report.preview ?? [] as row, index (index)}
            <tr>
              {#each row as text, at (at)}
                <td class:null={text === null}>{text ?? 'NULL'}</td>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
{:else if report}
  <p class="empty">This is not a table. A program can open it by its name.</p>
{/if}

<style>
  .head,
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.3rem 0.6rem;
    overflow-wrap: anywhere;
  }
  .head {
    padding-top: 0.8rem;
    border-top: 1px solid var(--line);
  }
  .head > span,
  li > span {
    flex: 1 1 12rem;
  }
  h4 {
    margin: 0;
  }
  .failure {
    color: var(--danger);
  }
  ul {
    display: grid;
    gap: 0.25rem;
    max-height: 14rem;
    padding: 0;
    overflow: auto;
  }
  li {
    padding: 0.25rem 0.3rem 0.25rem 0.6rem;
    border-radius: var(--radius-small);
    background: var(--surface-sunken);
  }
  .warning {
    background: var(--warning-wash);
  }
  .rows {
    position: relative;
    max-height: 22rem;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius-small);
  }
  table {
    min-width: 100%;
    border-collapse: collapse;
    font-size: 0.8125rem;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--surface-sunken);
    text-align: left;
  }
  th,
  td {
    max-width: 22rem;
    padding: 0.25rem 0.6rem;
    overflow: hidden;
    border-bottom: 1px solid var(--line);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .null {
    color: var(--text-soft);
    font-style: italic;
  }
</style>
