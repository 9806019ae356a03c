<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: Record<Value, string>;
    value: Value;
    onchange: (value: Value) => void;
    /** Leaves the label to screen readers. */
    bare?: boolean;
    small?: boolean;
  }
  const { label, options, value, onchange, bare = false, small = false }: Props = $props();
  const id = $props.id();

  function choose({ currentTarget: select }: { currentTarget: HTMLSelectElement }) {
    onchange(select.value as Value);
    // The choice may have been declined.
    select.value = value;
  }
</script>

<span class="choice" class:small>
  <label for={id} class={bare ? 'visually-hidden' : 'soft'}>{label}</label>
  <select {id} {value} onchange={choose}>
    {#each Object.entries<string>(options) as [key, text] (key)}
      <option value={key}>{text}</option>
    {/each}
  </select>
</span>

<style>
  .choice {
    position: relative;
    display: inline-flex;
    align-items: center;
    gap: 0.45rem;
    min-width: 0;
  }
  select {
    flex: 1;
    min-width: 0;
    padding-right: 1.7rem;
    appearance: none;
    font-weight: 520;
    text-overflow: ellipsis;
    cursor: pointer;
  }
  .small select {
    max-width: 15rem;
    height: 1.65rem;
    padding-left: 0.5rem;
    font-size: 0.8125rem;
  }
  .small.choice::after {
    bottom: 0.72rem;
  }
  .choice::after {
    content: '';
    position: absolute;
    right: 0.7rem;
    bottom: 0.9rem;
    width: 0.35rem;
    height: 0.35rem;
    border: solid var(--text-soft);
    border-width: 0 1.5px 1.5px 0;
    rotate: 45deg;
    pointer-events: none;
  }
</style>
