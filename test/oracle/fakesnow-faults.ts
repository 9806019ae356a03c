const FAULTS: readonly (readonly [RegExp, string])[] = [];

export function fakesnowFault(sql: string): string | undefined {
  return FAULTS.find(([pattern]) => pattern.test(sql))?.[1];
}
