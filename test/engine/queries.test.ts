import { describe, expect, test } from 'vitest';
import { cases, columnsOf, query } from './sample.ts';

const QUERIES = {
  names: `
    SELECT "NAME", Staff.ID, sparkflake.public.staff.team FROM staff WHERE id = 1 → Ada, 1, core
    SELECT $2, s.$1 FROM staff s WHERE $1 = 2 → Bo, 2
    SELECT id * 2 AS twice, twice + 1 FROM staff WHERE twice = 4 → 4, 5
    SELECT id + 10 AS id, id FROM staff WHERE id = 1 → 11, 1
    SELECT -id AS id FROM staff ORDER BY id LIMIT 1 → -5
    SELECT name FROM IDENTIFIER('public.staff') WHERE IDENTIFIER('id') = 3 → Cy
    SELECT COUNT(*) FROM TABLE('staff'), sparkflake..teams, dual → 15
    SELECT a, b FROM (SELECT 1, 2) AS t (a, b) → 1, 2
    SELECT 1 AS "a b", 2 AS "A B", "a b" + "A B", FROM dual → 1, 2, 3`,
  star: `
    SELECT * EXCLUDE (boss, pay) REPLACE (id * 2 AS id) RENAME name AS who FROM staff WHERE who = 'Bo' → 4, Bo, core
    SELECT * ILIKE '%am%' FROM staff WHERE id = 1 → Ada, core
    SELECT t.*, s.id FROM teams t, staff s WHERE floor = 3 AND id = 1 → ops, 3, 1
    SELECT {*}, {* EXCLUDE floor} FROM teams WHERE floor = 1 → {"FLOOR":1,"TEAM":"core"}, {"TEAM":"core"}
    SELECT COUNT(*), COUNT(s.*) FROM staff s → 5, 3
    SELECT id FROM staff WHERE id IN (** [2, 9]) → 2`,
  order: `
    SELECT pay FROM staff ORDER BY pay → 40.00 | 70.50 | 70.50 | 90.00 | NULL
    SELECT id FROM staff ORDER BY pay DESC, id DESC → 5 | 1 | 3 | 2 | 4
    SELECT id FROM staff ORDER BY team NULLS FIRST, 1 LIMIT 2 OFFSET 1 → 1 | 2
    SELECT team, floor FROM teams ORDER BY ALL DESC → web, 2 | ops, 3 | core, 1
    SELECT TOP 2 id FROM staff ORDER BY -id → 5 | 4
    SELECT id FROM staff ORDER BY id OFFSET 3 ROWS FETCH FIRST 1 ROW ONLY → 4
    SELECT id FROM staff ORDER BY id LIMIT NULL OFFSET 4 → 5
    SELECT DISTINCT UPPER(team) FROM staff ORDER BY UPPER(team) DESC → NULL | WEB | CORE
    SELECT value FROM TABLE(FLATTEN([10, 'a', 9.5, TRUE, [1]])) ORDER BY 1 → true | 9.5 | 10 | "a" | [1]`,
  joins: `
    SELECT * FROM teams JOIN (SELECT id, team FROM staff) USING (team) WHERE id = 4 → web, 2, 4
    SELECT team, id, floor FROM staff NATURAL FULL JOIN teams WHERE id IS NULL OR floor IS NULL ORDER BY id → NULL, 5, NULL | ops, NULL, 3
    SELECT t.team, COUNT(id) FROM staff s RIGHT JOIN teams t ON s.team = t.team GROUP BY 1 ORDER BY 1 → core, 2 | ops, 0 | web, 2
    SELECT COUNT(*) FROM staff JOIN teams → 15
    SELECT COUNT(*) FROM teams t LEFT JOIN (staff a JOIN staff b ON a.boss = b.id) ON t.team = a.team → 4
    SELECT COUNT(*) FROM teams t FULL JOIN staff s ON t.floor > s.id + 1 → 7
    SELECT t.team, n FROM teams t, LATERAL (SELECT MAX(name) AS n FROM staff WHERE team = t.team) ORDER BY 1 → core, Bo | ops, NULL | web, Di
    SELECT id, floor FROM staff s ASOF JOIN teams t MATCH_CONDITION (s.id > t.floor) ORDER BY id → 1, NULL | 2, 1 | 3, 2 | 4, 3 | 5, 3
    SELECT id, floor FROM staff s ASOF JOIN teams t MATCH_CONDITION (s.id <= t.floor) USING (team) WHERE id < 3 ORDER BY id → 1, 1 | 2, NULL
    SELECT t.team, id FROM staff s, teams t WHERE s.team (+) = t.team AND pay (+) > 80 AND floor < 3 ORDER BY 1 → core, 1 | web, NULL
    SELECT a.id, c.name FROM staff c, staff b, staff a WHERE b.boss = c.id(+) AND a.boss = b.id(+) AND a.id > 2 ORDER BY 1 → 3, NULL | 4, Ada | 5, Ada`,
  grouping: `
    SELECT team, SUM(pay) AS total FROM staff GROUP BY ALL HAVING total > 120 → core, 160.50
    SELECT id % 2 AS odd, COUNT(*) FROM staff GROUP BY odd ORDER BY 1 → 0, 2 | 1, 3
    SELECT (id % 2) + 1 FROM staff GROUP BY id % 2 ORDER BY SUM(id) → 1 | 2
    SELECT team, GROUPING(team), COUNT(*) FROM staff GROUP BY ROLLUP (team) ORDER BY 2, 1 → core, 0, 2 | web, 0, 2 | NULL, 0, 1 | NULL, 1, 5
    SELECT GROUPING_ID(team, boss) AS g FROM staff WHERE id = 2 GROUP BY CUBE (team, boss) ORDER BY g → 0 | 1 | 2 | 3
    SELECT UPPER(team), boss FROM staff WHERE id = 2 GROUP BY GROUPING SETS (UPPER(team), (boss), ()) ORDER BY 1, 2 → CORE, NULL | NULL, 1 | NULL, NULL
    SELECT 'x' AS k, COUNT(*) FROM staff GROUP BY ROLLUP (k) ORDER BY 1 → x, 5 | NULL, 5
    SELECT COUNT(*) FROM staff WHERE FALSE → 0
    SELECT 1 FROM staff HAVING MAX(id) = 5 → 1
    SELECT v:o.K::FLOAT, COUNT(*) FROM docs GROUP BY v:o.K ORDER BY 1 → 1.5, 1 | NULL, 2
    SELECT COUNT(*) FROM (SELECT DISTINCT $1::TIMESTAMP_TZ FROM VALUES ('2024-01-01 01:00 +01:00'), ('2024-01-01 00:00 Z')) → 1
    SELECT COUNT(*) FROM VALUES ('2024-01-01 01:00 +01:00'), ('2024-01-01 00:00 Z') GROUP BY $1::TIMESTAMP_TZ → 2`,
  subqueries: `
    SELECT name FROM staff s WHERE pay = (SELECT MAX(pay) FROM staff WHERE team = s.team) ORDER BY 1 → Ada | Cy
    SELECT team FROM teams t WHERE NOT EXISTS (SELECT 1 FROM staff WHERE team = t.team) → ops
    SELECT COUNT(*) FROM teams WHERE team NOT IN (SELECT team FROM staff) → 0
    SELECT id FROM staff WHERE id > ALL (SELECT floor FROM teams) AND id <> ANY (SELECT 4) → 5
    SELECT id FROM staff WHERE (team, id) IN (SELECT team, floor FROM teams) → 1
    SELECT id FROM staff WHERE (team, boss) IN (('web', 3), ('ops', 1)) → 4
    SELECT (SELECT id FROM staff WHERE FALSE), (SELECT name FROM staff ORDER BY id DESC LIMIT 1) → NULL, Ed
    SELECT team, (SELECT MAX(floor) FROM teams WHERE team = s.team) FROM staff s GROUP BY team ORDER BY 1 → core, 1 | web, 2 | NULL, NULL
    SELECT id FROM staff s WHERE EXISTS (SELECT 1 FROM docs WHERE ARRAY_SIZE(FILTER(v:n, x -> x::INT = s.id + 2)) > 0) ORDER BY 1 → 1 | 2
    SELECT id FROM staff s WHERE 2 = (WITH own AS (SELECT * FROM staff WHERE boss = s.id) SELECT COUNT(*) FROM own) ORDER BY 1 → 1 | 3`,
  sets: `
    SELECT team FROM teams MINUS SELECT team FROM staff → ops
    SELECT 1 UNION SELECT 2 INTERSECT SELECT 2 ORDER BY 1 → 1 | 2
    SELECT id FROM staff EXCEPT SELECT 1 EXCEPT SELECT 2 EXCEPT SELECT 3 UNION ALL SELECT 4 ORDER BY 1 → 4 | 4 | 5
    SELECT 1.5 UNION ALL SELECT '2' UNION ALL SELECT NULL → 1.50000 | 2.00000 | NULL
    SELECT 1 AS a, 2 AS b UNION ALL BY NAME SELECT 3 AS c, 4 AS a → 1, 2, NULL | 4, NULL, 3
    (SELECT id FROM staff ORDER BY id DESC LIMIT 1) UNION ALL (SELECT 0) ORDER BY 1 LIMIT 5 → 0 | 5`,
  'common tables': `
    WITH a AS (SELECT 1 AS x UNION ALL SELECT 2), b (y) AS (SELECT SUM(x) FROM a) SELECT * FROM a, b ORDER BY 1 → 1, 3 | 2, 3
    WITH staff AS (SELECT MAX(id) AS id FROM staff) SELECT * FROM staff → 5
    WITH a AS (SELECT 1) SELECT * FROM (WITH a AS (SELECT 2) SELECT * FROM a), a → 2, 1
    WITH v (x) AS (VALUES (1), (2)) SELECT SUM(x) FROM v → 3
    WITH r (n, s) AS (SELECT 1, 'a' UNION ALL SELECT n + 1, s || 'b' FROM r WHERE n < 3) SELECT * FROM r → 1, a | 2, ab | 3, abb
    WITH RECURSIVE up AS (SELECT id, boss FROM staff WHERE id = 4 UNION ALL SELECT s.id, s.boss FROM up JOIN staff s ON s.id = up.boss) SELECT id FROM up → 4 | 3 | 1
    WITH r (n) AS (SELECT 1 UNION ALL SELECT 5 UNION ALL SELECT n + 1 FROM r WHERE n IN (1, 5)) SELECT SUM(n) FROM r → 14`,
  'CONNECT BY': `
    SELECT LEVEL, SYS_CONNECT_BY_PATH(name, '/') FROM staff START WITH boss IS NULL CONNECT BY boss = PRIOR id ORDER BY id → 1, /Ada | 2, /Ada/Bo | 2, /Ada/Cy | 3, /Ada/Cy/Di | 3, /Ada/Cy/Ed
    SELECT name, CONNECT_BY_ROOT name FROM staff WHERE LEVEL = 3 START WITH id = 4 CONNECT BY PRIOR boss = id → Ada, Di`,
  FLATTEN: `
    SELECT id, f.index, f.value FROM docs, LATERAL FLATTEN(v:tags) f → 1, 0, "a" | 1, 1, "b"
    SELECT id, f.value FROM docs, TABLE(FLATTEN(INPUT => v, PATH => 'tags', OUTER => TRUE)) f → 1, "a" | 1, "b" | 2, NULL | 3, NULL
    SELECT * FROM TABLE(FLATTEN([5, NULL, 7])) → 1, NULL, [0], 0, 5, [5,undefined,7] | 1, NULL, [2], 2, 7, [5,undefined,7]
    SELECT key, path FROM TABLE(FLATTEN({'a': {'b': [1]}}, RECURSIVE => TRUE)) → a, a | b, a.b | NULL, a.b[0]
    SELECT path FROM TABLE(FLATTEN({'a': {'b': [1]}}, RECURSIVE => TRUE, MODE => 'object')) → a | a.b
    SELECT b.value FROM TABLE(FLATTEN([[1], [2, 3]])) a, LATERAL FLATTEN(a.value) b → 1 | 2 | 3
    SELECT x FROM docs CROSS JOIN LATERAL FLATTEN(v:n) AS f (seq, key, path, index, x, this) WHERE id = 2 → null | 4
    SELECT index, value FROM TABLE(SPLIT_TO_TABLE('a,,b', ',')) → 1, a | 2,  | 3, b
    SELECT value FROM teams, LATERAL STRTOK_SPLIT_TO_TABLE(team, 'or') WHERE floor = 1 → c | e`,
  'paths and lambdas': `
    SELECT v:tags[1], v['o']['K'], v:o.k, v:"o"."K"::NUMBER(3,2) FROM docs WHERE id = 1 → "b", 1.5, NULL, 1.50
    SELECT v:o, v:o IS NULL, v:o::VARCHAR, v:missing FROM docs WHERE id = 2 → null, false, NULL, NULL
    SELECT TRANSFORM(v:n, x INT -> x * id) FROM docs ORDER BY id → [1,2,3] | [undefined,8] | NULL
    SELECT FILTER(v:n, x -> x > 1) FROM docs WHERE id = 1 → [2,3]
    SELECT REDUCE(v:n, 0, (total, x) -> total + x::INT) FROM docs ORDER BY id → 6 | NULL | NULL
    SELECT REDUCE([1, 2], [], (acc, x) -> ARRAY_PREPEND(acc, x)), REDUCE([], 'z', (acc, x) -> acc || x) → [2,1], z
    SELECT TRANSFORM([[1, 2], [3]], a -> TRANSFORM(a, b INT -> b + ARRAY_SIZE(a))) → [[3,4],[4]]
    SELECT r FROM docs, LATERAL (SELECT TRANSFORM(v:tags, x -> id) AS r) WHERE id = 1 → [1,1]
    SELECT TRANSFORM([1], x INT -> x + (SELECT MAX(id) FROM staff)) → [6]
    SELECT TRANSFORM(ARRAY_AGG(id) WITHIN GROUP (ORDER BY id), x INT -> -x) FROM docs → [-1,-2,-3]`,
  PIVOT: `
    SELECT * FROM (SELECT team, pay FROM staff) PIVOT (SUM(pay) FOR team IN ('core', 'ops')) → 160.50, NULL
    SELECT * FROM (SELECT boss, team, id FROM staff WHERE boss > 0) PIVOT (MAX(id) FOR team IN (ANY ORDER BY team) DEFAULT ON NULL (0)) ORDER BY 1 → 1, 2, 3, 0 | 3, 0, 4, 5
    WITH s AS (SELECT team, id FROM staff) SELECT "'web'" FROM s PIVOT (COUNT(id) FOR team IN (SELECT team FROM teams)) → 2
    SELECT * FROM (SELECT name, id, boss FROM staff WHERE id < 3) UNPIVOT (n FOR role IN (id, boss AS chief)) → Ada, ID, 1 | Bo, ID, 2 | Bo, CHIEF, 1
    SELECT n FROM (SELECT id, boss FROM staff WHERE id = 1) UNPIVOT INCLUDE NULLS (n FOR role IN (id, boss)) → 1 | NULL`,
  'GENERATOR and SAMPLE': `
    SELECT SEQ4(), ROW_NUMBER() OVER (ORDER BY SEQ8()) FROM TABLE(GENERATOR(ROWCOUNT => 2)) → 0, 1 | 1, 2
    SELECT MAX(SEQ1()), MIN(SEQ1(1)) FROM TABLE(GENERATOR(ROWCOUNT => 300)) → 127, -128
    SELECT COUNT(*) FROM staff SAMPLE (2 ROWS) → 2
    SELECT COUNT(*) FROM staff s TABLESAMPLE BERNOULLI (100), teams SAMPLE SYSTEM (100) SEED (7) → 15
    SELECT COUNT(*) BETWEEN 800 AND 1200 FROM (SELECT 1 FROM TABLE(GENERATOR(ROWCOUNT => 10000))) SAMPLE (10) → true`,
};

describe.each(Object.entries(QUERIES))('%s', (_, table) => {
  test.each(cases(table))('%s', (sql, rows) => expect(query(sql)).toBe(rows));
});

test.each(
  cases(`
    SELECT id, Name AS who, pay "Pay", id + 1, 'a' FROM staff → ID; WHO; Pay; ID + 1; 'A'
    SELECT * FROM VALUES (1, 2) → COLUMN1; COLUMN2
    SELECT * FROM staff JOIN teams USING (team) → TEAM; ID; NAME; BOSS; PAY; FLOOR
    SELECT * FROM teams PIVOT (SUM(floor) FOR team IN ('web', 'ops' AS o)) → 'web'; O`),
)('names the columns of %s', (sql, names) => {
  expect(
    columnsOf(sql)
      .map(({ name }) => name)
      .join('; '),
  ).toBe(names);
});
