SELECT id, from_csv(csv, 'a INT, b STRING, c DATE'), from_csv(csv, 'a STRING, b STRING, c STRING, _corrupt_record STRING') FROM documents
SELECT s, from_csv(s, 'a STRING, b STRING, c STRING') FROM VALUES ('"a""b",c'), ('"a\\"b",c'), ('"a"b,c'), (' "a",b'), ('"a" ,b'), ('"a" x,b'), ('"",,x'), ('"a,b'), ('a"b,c'), ('a\nb,c'), ('"a\nb",c'), ('#a,b'), ('"a\\\\b","c\\d"'), ('"a"",b",c'), ('a\\,b'), ('"a""",b'), ('"""a",b'), ('"a\\\\",b'), (' '), ('""""'), ('é,😀,"日,本"') AS t(s)
SELECT s, from_csv(s, 'a STRING, b STRING', map('escape', '"', 'nullValue', 'NA')) FROM VALUES ('"a""b","c,""d"""'), ('NA,""'), (',"NA"'), ('"a\\",b') AS t(s)
SELECT s, from_csv(s, 'a STRING, b STRING', map('sep', '||', 'quote', '\'', 'emptyValue', '-', 'ignoreLeadingWhiteSpace', 'true', 'ignoreTrailingWhiteSpace', 'true')) FROM VALUES ('a|b || c'), (' \'a||b\' ||\'\''), ('"a"||') AS t(s)
SELECT from_csv(s, 'a STRING, b STRING', map('sep', '\\t')), from_csv(s, 'a STRING, b STRING', map('sep', ']', 'quote', '')) FROM VALUES ('a\t"b]c"') AS t(s)
SELECT s, from_csv(s, 'a INT, b DOUBLE, c BOOLEAN, d DECIMAL(5,1), e TINYINT, _corrupt_record STRING') FROM VALUES (' 1, 1 , true, 1,1'), ('+1,1d,TRUE,"1,000.25",200'), ('1,Inf,false,1e1,1'), ('1,-Infinity,false,1,1,9'), ('1.0,inf'), (',NaN,,,') AS t(s)
SELECT from_csv('1,2024-01-31T01:02:03Z', 'a BIGINT, t TIMESTAMP'), from_csv('1;x', schema_of_csv('1;y', map('sep', ';')), map('sep', ';'))
SELECT from_csv(csv, 'a INT, b STRING, c DATE', map('mode', 'FAILFAST')) FROM documents
SELECT from_csv(csv, 'a INT, b STRING, c DATE', map('mode', 'FAILFAST')) FROM documents WHERE id IN (1, 2, 6)
SELECT from_csv(csv, 'ARRAY<INT>') FROM documents
SELECT from_csv(csv, 'a ARRAY<INT>') FROM documents -- differs: we reject the type before the query runs
SELECT schema_of_csv('1,3000000000,99999999999999999999,1.5,1e3,true,2024-01-31,2024-01-31 01:02:03,2024-1-5,x,," 1",NaN,"1,000",12:30,2023-02-29')
SELECT schema_of_csv('31/01/2024|31/02/2024|Jan 5 2024 1:02 PM', map('sep', '|', 'dateFormat', 'dd/MM/yyyy', 'timestampFormat', 'MMM d yyyy h:mm a')), schema_of_csv('2024-01-31', map('preferDate', 'false'))
SELECT schema_of_csv(NULL)
SELECT to_csv(struct(*)) FROM numbers
SELECT to_csv(struct(s, t, n)), to_csv(struct(s)), to_csv(struct(s, n), map('quoteAll', 'true')), to_csv(struct(s, t, n), map('sep', ';', 'nullValue', 'NA', 'emptyValue', '_', 'escape', '"', 'ignoreLeadingWhiteSpace', 'false')) FROM strings
SELECT s, to_csv(struct(s, s AS t)), to_csv(struct(s, 1), map('escapeQuotes', 'false')), to_csv(struct(s, 1), map('quote', '#')) FROM VALUES ('a"b'), ('"a'), ('a\\b'), ('a\\,b'), ('#a'), (' '), ('a\rb'), ('') AS t(s)
SELECT to_csv(p), to_csv(struct(1.5, id), map('sep', '.')) FROM structs
SELECT to_csv(id) FROM structs
SELECT from_csv(s, 'd DATE, t TIMESTAMP, f FLOAT', map('dateFormat', 'dd/MM/yyyy', 'timestampFormat', 'dd.MM.yyyy HH:mm', 'nanValue', '?')) FROM VALUES ('29/02/2024,01.03.2024 13:14,0.1'), ('x,y,?') AS t(s)
SELECT to_csv(struct(d, ts, ntz)), to_csv(struct(d, ts), map('dateFormat', 'MMM d, yyyy', 'timestampFormat', 'HH:mm')) FROM dates
