import type { ResetConf, SetConf } from '../plan/statement.ts';
import { listing } from './listing.ts';
import type { Planned, Session } from './planned.ts';

export function planSet({ key, value }: SetConf, session: Session): Planned {
  const { conf } = session.settings;
  if (key === undefined) return listing(['key', 'value'], conf.entries().sort(), session);
  if (value === undefined) return listing(['key', 'value'], [[key, conf.get(key) ?? '<undefined>']], session);
  conf.check(key, value);
  return { ...listing(['key', 'value'], [[key, value]], session), commit: () => conf.set(key, value) };
}

export function planReset({ key }: ResetConf, { settings: { conf } }: Session): Planned {
  return {
    commit: () =>
      (key === undefined ? conf.entries().map(([name]) => name) : [key]).forEach((name) => conf.unset(name)),
  };
}
