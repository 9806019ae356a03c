// Spark 3.5 wrote the files here from one DataFrame: with Snappy, with gzip in its legacy layout, and with Zstandard in
// version 2 pages. These are that DataFrame's schema and rows, as Spark printed them.
export const SPARK_SCHEMA =
  'struct<id:int,flag:boolean,b:tinyint,s:smallint,l:bigint,f:float,d:double,m:decimal(4,2),w:decimal(38,18),' +
  'text:string,bytes:binary,day:date,at:timestamp,clock:timestamp_ntz,list:array<int>,dict:map<string,array<double>>,' +
  'struct:struct<x:int,in:struct<tags:array<string>>>,structs:array<struct<k:string>>,lists:array<array<int>>,' +
  'keyed:map<int,string>>';

export const SPARK_ROWS = [
  '1|true|-128|300|9007199254740993|1.5|-0.1|12.35|-12345678901234567890.123456789012345678|Zoé 雪|[00 FF]|2024-02-29|2024-01-31 12:00:00.123456|1969-12-31 23:59:59.5|[1, NULL, 3]|{a -> [1.5], b -> NULL}|{1, {[p, q]}}|[{v}, NULL, {NULL}]|[[1], [], NULL]|{2 -> two}',
  '2|false|0|-1|-1|NaN|-Infinity|-0.01|0.000000000000000000||[]|1900-01-01|1960-06-01 00:00:00|9999-12-31 23:59:59.999999|[]|{}|{NULL, NULL}|[]|[]|{}',
  `3${'|NULL'.repeat(19)}`,
].map((row) => row.split('|').map((text) => (text === 'NULL' ? null : text)));
