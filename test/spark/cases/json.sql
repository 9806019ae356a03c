SELECT id, get_json_object(json, '$.a'), get_json_object(json, '$.b'), get_json_object(json, '$.c[2].d'), get_json_object(json, '$'), get_json_object(json, '$[*].a') FROM documents
SELECT p, get_json_object('{"z":1.50,"a":[{"b":[1,[2,3]]},{"b":[4],"c":null},null],"x y":"é😀","n":{"k":1e2,"j":-0}}', p) FROM VALUES ('$.z'), ('$.a[*].b'), ('$.a[*].b[*]'), ('$.a[0].b[*][*]'), ('$.a[*].c'), ('$.a[2]'), ('$.a[1].b[*]'), ('$[\'x y\']'), ('$.x y'), ('$.n'), ('$.*'), ('$'), ('$.'), ('$..b'), ('a'), (''), ('$.a[-1]'), ('$.a[ 0 ]'), ('$.a[*]'), ('$.Z'), (NULL) AS t(p)
SELECT j, get_json_object(j, '$.a') FROM VALUES ('{a:1}'), ('{\'a\':\'x\'} junk'), ('{"a":1,}'), ('{"a":01}'), ('{"a":NaN}'), ('{"a":null,"a":2}'), ('{"a":"tab\there"}'), ('{"a":"\\q"}'), ('{"a":123456789012345678901234567890}'), ('{"a":1.0}'), ('{"a":["\\u001f"]}') AS t(j)
SELECT get_json_object('{"a":{"b":[1,2.5,"x"],"c":true}}', '$.a'), get_json_object('{"a":{"b":[1,2.5,"x"]}}', '$.a.b[1]'), get_json_object('{"a":null}', '$.a'), get_json_object('"x"', '$'), get_json_object('{"b":1.0,"a":2}', '$'), get_json_object('[null]', '$[0]'), get_json_object('{"0":1}', '$[0]')
SELECT transform(array(json), x -> get_json_object(x, '$.b')) FROM documents
SELECT get_json_object(id, '$') FROM documents
SELECT id, json_tuple(json, 'a', 'b', 'c', 'e', 'a', CAST(NULL AS STRING)) FROM documents
SELECT id, x, y FROM documents LATERAL VIEW json_tuple(json, 'b', lower('E')) t AS x, y
SELECT json_tuple('{"a":1,"b":[true]}', 'b', 'z')
SELECT json_tuple(json, NULL) FROM documents
SELECT json_tuple(json) FROM documents
SELECT id, json_array_length(json), json_object_keys(json) FROM documents
SELECT json_array_length('[1,[2,3]]'), json_array_length('[1,,2]'), json_array_length('{"a":1}'), json_object_keys('{"a":1,"b":2}'), json_object_keys('{"b":1,"a":2,"b":3}'), json_object_keys('[1]')
SELECT id, from_json(json, 'a INT, b STRING, c ARRAY<STRING>, e STRUCT<f: DOUBLE>') FROM documents
SELECT id, from_json(json, 'ARRAY<STRUCT<a: INT>>'), from_json(json, 'a INT, _corrupt_record STRING'), from_json(json, 'a STRING, bad STRING', map('columnNameOfCorruptRecord', 'bad')) FROM documents
SELECT from_json(json, 'MAP<STRING, STRING>') FROM documents WHERE id <> 2
SELECT j, from_json(j, 'a STRING, b INT, c ARRAY<INT>, m MAP<STRING, INT>, n STRUCT<x: INT, y: INT>, l ARRAY<STRUCT<x: INT>>, _corrupt_record STRING') FROM VALUES ('{"a":1.50,"b":"1"}'), ('{"a":{"z": 1.0, "b":NaN}}'), ('{"c":[1,"x"],"b":2}'), ('{"c":[null,1]}'), ('{"m":{"k":"x"},"b":2}'), ('{"n":{"x":"a","y":1}}'), ('{"l":[{"x":"a"},{"x":1},null]}'), ('{"l":[1]}'), ('{"b":1.0}'), ('{"b":3000000000}'), ('[]'), (' '), ('null'), ('{"b":1} x'), ('{"b":1,"b":"x"}'), ('{"B":1}'), ('{b:1}') AS t(j)
SELECT j, from_json(j, 'b TINYINT, l BIGINT, d DOUBLE, f FLOAT, m DECIMAL(4,1), w DECIMAL(38,2), t BOOLEAN, y BINARY') FROM VALUES ('{"b":200,"l":9223372036854775807,"d":1,"f":0.1,"m":12.35,"w":123456789012345678901234567890.125,"t":true,"y":"YQ=="}'), ('{"b":256,"l":9223372036854775808,"d":"1.5","f":"NaN","m":"1,2.5","w":1e3,"t":"true","y":"!"}'), ('{"d":-INF,"m":999.95,"w":-0.001,"t":1}'), ('{"d":-0.0,"m":"x"}') AS t(j)
SELECT j, from_json(j, 'd DATE, t TIMESTAMP, n TIMESTAMP_NTZ, a ARRAY<DATE>, s STRUCT<d: DATE>, _corrupt_record STRING') FROM VALUES ('{"d":"2024-02-29","t":"2024-01-01T01:02:03.5+05:30","n":"2024-01-01 01:02:03","a":["2024-01-01",null],"s":{"d":"2020-01-02"}}'), ('{"d":"soon","t":86400}'), ('{"n":"2024-01-01T01:02:03Z"}'), ('{"a":["2024-01-01","x"],"s":{"d":"x"}}'), ('{"d":1,"t":1.5}'), (NULL) AS t(j)
SELECT from_json(j, 'a INT, b STRING', map('allowComments', 'true', 'allowUnquotedFieldNames', 'true', 'allowNumericLeadingZeros', 'true', 'allowSingleQuotes', 'false', 'allowBackslashEscapingAnyCharacter', 'true')) FROM VALUES ('{a: /* c */ 007, b: "\\q"}'), ('{\'a\':1}') AS t(j)
SELECT from_json(json, 'a INT', map('mode', 'FAILFAST')) FROM documents
SELECT from_json(json, 'a INT', map('mode', 'failfast')) FROM documents WHERE id IN (1, 2, 5, 6)
SELECT from_json('{"d":"x"}', 'd DATE', map('mode', 'FAILFAST'))
SELECT from_json(json, 'a INT', map('mode', 'DROPMALFORMED')) FROM documents
SELECT from_json('{"a":[1,2],"b":{"c":0.5}}', 'a ARRAY<INT>, b STRUCT<c: DOUBLE>'), from_json('{"a b":1}', '`a b` INT, `c,>` INT')
SELECT from_json(json, schema_of_json('{"a":1,"e":{"f":0.1}}')).e.f FROM documents
SELECT from_json(json, 'INT') FROM documents
SELECT from_json(json, 'MAP<INT, INT>') FROM documents
SELECT from_json(json, csv) FROM documents
SELECT from_json(json, 'a INT,') FROM documents
SELECT from_json(json, 'a INT', map('mode', 1)) FROM documents
SELECT schema_of_json('{"b":[1,2.5,null],"a":{"z":"","y":[]},"c":[{"k":1},{"j":true,"k":"x"}],"d":{},"e":99999999999999999999,"":1,"f g":null}'), schema_of_json('[]'), schema_of_json('[{}]'), schema_of_json('1'), schema_of_json('{}'), schema_of_json('[1,99999999999999999999999]'), schema_of_json('')
SELECT schema_of_json('{"a":1,"b":true}', map('primitivesAsString', 'true')), schema_of_json('{"a":0.05,"b":"1.50"}', map('prefersDecimal', 'true')), schema_of_json('{"a":null,"b":[],"c":1}', map('dropFieldIfAllNull', 'true')), schema_of_json('{"a":"2024-01-31","b":"x"}', map('inferTimestamp', 'true')), schema_of_json('["31/01/2024"]', map('inferTimestamp', 'true', 'timestampFormat', 'dd/MM/yyyy'))
SELECT schema_of_json(json) FROM documents
SELECT schema_of_json('{"a":')
SELECT id, to_json(p), to_json(deep), to_json(items), to_json(p, map('ignoreNullFields', 'false')) FROM structs
SELECT id, to_json(a), to_json(words), to_json(grid), to_json(array(1, 2)) FROM arrays
SELECT id, to_json(m), to_json(by_number), to_json(map(DATE '2020-01-01', array(id, NULL))), to_json(map(named_struct('a', 1, 'b', 'x'), 1)) FROM maps
SELECT to_json(struct(*)) FROM numbers
SELECT to_json(struct(l, f, d, w)), to_json(array(d)), to_json(map('k', array(f))), to_json(struct(d, id), map('ignoreNullFields', 'false')) FROM extremes
SELECT to_json(struct(s, bin, NULL AS nothing, struct() AS empty)) FROM strings
SELECT to_json(struct(d, ts, ntz)), to_json(struct(ts), map('timeZone', 'Asia/Kolkata')) FROM dates
SELECT to_json(struct(ym, dt)) FROM intervals
SELECT to_json(id) FROM structs
SELECT to_json(p, map('pretty', 'true')) FROM structs -- refused
SELECT to_json(map('b', 1, 'a', 2)) -- differs: an OBJECT does not keep the order of its keys
SELECT to_json(array('\u001F')) -- differs: Snowflake writes the hex digits of an escape in lower case
SELECT from_json('{"d":"2023-02-29"}', 'd DATE') -- differs: Spark fails where only its legacy parser would read the date
SELECT from_json(j, 'd DATE, t TIMESTAMP, n TIMESTAMP_NTZ', map('dateFormat', 'dd/MM/yyyy', 'timestampFormat', 'dd.MM.yyyy HH:mm', 'timestampNTZFormat', 'yyyyMMdd')) FROM VALUES ('{"d":"29/02/2024","t":"01.03.2024 13:14","n":"20240310"}'), ('{"d":"x","t":"y"}') AS t(j)
SELECT to_json(struct(d, ts, ntz), map('dateFormat', 'dd/MM/yyyy', 'timestampFormat', 'HH:mm')) FROM dates
