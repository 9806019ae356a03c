import { SparkflakeError } from '../syntax/errors.ts';
import { checkFixedSetting } from './fixed-settings.ts';
import type { Profile } from './profiles.ts';

const DEFAULTS: Readonly<Record<string, string>> = {
  'spark.sql.ansi.enabled': 'false',
  'spark.sql.caseSensitive': 'false',
  'spark.sql.session.timeZone': 'UTC',
  'spark.sql.timestampType': 'TIMESTAMP_LTZ',
  'spark.sql.mapKeyDedupPolicy': 'EXCEPTION',
  'spark.sql.execution.arrow.useLargeVarTypes': 'false',
  'snowpark.connect.handleIntegralOverflow': 'false',
  'snowpark.connect.temporary.views.create_in_snowflake': 'false',
  'snowpark.connect.views.duplicate_column_names_handling_mode': 'fail',
};

function isTimeZone(name: string): boolean {
  if (/^(Z|(UTC|GMT|UT)?([+-]\d\d?(:?\d\d)?)?)$/.test(name)) return name !== '';
  try {
    return !!new Intl.DateTimeFormat('en', { timeZone: name });
  } catch {
    return false;
  }
}

/** Spark's run-time configuration. Keys that mean nothing here are kept, as Spark keeps them. */
export class Conf {
  private readonly values = new Map<string, string>();

  get(key: string): string | undefined {
    return this.values.get(key) ?? (Object.hasOwn(DEFAULTS, key) ? DEFAULTS[key] : undefined);
  }

  isOn(key: string): boolean {
    return this.get(key)?.trim().toLowerCase() === 'true';
  }

  /** Throws what `set` would. */
  check(key: string, value: string): void {
    checkFixedSetting(key, value);
    const isBadFlag = /^(true|false)$/.test(DEFAULTS[key] ?? '') && !/^\s*(true|false)\s*$/i.test(value);
    const isBadZone = key === 'spark.sql.session.timeZone' && !isTimeZone(value);
    if (!isBadFlag && !isBadZone) return;
    throw new SparkflakeError('analysis', `The value '${value}' in the config "${key}" is invalid.`, {
      code: 'INVALID_CONF_VALUE',
      suggestion: isBadFlag ? 'Use true or false.' : 'Use a time zone name such as UTC or Europe/Paris.',
    });
  }

  set(key: string, value: string): void {
    this.check(key, value);
    this.values.set(key, value);
  }

  unset(key: string): void {
    this.values.delete(key);
  }

  /** Only what has been set. */
  entries(): [string, string][] {
    return [...this.values];
  }
}

/** The settings that change what an expression means, fixed at the moment it is analyzed. */
export interface Settings {
  readonly ansi: boolean;
  readonly caseSensitive: boolean;
  /** Whether integers wrap (or fail, in ANSI mode) at Spark's widths. */
  readonly integralOverflow: boolean;
  readonly timeZone: string;
  readonly profile: Profile;
  readonly conf: Conf;
}

export function settingsOf(conf: Conf, profile: Profile): Settings {
  return {
    ansi: conf.isOn('spark.sql.ansi.enabled'),
    caseSensitive: conf.isOn('spark.sql.caseSensitive'),
    integralOverflow: conf.isOn('snowpark.connect.handleIntegralOverflow'),
    timeZone: conf.get('spark.sql.session.timeZone')!,
    profile,
    conf,
  };
}
