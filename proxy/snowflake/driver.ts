import type { Connection, ConnectionOptions } from 'snowflake-sdk';
import type { ConnectionSettings } from './settings.ts';

type Driver = typeof import('snowflake-sdk');

/** The driver reads these as it loads. Without the first, it probes cloud metadata addresses and calls AWS. */
const QUIET_DRIVER = {
  SNOWFLAKE_DISABLE_PLATFORM_DETECTION: 'true',
  SNOWFLAKE_DISABLE_MINICORE: 'true',
  SF_TELEMETRY_DISABLE_CONNECTION_SHAPE: 'true',
};

const FIXED_OPTIONS = {
  application: 'Sparkflake',
  // A learner is waiting, and can press Run again.
  sfRetryMaxLoginRetries: 0,
  // Each chunk that is fetched ahead is held whole in memory.
  resultPrefetch: 1,
  rowStreamHighWaterMark: 1024,
  clientSessionKeepAlive: false,
  serverSessionKeepAlive: false,
};

let loading: Promise<Driver> | undefined;

/** The only place that may import the driver's code: a static import would run before the variables are set. */
export function loadDriver(): Promise<Driver> {
  Object.assign(process.env, QUIET_DRIVER);
  return (loading ??= import('snowflake-sdk').then(({ default: driver }) => {
    // The stock variant parser evaluates a cell as JavaScript.
    const asIs = (text: string) => text;
    driver.configure({ logLevel: 'OFF', jsonColumnVariantParser: asIs, xmlColumnVariantParser: asIs });
    return driver;
  }));
}

export async function createConnection({ options }: ConnectionSettings): Promise<Connection> {
  const driver = await loadDriver();
  return driver.createConnection({
    ...driver.normalizeConnectionOptions(options),
    ...FIXED_OPTIONS,
  } as ConnectionOptions);
}
