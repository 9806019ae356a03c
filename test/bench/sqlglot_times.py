"""Times SQLGlot on the JSON list of Spark queries on standard input, and prints the median in milliseconds."""

import json
import statistics
import sys
import timeit

import sqlglot
import sqlglot.parser

if not str(sqlglot.parser.__file__).endswith((".so", ".pyd")):
    raise SystemExit("SQLGlot's compiled extension is not in use.")

queries: list[str] = json.load(sys.stdin)


def translate_all() -> None:
    for query in queries:
        sqlglot.transpile(query, read="spark", write="snowflake")


print(1000 * statistics.median(timeit.repeat(translate_all, setup="import gc; gc.enable()", number=1, repeat=8)[3:]))
