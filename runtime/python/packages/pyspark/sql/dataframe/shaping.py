"""Transformations of one DataFrame."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Self

from pyspark.errors import IllegalArgumentException, PySparkValueError, wrong_type
from pyspark.sql.column import (
    Column,
    ColumnOrName,
    column_node,
    column_nodes,
    flattened,
    parsed,
    required_column,
    sort_order,
)
from pyspark.sql.dataframe.base import Frame
from pyspark.sql.observation import Observation
from pyspark.sql.types import StructType
from pyspark.sql.types.values import literal
from sparkflake.bridge import Node

if TYPE_CHECKING:
    from pyspark.sql.group import GroupedData


def listed(columns: Any) -> list[Any]:
    return list(columns) if isinstance(columns, list | tuple) else [columns]


def text(value: object, argument: str) -> str:
    if not isinstance(value, str):
        raise wrong_type(argument, "str", value)
    return value


def whole_number(value: object, argument: str) -> int:
    if not isinstance(value, int) or isinstance(value, bool):
        raise wrong_type(argument, "int", value)
    return value


class Shaping(Frame):
    def select(self, *cols: Any) -> Self:
        return self._then("project", expressions=column_nodes(cols))

    def selectExpr(self, *expr: str | list[str]) -> Self:
        return self._project([parsed(sql) for sql in flattened(expr)])

    def filter(self, condition: ColumnOrName) -> Self:
        predicate = parsed(condition) if isinstance(condition, str) else condition
        return self._then("filter", condition=column_node(predicate, "condition"))

    where = filter

    def withColumn(self, colName: str, col: Column) -> Self:
        return self.withColumns({colName: col})

    def withColumns(self, colsMap: Mapping[str, Column]) -> Self:
        if not isinstance(colsMap, Mapping):
            raise wrong_type("colsMap", "dict", colsMap)
        columns = [
            {"name": text(name, "colName"), "expression": required_column(col, "col")} for name, col in colsMap.items()
        ]
        return self._then("withColumns", columns=columns)

    def withColumnRenamed(self, existing: str, new: str) -> Self:
        return self.withColumnsRenamed({text(existing, "existing"): new})

    def withColumnsRenamed(self, colsMap: Mapping[str, str]) -> Self:
        if not isinstance(colsMap, Mapping):
            raise wrong_type("colsMap", "dict", colsMap)
        renames = [{"from": text(old, "existing"), "to": text(new, "new")} for old, new in colsMap.items()]
        return self._then("withColumnsRenamed", renames=renames)

    def withMetadata(self, columnName: str, metadata: dict[str, Any]) -> Self:
        if not isinstance(metadata, dict):
            raise wrong_type("metadata", "dict", metadata)
        return self.withColumn(columnName, self[columnName].alias(columnName, metadata=metadata))

    def drop(self, *cols: ColumnOrName) -> Self:
        return self._then("drop", columns=[col if isinstance(col, str) else column_node(col) for col in cols])

    def toDF(self, *cols: str) -> Self:
        return self._then("toDF", names=[text(name, "cols") for name in cols])

    def to(self, schema: StructType) -> Self:
        """Picks and casts columns by name. A nullable column that is missing becomes NULL."""
        known = {name.lower() for name in self.columns}
        sources = [
            self._column(field.name) if field.name.lower() in known or not field.nullable else Column(literal(None))
            for field in schema
        ]
        return self._project(
            [
                col.cast(field.dataType).alias(field.name, metadata=field.metadata or None)
                for col, field in zip(sources, schema, strict=True)
            ]
        )

    def alias(self, alias: str) -> Self:
        return self._then("subqueryAlias", alias=text(alias, "alias"))

    def distinct(self) -> Self:
        return self._then("deduplicate")

    def dropDuplicates(self, subset: list[str] | None = None) -> Self:
        if subset is not None and not isinstance(subset, list | tuple):
            raise wrong_type("subset", "list or tuple", subset)
        return self._then("deduplicate", columns=subset and [text(name, "subset") for name in subset])

    drop_duplicates = dropDuplicates

    def _keys(self, cols: tuple[Any, ...]) -> list[Node]:
        """As in Spark 4, a number is a column's position from 1, and a negative one sorts downwards."""
        return [self._key_at(col) if type(col) is int else column_node(col) for col in flattened(cols)]

    def _key_at(self, position: int) -> Node:
        if position == 0:
            raise PySparkValueError("The position of a column counts from 1.", "INDEX_NOT_POSITIVE")
        column = column_node(self[abs(position) - 1])
        return column if position > 0 else sort_order(column, descending=True)

    def sort(self, *cols: Any, ascending: bool | list[bool] = True) -> Self:
        keys = self._keys(cols)
        if not keys:
            raise PySparkValueError("At least one column must be specified.", "CANNOT_BE_EMPTY")
        if not isinstance(ascending, int | list):
            raise wrong_type("ascending", "bool or list", ascending)
        directions = ascending if isinstance(ascending, list) else [ascending] * len(keys)
        return self._then("sort", order=[sort_order(key, not up) for key, up in zip(keys, directions, strict=False)])

    orderBy = sortWithinPartitions = sort

    def limit(self, num: int) -> Self:
        return self._then("limit", count=literal(whole_number(num, "num")))

    def offset(self, num: int) -> Self:
        return self._then("limit", offset=literal(whole_number(num, "num")))

    def sample(self, withReplacement: Any = None, fraction: Any = None, seed: int | None = None) -> Self:
        if isinstance(withReplacement, float):
            withReplacement, fraction, seed = None, withReplacement, seed if fraction is None else fraction
        if not isinstance(fraction, float):
            raise wrong_type("fraction", "float", fraction)
        if fraction < 0 or (fraction > 1 and not withReplacement):
            raise IllegalArgumentException(f"The sampling fraction ({fraction}) must be from 0 to 1.")
        return self._then("sample", fraction=fraction, withReplacement=withReplacement, seed=seed)

    def unpivot(self, ids: Any, values: Any, variableColumnName: str, valueColumnName: str) -> Self:
        return self._then(
            "unpivot",
            ids=column_nodes((listed(ids),)),
            values=None if values is None else [_unpivoted(column_node(value)) for value in listed(values)],
            nameColumn=variableColumnName,
            valueColumns=[valueColumnName],
            includeNulls=True,
        )

    melt = unpivot

    def transform(self, func: Callable[..., Self], *args: Any, **kwargs: Any) -> Self:
        result = func(self, *args, **kwargs)
        if not isinstance(result, Frame):
            raise wrong_type("the result of func", "DataFrame", result)
        return result

    def _grouped(self, cols: tuple[Any, ...], sets: Callable[[int], list[list[int]]] | None = None) -> "GroupedData":
        from pyspark.sql.group import GroupedData

        keys = self._keys(cols)
        return GroupedData(self, keys, sets(len(keys)) if sets else None)

    def groupBy(self, *cols: Any) -> "GroupedData":
        return self._grouped(cols)

    groupby = groupBy

    def rollup(self, *cols: Any) -> "GroupedData":
        return self._grouped(cols, lambda count: [list(range(size)) for size in range(count, -1, -1)])

    def cube(self, *cols: Any) -> "GroupedData":
        return self._grouped(cols, _all_subsets)

    def observe(self, observation: Observation | str, *exprs: Column) -> Self:
        metrics = self.agg(*exprs)
        if isinstance(observation, Observation):
            observation._watch(metrics)
        elif not isinstance(observation, str):
            raise wrong_type("observation", "Observation or str", observation)
        return self

    def agg(self, *exprs: Column | dict[str, str]) -> Any:
        return self.groupBy().agg(*exprs)


def _all_subsets(count: int) -> list[list[int]]:
    return [[at for at in range(count) if not left_out >> (count - 1 - at) & 1] for left_out in range(2**count)]


def _unpivoted(value: Node) -> dict[str, Any]:
    return (
        {"columns": [value["child"]], "alias": value["names"][0]} if value["kind"] == "alias" else {"columns": [value]}
    )
