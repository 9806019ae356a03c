-- Case, length and trimming
SELECT id, upper(s), ucase(t), lower(s), lcase(t), initcap(s) FROM strings
SELECT upper('straße'), lower('İSTANBUL ΟΔΟΣ'), initcap('o\'neil-smith\tjr. éCOLE')
SELECT id, length(s), len(bin), char_length(n), character_length(t), octet_length(s), bit_length(s), bit_length(bin) FROM strings
SELECT length(array(1))
SELECT id, trim(s), ltrim(s), rtrim(s), btrim(s) FROM strings
SELECT id, trim(t, s), ltrim('S b', s), rtrim(t, s), btrim(s, 'SLba'), trim(LEADING t FROM s), trim(TRAILING 'an' FROM s) FROM strings
SELECT id, lpad(s, 12), rpad(s, 4), lpad(s, n, t), rpad(s, n, 'xy'), lpad(n, 5, '0'), rpad(s, 12, '') FROM strings
SELECT id, lpad(bin, 4), rpad(bin, abs(n), X'0102'), lpad(bin, 6, X'') FROM strings
SELECT id, repeat(t, n), repeat(s, 2), space(n), reverse(s), reverse(n) FROM strings
SELECT id, reverse(a), reverse(words), reverse(grid) FROM arrays
SELECT id, replace(s, t), replace(s, t, '<>'), replace(s, 'a', t), replace(s, '', 'x') FROM strings

-- Joining
SELECT id, concat(s, t), s || '-' || n, concat(bin, bin), concat(), concat(s) FROM strings
SELECT id, concat(d, '|', m, '|', flag, '|', f) FROM numbers
SELECT id, concat(a, b), concat(a, array(1.5)), concat(words, a), concat(grid, grid) FROM arrays
SELECT concat(a, 'x') FROM arrays
SELECT concat(m, m) FROM maps
SELECT id, concat_ws('-', s, t, n), concat_ws(t, 'a', 'b'), concat_ws('-'), concat_ws(t, NULL), concat_ws('', s) FROM strings
SELECT id, concat_ws(',', words), concat_ws(',', x, words, 'end', a), concat_ws(NULL, words) FROM arrays
SELECT concat_ws(',', p) FROM structs

-- Parts
SELECT id, substring(s, 2), substr(s, 0, 3), substring(s, 3, -1), substr(s, -3), substr(s, -5, 2), substr(s, -1, 1), substr(s, 100) FROM strings
SELECT id, substring(s, n), substring(s, n, 15), substring(s, 2, n), substring(s FROM n FOR n), substr(s, -7, n) FROM strings
SELECT id, substring(bin, 2), substring(bin, -4, 2), substring(bin, n, 1), left(bin, n) FROM strings
SELECT id, left(s, 3), left(s, n), right(s, 3), right(s, n), right(s, 0) FROM strings
SELECT id, split_part(s, ' ', 2), split_part(s, t, -1), split_part(s, ',', 9), split_part(s, '', 1) FROM strings
SELECT id, split_part(s, t, n) FROM strings
SELECT id, split_part(s, t, n) FROM strings WHERE id <> 2
SELECT id, substring_index(s, ',', 1), substring_index(s, 'a', -1), substring_index(s, 'a', 2), substring_index(s, ',', -2), substring_index(s, ' ', 0), substring_index(s, ' ', n) FROM strings
SELECT id, substring_index(s, t, n), substring_index(s, 'ana', 2), substring_index(s, 'ana', -1), substring_index(s, '', 1) FROM strings
SELECT id, overlay(s PLACING '_' FROM 3), overlay(s, t, 2, 0), overlay(s, 'xy', n), overlay(s, 'xy', 2, n), overlay(s, 'x', 0, 2), overlay(bin, X'FF', 2) FROM strings
SELECT overlay(bin, s, 1) FROM strings
SELECT id, elt(n, s, t, 'third'), elt(2, bin, bin), elt(1, n, s) FROM strings
SELECT id, elt(n, s, t, 'third') FROM strings WHERE n BETWEEN 1 AND 3
SELECT elt(1)

-- Searching
SELECT id, contains(s, t), startswith(s, t), endswith(s, t), contains(bin, X'61'), startswith(bin, bin), endswith(n, 0) FROM strings
SELECT id, instr(s, t), locate(t, s), position(t IN s), position('a', s, 3), locate(t, s, n), locate('', s, 30), locate('a', s, 0) FROM strings
SELECT id, find_in_set('b', s), find_in_set(t, s), find_in_set('', s), find_in_set('a,b', s) FROM strings
SELECT id, s LIKE '%a%', s LIKE '___', s NOT LIKE 'S%', s LIKE '%\%\_%', s LIKE '%\\\\%', s LIKE '%/%%' ESCAPE '/', s LIKE '%_x' FROM strings
SELECT id, s ILIKE 'spark%', s ILIKE 'çÀ%', ilike(s, '%WORDS_'), s LIKE concat('%', t, '%'), like(s, NULL) FROM strings
SELECT id, s LIKE ANY ('S%', '%a'), s LIKE ALL ('%a%', '%n%'), s NOT LIKE ANY ('S%', '%L'), s NOT LIKE ALL ('S%', '%a'), s ILIKE ANY ('s%', 'B%') FROM strings
SELECT s LIKE 'a\\b' FROM strings
SELECT s LIKE 'a\\' FROM strings
SELECT 'x' LIKE s FROM strings

-- Characters
SELECT id, ascii(s), ascii(t), ascii(n), chr(n + 65), char(n * 100), chr(n), chr(233) FROM strings
SELECT id, translate(s, 'aab', '123'), translate(s, 'a, ', '_'), translate(s, 'à😀', 'abc'), translate(s, t, 'XY'), translate(s, '', 'x') FROM strings
SELECT id, mask(s), mask(s, 'U', NULL, 'd'), mask(t, NULL, 'l', NULL, '*'), mask(s, lowerChar => '1', digitChar => 'a') FROM strings
SELECT mask(s, 'xx') FROM strings
SELECT mask(s, t) FROM strings
SELECT mask(n) FROM strings
SELECT id, soundex(s), levenshtein(s, t), levenshtein(s, 'Spork', 5), levenshtein(s, 'bandana', 1) FROM strings
SELECT s, soundex(s) FROM VALUES ('Ashcroft'), ('pfeiffer'), ('b1f'), ('bhb'), ('Hb'), ('Lloyd'), ('9a'), ('x') AS t(s)
SELECT s, luhn_check(s) FROM VALUES ('4539578763621486'), ('4539578763621487'), ('0'), (''), ('18 '), ('١٨'), (NULL) AS t(s)
SELECT id, sentences(s), sentences(s, 'en', 'GB') FROM strings
SELECT sentences('Dr. Lee paid $3.50, i.e. 5% of it. She didn\'t mind! "Why not?" (Nobody knows.) well-known.Words')

-- Bytes
SELECT id, base64(s), base64(bin), base64(repeat(s, 19)), unbase64(base64(repeat(s, 19))) FROM strings
SELECT s, unbase64(s) FROM VALUES ('YQ'), ('YQ=='), ('YWI'), (' Y!W\nJj'), ('%'), ('YQ==!'), ('ab'), (NULL) AS t(s)
SELECT unbase64(s) FROM VALUES ('YQ=') AS t(s)
SELECT unbase64(s) FROM VALUES ('a') AS t(s)
SELECT s, try_to_binary(s), try_to_binary(s, 'BASE64'), to_binary(s, 'utf-8'), try_to_binary(s, 'nothing') FROM VALUES ('abc'), ('0aFF'), (''), ('YQ=='), ('YQ='), ('Y Q'), ('YQ= ='), ('a!'), ('é'), (NULL) AS t(s)
SELECT to_binary(s), to_binary(s, 'base64'), to_binary(s, NULL), to_binary('00', 'hex') FROM VALUES ('abc'), ('0aFF') AS t(s)
SELECT to_binary(s) FROM strings
SELECT to_binary(s, 'base64') FROM strings
SELECT to_binary(s, 'nothing') FROM strings
SELECT to_binary(s, t) FROM strings
SELECT id, encode(s, 'UTF-8'), encode(s, 'us-ascii'), encode(s, 'ISO-8859-1'), encode(s, 'utf-16'), encode(s, 'UTF-16LE'), encode(t, 'UTF-32') FROM strings
SELECT id, decode(encode(s, 'utf-8'), 'utf-8'), decode(bin, 'US-ASCII'), decode(bin, 'iso-8859-1'), decode(encode(s, 'UTF-16'), 'UTF-16'), decode(bin, 'UTF-16LE') FROM strings
SELECT b, c, decode(b, c) FROM VALUES (X'61C262'), (X'EDA080F09F61'), (X'FFFE6100'), (X'D8000061'), (X'E08080') AS t(b), VALUES ('utf-8'), ('utf-16') AS u(c)
SELECT encode(s, 'windows-1252') FROM strings -- refused
SELECT id, decode(n, 1, 'one', 2, 'two', 'many'), decode(t, NULL, 0, 'a', 1), decode(n, '1', 1.5, 2.0, 3, 0), decode(s, t, n, 0) FROM strings
SELECT decode(bin) FROM strings

-- printf
SELECT id, format_string('%s has %d%%%n', s, n), printf('%2$s-%1$s', s, t), format_string('[%5d] [%-5d] [%05d] [%1d]', n, n, n, n), format_string('plain') FROM strings
SELECT id, format_string('[%10s] [%-10S] [%.3s] [%b] [%<s]', s, s, s, t), format_string(concat('%s', '!', repeat('%%', id)), s) FROM strings
SELECT id, format_string('%.2f %,.1f %10.3e %g %+.0f %(08.2f', d, d, d, d, d, d), format_string('%f %s %s %s', f, f, m, flag) FROM numbers
SELECT id, format_string('%x %X %#o %,d %+d % d %(d %08x', b, s, i, l, i, i, i, l), format_string('%.1f %e %10g', d, d, f) FROM extremes
SELECT format_string('%.2f %.0f %.1f %c %e %.3g %g', 1.005D, 2.5D, 0.15D, 233, 9.9999999D, 999.5D, 0D)
SELECT id, format_string('%s %d', d, ts) FROM dates
SELECT format_string('%d', d) FROM numbers
SELECT format_string('%.1f', m) FROM numbers
SELECT format_string('%s %s', s) FROM strings
SELECT format_string('%0$s', s) FROM strings
SELECT format_string('%s', a) FROM arrays -- refused
SELECT format_string('%h', id) FROM strings -- refused
SELECT initcap(s) FROM VALUES ('ǆem'), ('ΟΔΟΣ') AS t(s) -- differs: INITCAP changes one character at a time, with no title case or final sigma
