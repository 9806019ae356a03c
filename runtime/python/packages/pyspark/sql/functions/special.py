"""The functions that are more than a plain call by name."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from pyspark.errors import PySparkValueError, wrong_type
from pyspark.sql.column import Column, ColumnOrName, call, column_node, parsed, reference, required_column, value_node
from pyspark.sql.functions.generic import argument_of
from pyspark.sql.udf import PandasUDFType, UserDefinedFunction, pandas_udf, udf
from pyspark.sql.udtf import udtf
from sparkflake import callsite

if TYPE_CHECKING:
    from pyspark.sql.dataframe import DataFrame

__all__ = [
    "PandasUDFType",
    "UserDefinedFunction",
    "asc",
    "asc_nulls_first",
    "asc_nulls_last",
    "broadcast",
    "call_function",
    "call_udf",
    "col",
    "column",
    "convert_timezone",
    "countDistinct",
    "count_distinct",
    "desc",
    "desc_nulls_first",
    "desc_nulls_last",
    "expr",
    "lit",
    "log",
    "map_contains_key",
    "nth_value",
    "pandas_udf",
    "sumDistinct",
    "sum_distinct",
    "udf",
    "udtf",
    "when",
    "window",
]


def col(col: str) -> Column:
    if not isinstance(col, str):
        raise wrong_type("col", "str", col)
    return Column(reference(col, callsite.expression_span()))


def lit(col: object) -> Column:
    if isinstance(col, Column):
        return col
    if isinstance(col, list) and any(isinstance(item, Column) for item in col):
        raise PySparkValueError("`lit` does not allow a Column in a list.", "COLUMN_IN_LIST")
    span = callsite.expression_span()
    return Column({**value_node(col), **({"span": span} if span else {})})


def expr(str: str) -> Column:
    return parsed(str)


def when(condition: Column, value: object) -> Column:
    return call("when", Column(required_column(condition, "condition")), value)


def _ordering(method: Callable[[Column], Column]) -> Callable[[ColumnOrName], Column]:
    return lambda col: method(Column(column_node(col)))


def count_distinct(col: ColumnOrName, *cols: ColumnOrName) -> Column:
    return call("count", *map(argument_of, (col, *cols)), distinct=True)


def sum_distinct(col: ColumnOrName) -> Column:
    return call("sum", argument_of(col), distinct=True)


def log(arg1: ColumnOrName | float, arg2: ColumnOrName | None = None) -> Column:
    return call("ln", argument_of(arg1)) if arg2 is None else call("log", argument_of(arg1), argument_of(arg2))


def map_contains_key(col: ColumnOrName, value: object) -> Column:
    return call("array_contains", call("map_keys", argument_of(col)), value)


def nth_value(col: ColumnOrName, offset: int, ignoreNulls: bool | None = False) -> Column:
    return call("nth_value", argument_of(col), offset, ignoreNulls=ignoreNulls or None)


def convert_timezone(sourceTz: Column | None, targetTz: Column, sourceTs: ColumnOrName) -> Column:
    zones = [targetTz] if sourceTz is None else [sourceTz, targetTz]
    return call("convert_timezone", *zones, argument_of(sourceTs))


def window(
    timeColumn: ColumnOrName, windowDuration: str, slideDuration: str | None = None, startTime: str | None = None
) -> Column:
    durations = [windowDuration, slideDuration or windowDuration, startTime or "0 seconds"]
    return call("window", argument_of(timeColumn), *durations)


def call_function(funcName: str, *cols: ColumnOrName) -> Column:
    return call(funcName, *map(argument_of, cols))


def call_udf(udfName: str, *cols: ColumnOrName) -> Column:
    return call_function(udfName, *cols)


def broadcast(df: "DataFrame") -> "DataFrame":
    return df.hint("broadcast")


column = col
countDistinct, sumDistinct = count_distinct, sum_distinct
asc, desc = _ordering(Column.asc), _ordering(Column.desc)
asc_nulls_first, asc_nulls_last = _ordering(Column.asc_nulls_first), _ordering(Column.asc_nulls_last)
desc_nulls_first, desc_nulls_last = _ordering(Column.desc_nulls_first), _ordering(Column.desc_nulls_last)
