import type { SessionContext } from '../../engine/arrow/protocol.ts';

export type UseKind = keyof SessionContext;

/** Something that USE may choose, by the exact parts of its name. */
export interface UseTarget {
  readonly kind: UseKind;
  readonly name: readonly string[];
}

export interface Policy {
  readonly allowWrites: boolean;
  /** Beside the role, warehouse and database that a session starts with. A database stands for all its schemas. */
  readonly allowUse: readonly UseTarget[];
}

export interface ObjectName {
  readonly family: 'table' | 'view' | 'function' | 'stage' | 'other';
  readonly parts: readonly string[];
}

/** All that the policy knows of the session that sent a statement. */
export interface Scope extends Policy {
  readonly context: SessionContext;
  /** The `objectKey` of each temporary object that the session has made. */
  readonly temporary: ReadonlySet<string>;
}

/** What a statement that the policy lets through does to the session's temporary objects. */
export interface Effect {
  readonly creates?: ObjectName;
  /** It creates nothing if the name is taken, perhaps by a permanent object. */
  readonly ifNotExists?: boolean;
  readonly drops?: ObjectName;
}

export function objectKey({ family, parts }: ObjectName, { database, schema }: SessionContext): string {
  return JSON.stringify([family, ...[database, schema].slice(0, Math.max(0, 3 - parts.length)), ...parts]);
}

export function targetsOf(context: SessionContext): UseTarget[] {
  return (['role', 'warehouse', 'database'] as const).flatMap((kind) =>
    context[kind] ? [{ kind, name: [context[kind]] }] : [],
  );
}
