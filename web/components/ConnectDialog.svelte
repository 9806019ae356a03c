<script lang="ts">
  import { counted } from '../format.ts';
  import { usePlayground } from '../state/context.ts';
  import Dialog from './Dialog.svelte';

  const CONNECTIONS_FILE = `[workshop]
account = "myorg-myaccount"
user = "ME"
authenticator = "SNOWFLAKE_JWT"
private_key_file = "/path/to/rsa_key.p8"
warehouse = "MY_WAREHOUSE"
database = "MY_DATABASE"
schema = "PUBLIC"`;

  const playground = usePlayground();
  const { connection } = playground;
  let pasted = $state('');

  function join(event: SubmitEvent) {
    event.preventDefault();
    connection.useToken(new URLSearchParams(pasted.split('#')[1]).get('token') ?? pasted.trim());
    useSnowflake();
  }

  function useSnowflake() {
    playground.dialog = undefined;
    void playground.setTarget('snowflake');
  }
</script>

<Dialog title="Connect to Snowflake">
  {#await connection.check()}
    <p class="soft">Looking for the proxy…</p>
  {:then}
    {#if connection.obstacle === 'no-proxy' || connection.obstacle === 'no-credentials'}
      <p>
        {connection.obstacle === 'no-proxy'
          ? 'No Sparkflake proxy serves this page.'
          : 'This server has no Snowflake credentials.'}
        Everything still runs in this browser. To run the same SQL on your own account:
      </p>
      <ol>
        <li>
          Add a connection to <code>~/.snowflake/connections.toml</code>.
          <pre>{CONNECTIONS_FILE}</pre>
        </li>
        <li>
          In a checkout of Sparkflake, start the server with it. <pre>npm start -- --connection workshop</pre>
        </li>
        <li>Open the join link that it prints, and choose <strong>Snowflake</strong> as the target.</li>
      </ol>
      <p class="soft">Your credentials stay in that server. The page never sees them.</p>
    {:else if connection.obstacle === 'framed'}
      <p>A page inside another site runs only in the browser. Open it in a tab of its own to use Snowflake.</p>
    {:else if connection.obstacle === 'not-isolated'}
      <p>
        To wait for Snowflake, the page needs shared memory. Browsers allow that only on <code>localhost</code> or over
        HTTPS, and only if nothing on the way removes the server's <code>Cross-Origin-*</code> headers.
      </p>
    {:else}
      {#if connection.obstacle === 'no-token'}
        <p>
          This server has a Snowflake connection. To use it, open or paste the join link that it printed when it
          started.
        </p>
      {:else if connection.status}
        {@const { allowWrites, limits } = connection.status}
        <p>
          This tab has a token for the proxy. Statements go to Snowflake only when you press Run. Each may take
          {counted(limits.statementSeconds, 'second')} and return {counted(limits.rows, 'row')}.
          {allowWrites ? 'They may change permanent tables.' : 'They may change only temporary objects.'}
        </p>
        {#if connection.context}
          <dl>
            {#each Object.entries(connection.context) as [name, value] (name)}
              <dt class="soft">{name}</dt>
              <dd class="mono">{value ?? 'none'}</dd>
            {/each}
          </dl>
        {/if}
        <p><button class="button primary" onclick={useSnowflake}>Use Snowflake</button></p>
      {/if}
      <form onsubmit={join}>
        <input
          type="password"
          autocomplete="off"
          required
          aria-label="Join link or token"
          placeholder="Join link or token"
          bind:value={pasted}
        />
        <button class="button">Join</button>
      </form>
    {/if}
  {/await}
</Dialog>

<style>
  ol {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.7rem;
    padding-left: 1.2rem;
  }
  pre {
    margin-top: 0.4rem;
    padding: 0.55rem 0.8rem;
    border: 1px solid var(--line);
    border-radius: var(--radius-small);
    background: var(--surface-sunken);
    font-size: 0.8125rem;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.1rem 1rem;
  }
  dt {
    text-transform: capitalize;
  }
  form {
    display: flex;
    gap: 0.4rem;
  }
  input {
    flex: 1;
    min-width: 0;
  }
</style>
