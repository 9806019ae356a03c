from dataclasses import dataclass, replace
from typing import Any

from pyspark.errors import PySparkAssertionError, UnsupportedOperationException, analysis_error
from pyspark.refusals import refused
from pyspark.sql.column import Column, call, column_node, required_column
from pyspark.sql.dataframe.shaping import Shaping, text
from pyspark.sql.types import NumericType
from pyspark.sql.types.values import literal
from sparkflake.bridge import Node, request

DICT_FUNCTIONS = {"mean": "avg", "average": "avg", "std": "stddev", "size": "count"}
DEFAULT_MAX_PIVOT_VALUES = 10_000


@dataclass(frozen=True, eq=False, repr=False)
class GroupedData:
    _frame: Shaping
    _keys: list[Node]
    _sets: list[list[int]] | None = None
    _pivot: tuple[Node, list[Node]] | None = None

    def agg(self, *exprs: Column | dict[str, str]) -> Any:
        if not exprs:
            raise PySparkAssertionError("exprs should not be empty")
        if len(exprs) == 1 and isinstance(exprs[0], dict):
            pairs = exprs[0].items()
            exprs = tuple(call(DICT_FUNCTIONS.get(f.lower(), f), Column(column_node(name))) for name, f in pairs)
        return self._aggregate([required_column(expression, "exprs") for expression in exprs])

    def _aggregate(self, aggregates: list[Node]) -> Any:
        if self._pivot:
            column, values = self._pivot
            return self._frame._then("pivot", groupBy=self._keys, column=column, values=values, aggregates=aggregates)
        keys = [key["child"] if key["kind"] == "alias" else key for key in self._keys]
        expressions = [*self._keys, *aggregates]
        return self._frame._then("aggregate", groupBy=keys, groupingSets=self._sets, expressions=expressions)

    def count(self) -> Any:
        return self.agg(call("count", Column(column_node("*"))).alias("count"))

    def _numeric(self, function: str, names: tuple[str, ...]) -> Any:
        """With no names, it takes every numeric column."""
        frame = self._frame
        for name in names:
            text(name, "cols")
            if not isinstance(frame.select(name)._spark_schema[0].dataType, NumericType):
                raise analysis_error("NOT_NUMERIC_COLUMN", f'"{name}" is not a numeric column, as {function}() needs.')
        numeric = [
            frame._column(field.name) for field in frame._spark_schema if isinstance(field.dataType, NumericType)
        ]
        columns = [Column(column_node(name)) for name in names] or numeric
        return self._aggregate([call(function, column)._node for column in columns])

    def avg(self, *cols: str) -> Any:
        return self._numeric("avg", cols)

    mean = avg

    def sum(self, *cols: str) -> Any:
        return self._numeric("sum", cols)

    def min(self, *cols: str) -> Any:
        return self._numeric("min", cols)

    def max(self, *cols: str) -> Any:
        return self._numeric("max", cols)

    apply = applyInPandas = refused("GroupedData.applyInPandas", "PANDAS_UDF_NOT_SUPPORTED")
    cogroup = refused("GroupedData.cogroup", "PANDAS_UDF_NOT_SUPPORTED")
    applyInPandasWithState = refused("GroupedData.applyInPandasWithState", "STREAMING_NOT_SUPPORTED")

    def __repr__(self) -> str:
        keys = ", ".join(request("columnName", expression=key) for key in self._keys)
        columns = ", ".join(f"{name}: {type_name}" for name, type_name in self._frame.dtypes)
        return f"GroupedData[grouping expressions: [{keys}], value: [{columns}], type: GroupBy]"

    def pivot(self, pivot_col: str, values: list[object] | None = None) -> "GroupedData":
        if self._pivot or self._sets:
            raise UnsupportedOperationException("pivot can be used once, and only after groupBy.")
        values = self._distinct_values(pivot_col) if values is None else values
        return replace(self, _pivot=(column_node(pivot_col), [literal(value) for value in values]))

    def _distinct_values(self, name: str) -> list[object]:
        """As in Spark, a pivot with no list of values first runs a query to find them."""
        most = int(request("getConf", key="spark.sql.pivotMaxValues") or DEFAULT_MAX_PIVOT_VALUES)
        distinct = self._frame.select(name).distinct()
        values = [row[0] for row in distinct.sort(distinct[0]).limit(most + 1).collect()]
        if len(values) > most:
            message = (
                f"The pivot column {name} has more than {most} values. List them, or raise spark.sql.pivotMaxValues."
            )
            raise analysis_error("PIVOT_TOO_MANY_VALUES", message)
        return values
