-- Whether it matches
SELECT id, s RLIKE 'an', s RLIKE '^[A-Z]', regexp(s, '\\d+%'), regexp_like(s, 'a|x'), s NOT RLIKE '\\s\\s', s RLIKE '', s RLIKE 'x*', s RLIKE NULL FROM strings
SELECT s, s RLIKE '^\\w+$', s RLIKE 'b$', s RLIKE 'a.', s RLIKE '^$', s RLIKE 'b\\z', s RLIKE '\\r$', s RLIKE '^[^,]+$', s RLIKE '(^|,)b(,|$)' FROM VALUES ('ab'), ('ab\n'), ('ab\r\n'), ('ab\n\n'), ('a\r'), ('a\u2028'), ('\n'), ('a,b\n') AS t(s)
SELECT id, s RLIKE '(?i)SPARK', s RLIKE '(?i)çà', s RLIKE '(?iu)çà', s RLIKE '(?s)".*x', s RLIKE '(?m)^\\tx$', s RLIKE '(?x) b a # comment', s RLIKE '\\Qc.d\\E' FROM strings
SELECT id, s RLIKE '\\bet\\b', s RLIKE '\\bl\\b', s RLIKE '(an)\\1', s RLIKE 'a(?!n)', s RLIKE '\\p{Lu}{2}', s RLIKE '\\p{IsHan}', s RLIKE '[\\p{L}&&[^a-zA-Z]]', s RLIKE '\\p{Punct}' FROM strings
SELECT s, s RLIKE '[]a]', s RLIKE '[\\^\\-]', s RLIKE '[^\\\\\\[]', s RLIKE '[\\w-.]', s RLIKE '\\s', s RLIKE '\\x41|\\u00e9|\\011' FROM VALUES (']'), ('^'), ('-'), ('\\'), ('['), ('.'), ('\u000b'), ('é'), ('\t') AS t(s)
SELECT id, p, s RLIKE p FROM strings, VALUES ('a.a'), ('(?i)^sp[a-c]'), ('\\d\\d\\%'), ('[\\s,]{2}'), ('\\bwords\\b'), ('x$'), (NULL) AS u(p)
SELECT s RLIKE '(' FROM strings
SELECT s RLIKE '*a' FROM strings
SELECT s RLIKE '[b-a]' FROM strings
SELECT s RLIKE '\\y' FROM strings
SELECT s RLIKE concat('(', t) FROM strings
SELECT s RLIKE '\\Ga' FROM strings -- refused
SELECT s RLIKE '(a)?\\1' FROM strings -- refused

-- Extracting
SELECT id, regexp_extract(s, '(\\w+) (\\w+)', 2), regexp_extract(s, '[a-z]+', 0), regexp_extract(s, '(x)?(a)'), regexp_extract(s, '(?:S|b)(.)') FROM strings
SELECT id, regexp_extract(s, '(b|ban)', 1), regexp_extract(s, '(.*?)a'), regexp_extract(s, '(.*)a(.*)', 2), regexp_extract(s, '(?<=a)(.)'), regexp_extract(s, '(a++)(n)', 2) FROM strings
SELECT s, regexp_extract(s, '\\.(\\w+)$'), regexp_extract(s, '\\w+$', 0), regexp_extract(s, '^(.*)$'), regexp_extract(s, '([^.]+)$'), regexp_replace(s, '\\.csv$', '') FROM VALUES ('a.b.csv'), ('a.csv\n'), ('a.csv\r\n'), ('a\nb'), ('') AS t(s)
SELECT id, regexp_extract(s, '(.)(.)(.)', id % 4), regexp_extract(s, concat('(.)', t), 1) FROM strings
SELECT regexp_extract(s, 'a') FROM strings
SELECT id, regexp_extract(s, 'never') FROM strings
SELECT regexp_extract(s, '(a)', -1) FROM strings
SELECT id, regexp_extract_all(s, '(\\w)\\w*'), regexp_extract_all(s, '\\w+', 0), regexp_extract_all(s, '(a)|(n)', 2), regexp_extract_all(t, 'a*', 0), regexp_extract_all(s, NULL) FROM strings WHERE id <> 5
SELECT id, regexp_substr(s, '[a-z]{3}'), regexp_substr(s, 'S*'), regexp_count(s, 'a'), regexp_count(s, '\\s+'), regexp_count(s, 'an|a'), regexp_instr(s, '語|a'), regexp_instr(s, '(?=a)'), regexp_instr(s, '(a)(n)', 2) FROM strings

-- Replacing
SELECT id, regexp_replace(s, 'a', '$0$0'), regexp_replace(s, '\\s+', ' '), regexp_replace(s, '(\\w)(\\w+)', '$2$1'), regexp_replace(s, '[^a-z]', ''), regexp_replace(s, ',', '\\$\\\\') FROM strings
SELECT id, regexp_replace(s, '(?<first>\\w)\\w*', '$' '{first}.'), regexp_replace(s, '(a)', '$11'), regexp_replace(s, '^\\s+|\\s+$', ''), regexp_replace(s, '^.', '*'), regexp_replace(s, 'a', t), regexp_replace(s, '^.', '*', 3) FROM strings
SELECT id, regexp_replace(s, 'a*', '-'), regexp_replace(s, '', '-'), regexp_replace(s, '.*', 'x'), regexp_replace(s, '\\b', '|'), regexp_replace(s, '(?>a|an)(n)', '<$1>') FROM strings WHERE id <> 5
SELECT regexp_replace(s, 'a', '$1') FROM strings
SELECT regexp_replace(s, 'a', 'x', 0) FROM strings
SELECT regexp_replace(s, 'a', 'x', n) FROM strings

-- Splitting
SELECT id, split(s, ','), split(s, '\\.'), split(s, ' ', 2), split(s, 'a', 1), split(s, ',', 0), split(s, 'an', 5) FROM strings
SELECT id, split(s, '\\s+'), split(s, '[,.]'), split(s, '\\s*,\\s*'), split(s, '\\W+'), split(s, '[,.]', 3), split(s, ',,|an'), split(s, '.') FROM strings
SELECT id, split(s, ''), split(s, '', 2), split(s, t), split(s, ',', n), split(s, '(?=a)') FROM strings
SELECT id, split(s, 'x*'), split(s, '|'), split(s, '(?:)') FROM strings WHERE id <> 5
SELECT regexp_replace(s, 'x*', '-') FROM strings WHERE id = 5 -- differs: Java also matches nothing between the halves of an emoji, and so destroys it
