/** A name as it is spelled in SQL: bare, or with its double quotes. */
export type Identifier = string;

const MAX_LENGTH = 255;
const BARE = /^[A-Za-z_][A-Za-z0-9_$]*$/;

/** Snowflake's reserved words, and those that cannot stand bare as a column or a table alias. */
const RESERVED = new Set(
  `ALL ALTER AND ANY AS ASOF BETWEEN BY CASE CAST CHECK COLUMN CONNECT CONSTRAINT CREATE CROSS CURRENT CURRENT_DATE
  CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER DELETE DISTINCT DROP ELSE EXCEPT EXISTS FALSE FETCH FOLLOWING FOR FROM FULL
  GRANT GROUP HAVING ILIKE IN INCREMENT INNER INSERT INTERSECT INTERVAL INTO IS JOIN LATERAL LEFT LIKE LIMIT LOCALTIME
  LOCALTIMESTAMP MATCH_CONDITION MINUS NATURAL NOT NULL OF OFFSET ON OR ORDER PIVOT PRIOR QUALIFY REGEXP REVOKE RIGHT
  RLIKE ROW ROWS SAMPLE SELECT SET SOME START TABLE TABLESAMPLE THEN TO TOP TRIGGER TRUE TRY_CAST UNION UNIQUE UNPIVOT
  UPDATE USING VALUES WHEN WHENEVER WHERE WINDOW WITH`.split(/\s+/),
);

export const quoted = (name: string): Identifier => `"${name.replaceAll('"', '""')}"`;

/** The name that Snowflake keeps for a table or a column that Spark code creates. */
export function storedName(sparkName: string): string {
  return sparkName.toUpperCase();
}

/** Spells a name that Snowflake has stored, in the user's own case where that reaches the same object. */
export function spell(stored: string, preferred = stored.toLowerCase()): Identifier {
  if (!BARE.test(stored) || stored !== stored.toUpperCase() || RESERVED.has(stored)) return quoted(stored);
  return BARE.test(preferred) && preferred.toUpperCase() === stored ? preferred : stored.toLowerCase();
}

/** Spells a name that lives only inside one statement, so that any case will do. */
export function identifier(name: string): Identifier {
  if (BARE.test(name) && name.length <= MAX_LENGTH)
    return RESERVED.has(name.toUpperCase()) ? quoted(name.toUpperCase()) : name;
  return quoted(name.length > MAX_LENGTH ? shortened(name) : name || '_');
}

function shortened(name: string): string {
  return name.slice(0, MAX_LENGTH - 15).replace(/[\uD800-\uDBFF]$/, '');
}

/** The name that Snowflake reads from a spelling. */
export function meaningOf(name: Identifier): string {
  return name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name.toUpperCase();
}

/** Hands out spellings that differ in Snowflake's eyes, by numbering the repeats. */
export class UniqueNames {
  private readonly taken: Set<string>;
  private readonly nextNumber = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(taken);
  }

  take(name: string, preferred = identifier(name)): Identifier {
    let spelling = preferred;
    while (this.taken.has(meaningOf(spelling))) {
      const number = this.nextNumber.get(name) ?? 2;
      this.nextNumber.set(name, number + 1);
      spelling = identifier(`${shortened(name)}_${number}`);
    }
    this.taken.add(meaningOf(spelling));
    return spelling;
  }
}
