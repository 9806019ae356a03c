import { fileURLToPath } from 'node:url';
import { type ProxyOptions, type RunningProxy, startProxy } from '../../proxy/server.ts';
import { findConnection } from '../../proxy/snowflake/settings.ts';
import { PASSWORD, USER } from './login.ts';
import { StandIn } from './server.ts';

export { ACCESS_TOKEN, PASSWORD } from './login.ts';
export { countingRowset, rowsetOf, textRowset } from './rowset.ts';
export { StandIn } from './server.ts';

const WEB_ROOT = fileURLToPath(new URL('../../dist/web', import.meta.url));

/** The variables that point a proxy, also one in another process, at the stand-in. */
export function variablesFor(standIn: StandIn): Record<string, string> {
  return {
    SNOWFLAKE_DISABLE_PLATFORM_DETECTION: 'true',
    SNOWFLAKE_ACCESS_URL: standIn.url,
    SNOWFLAKE_ACCOUNT: 'standin',
    SNOWFLAKE_USER: USER,
    SNOWFLAKE_PASSWORD: PASSWORD,
    SNOWFLAKE_ROLE: 'LEARNER',
    SNOWFLAKE_WAREHOUSE: 'CLASS_WH',
  };
}

/** The whole environment of a process in which the connection `name` is the stand-in. */
export function namedVariablesFor(standIn: StandIn, name: string): Record<string, string> {
  const { SNOWFLAKE_DISABLE_PLATFORM_DETECTION, ...keys } = variablesFor(standIn);
  const infix = `_CONNECTIONS_${name.toUpperCase()}_`;
  return {
    ...Object.fromEntries(Object.entries(keys).map(([key, value]) => [key.replace('_', infix), value])),
    SNOWFLAKE_DISABLE_PLATFORM_DETECTION: SNOWFLAKE_DISABLE_PLATFORM_DETECTION!,
    SNOWFLAKE_HOME: fileURLToPath(new URL('no-such-folder', import.meta.url)),
  };
}

export interface ProxyWithStandIn extends RunningProxy {
  readonly standIn: StandIn;
  /** Each entry of the proxy's log. */
  readonly logged: Record<string, unknown>[];
}

/** The real proxy and driver, with a stand-in for an account. `variables` go over those of `variablesFor`. */
export async function startProxyWithStandIn(
  options: ProxyOptions & { readonly variables?: Record<string, string> } = {},
): Promise<ProxyWithStandIn> {
  // The driver would send even a loopback request to HTTP_PROXY.
  for (const name of Object.keys(process.env)) if (/^(https?|all)_proxy$/i.test(name)) delete process.env[name];
  const standIn = await StandIn.start();
  const logged: Record<string, unknown>[] = [];
  const proxy = await startProxy({
    connections: [findConnection(undefined, { ...variablesFor(standIn), ...options.variables })!],
    webRoot: WEB_ROOT,
    log: (event, fields) => logged.push({ event, ...fields }),
    ...options,
  });
  let closing: Promise<void> | undefined;
  return { ...proxy, standIn, logged, close: () => (closing ??= proxy.close().then(() => standIn.close())) };
}
