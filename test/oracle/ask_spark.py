"""Answers queries with real Spark: a JSON request on standard input, a JSON list of answers on standard output."""

import functools
import json
import os
import re
import sys
import tempfile
from typing import Any, TypedDict

from py4j.protocol import Py4JJavaError  # type: ignore[import-untyped]

from pyspark.errors.exceptions.captured import CapturedException
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F

MAX_ROWS = 1000
JAVA_OPTIONS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:ReservedCodeCacheSize=256m -XX:MetaspaceSize=512m -Xms2g"


class Query(TypedDict):
    sql: str
    conf: dict[str, str]
    # Positions in the request's list, where several tables may share a name.
    tables: list[int]


class Table(TypedDict):
    name: str
    statements: list[str]


class Request(TypedDict):
    tables: list[Table]
    queries: list[Query]


def load_table(spark: SparkSession, table: Table) -> None:
    """Holds the table in memory, where a query needs no job, with the nullable columns that a stored table has."""
    create, *inserts = table["statements"]
    jvm: Any = spark._jvm
    schema = jvm.org.apache.spark.sql.types.StructType.fromDDL(create[create.index("(") + 1 : create.rindex(")")])
    rows = jvm.java.util.ArrayList()
    for insert in inserts:
        values = spark.sql(insert[insert.index("VALUES") :])
        casts = [
            values[name].cast(field.dataType().sql())
            for name, field in zip(values.columns, schema.fields(), strict=True)
        ]
        rows.addAll(values.select(casts)._jdf.collectAsList())
    spark._jsparkSession.createDataFrame(rows, schema).createOrReplaceTempView(table["name"])


@functools.cache
def row_printer(spark: SparkSession, width: int) -> tuple[Any, Any]:
    """Column names, and an expression that gives their values as a JSON array. Each value reads as `show` prints it,
    but NULL stays apart from the text 'NULL'. Both are Java objects, kept because calls into the JVM are slow."""
    jvm: Any = spark._jvm
    pretty = jvm.org.apache.spark.sql.catalyst.expressions.ToPrettyString
    java_column = jvm.org.apache.spark.sql.Column
    no_zone = jvm.scala.Option.empty()
    names = [f"c{index}" for index in range(width)]
    texts = [F.when(c.isNotNull(), Column(java_column(pretty(c._jc.expr(), no_zone)))) for c in map(F.col, names)]
    return jvm.PythonUtils.toSeq(names), jvm.PythonUtils.toSeq([F.to_json(F.array(*texts))._jc])


def printed_rows(spark: SparkSession, frame: DataFrame, width: int) -> list[list[str | None]]:
    names, printer = row_printer(spark, width)
    # Java prints a list of one-column rows as `[[a], [b]]`, which is JSON too.
    rows = json.loads(frame._jdf.toDF(names).select(printer).collectAsList().toString())
    if len(rows) > MAX_ROWS:
        raise SystemExit(f"A case gives more than {MAX_ROWS} rows.")
    return [values for (values,) in rows]


def error_name(error: Exception) -> str:
    message = str(error)
    found = re.search(r"(?:^|: )\[([A-Z][A-Z_0-9.]+)\]", message, re.MULTILINE)
    causes = re.findall(r"^(?:: |Caused by: )(?:\w+\.)+(\w+(?:Exception|Error))", message, re.MULTILINE)
    return found[1] if found else causes[-1] if causes else type(error).__name__


def answer(spark: SparkSession, sql: str) -> dict[str, object]:
    phase = "analysis"
    try:
        frame = spark.sql(sql)
        columns = [
            f"{field.name()}: {field.dataType().catalogString()}{'' if field.nullable() else ' not null'}"
            for field in frame._jdf.schema().fields()
        ]
        phase = "runtime"
        return {"columns": columns, "rows": printed_rows(spark, frame, len(columns))}
    except (CapturedException, Py4JJavaError) as error:
        return {"error": error_name(error), "phase": phase}


def answer_all(spark: SparkSession, request: Request) -> list[dict[str, object]]:
    loaded: dict[str, int] = {}
    answers = []
    for query in request["queries"]:
        for position in query["tables"]:
            table = request["tables"][position]
            if loaded.get(table["name"]) != position:
                # Java's older date classes would move days before 1582 and times around a change of clocks.
                spark.conf.set("spark.sql.datetime.java8API.enabled", "true")
                load_table(spark, table)
                spark.conf.unset("spark.sql.datetime.java8API.enabled")
                loaded[table["name"]] = position
        for key, value in query["conf"].items():
            spark.conf.set(key, value)
        answers.append(answer(spark, query["sql"]))
        for key in query["conf"]:
            spark.conf.unset(key)
    return answers


def start_spark(warehouse: str) -> SparkSession:
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", TZ="UTC", PYSPARK_PYTHON=sys.executable)
    settings: dict[str, Any] = {
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        # Each query runs once on a few rows, so compiling code for it only costs time.
        "spark.sql.codegen.factoryMode": "NO_CODEGEN",
        "spark.driver.memory": "2g",
        "spark.driver.extraJavaOptions": JAVA_OPTIONS,
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "OFF",
        "spark.sql.warehouse.dir": warehouse,
        "spark.sql.shuffle.partitions": "1",
        "spark.sql.adaptive.enabled": "false",
        "spark.sql.codegen.wholeStage": "false",
    }
    return SparkSession.Builder().master("local[1]").config(map=settings).getOrCreate()


def main() -> None:
    request = json.load(sys.stdin.buffer)
    with tempfile.TemporaryDirectory() as warehouse, start_spark(warehouse) as spark:
        print(json.dumps(answer_all(spark, request)))


if __name__ == "__main__":
    main()
