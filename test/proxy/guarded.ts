import { checkStatement } from '../../proxy/policy/index.ts';
import { objectKey, targetsOf } from '../../proxy/policy/scope.ts';
import { uploadStatements } from '../../proxy/upload.ts';
import type { Warehouse } from '../../runtime/warehouse.ts';

const context = { role: 'LEARNER', warehouse: 'WH', database: 'SPARKFLAKE', schema: 'PUBLIC' };

/** The default policy of one session, without a proxy. `check` throws what the proxy would answer. */
export function defaultPolicy() {
  const scope = { context, allowWrites: false, allowUse: targetsOf(context), temporary: new Set<string>() };
  function check(sql: string): void {
    const { creates, drops } = checkStatement(sql, scope);
    if (drops) scope.temporary.delete(objectKey(drops, context));
    if (creates) scope.temporary.add(objectKey(creates, context));
  }
  return { scope, check };
}

/** A session of the local engine that takes only what a proxy would pass on. */
export function guarded(session: Warehouse): Warehouse {
  const { scope, check } = defaultPolicy();
  return {
    execute(sql) {
      check(sql);
      return session.execute(sql);
    },
    upload(stage, path, bytes) {
      uploadStatements({ stage, path, bytes }, scope);
      session.upload!(stage, path, bytes);
    },
    close: () => session.close(),
  };
}
