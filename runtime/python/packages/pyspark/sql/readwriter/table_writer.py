"""`df.writeTo`, and what `df.write` shares with it."""

import functools
import operator
from typing import Any, Self

from pyspark.errors import unsupported
from pyspark.sql.catalog import table_name
from pyspark.sql.column import Column, column_node, value_node
from pyspark.sql.dataframe import DataFrame
from pyspark.sql.dataframe.base import Frame
from pyspark.sql.readwriter.options import Options
from sparkflake import callsite
from sparkflake.bridge import node, request


def quoted(name: str) -> Column:
    return Column(column_node(f"`{name.replace('`', '``')}`"))


def distinct_rows(frame: Frame, columns: list[Column]) -> list[list[Any]]:
    return [list(row) for row in DataFrame(frame._id).select(columns).distinct().collect()]


def _in_partitions_of(frame: Frame, names: list[str], given: list[str]) -> Column:
    """Whether a table's row is in a partition that the frame has rows for. `given` are the frame's own names."""
    tests = (
        functools.reduce(
            operator.and_, (quoted(name).eqNullSafe(value) for name, value in zip(names, row, strict=True))
        )
        for row in distinct_rows(frame, [quoted(name) for name in given])
    )
    return functools.reduce(operator.or_, tests, Column(value_node(False)))


class Writer(Options):
    """What the two ways to write a table share."""

    def __init__(self, df: Frame) -> None:
        super().__init__()
        self._frame = df

    def _send(self, method: str, kind: str, **parts: object) -> None:
        if kind != "writeFiles" and "true" in (
            self._options.get(name, "").lower() for name in ("mergeschema", "merge-schema")
        ):
            raise unsupported("Merging schemas on a write", "Add the new columns with ALTER TABLE first.")
        request("command", statement=node(kind, query=self._frame._id, **parts), action=callsite.action(method))

    def _overwrite_partitions(self, method: str, table: list[str], by_name: bool) -> None:
        names = (request("findTable", name=table) or {}).get("partitionedBy")
        if not names:
            return self._send(method, "insert", table=table, byName=by_name, overwrite=True)
        # Partition columns are the last of a table.
        given = names if by_name else self._frame.columns[-len(names) :]
        replaced = _in_partitions_of(self._frame, names, given)
        self._send(method, "insert", table=table, byName=by_name, replaceWhere=replaced._node)


class DataFrameWriterV2(Writer):
    def __init__(self, df: Frame, table: str) -> None:
        super().__init__(df)
        self._table = table_name(table)
        self._properties: dict[str, str] = {}
        self._partitioning: list[Any] = []

    def using(self, provider: str) -> Self:
        return self.format(provider)

    def tableProperty(self, property: str, value: str) -> Self:
        self._properties[property] = value
        return self

    def partitionedBy(self, col: Any, *cols: Any) -> Self:
        self._partitioning = [column_node(column) for column in (col, *cols)]
        return self

    def _create(self, method: str, **how: bool) -> None:
        self._send(
            method,
            "createTable",
            name=self._table,
            fromWriter=True,
            provider=self._format,
            options=self._options,
            properties=self._properties,
            comment=self._properties.get("comment"),
            partitioning=self._partitioning or None,
            **how,
        )

    def create(self) -> None:
        self._create("create")

    def replace(self) -> None:
        self._create("replace", replace=True, mustExist=True)

    def createOrReplace(self) -> None:
        self._create("createOrReplace", replace=True)

    def append(self) -> None:
        self._send("append", "insert", table=self._table, byName=True, needsEveryColumn=True)

    def overwrite(self, condition: Column) -> None:
        self._send("overwrite", "insert", table=self._table, byName=True, replaceWhere=column_node(condition))

    def overwritePartitions(self) -> None:
        self._overwrite_partitions("overwritePartitions", self._table, by_name=True)
