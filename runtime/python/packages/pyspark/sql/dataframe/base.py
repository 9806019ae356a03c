"""A DataFrame's identity and schema."""

import zlib
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from pyspark.errors import wrong_type
from pyspark.sql.column import Column, build, reference
from pyspark.sql.types import StructType
from pyspark.sql.types.notation import struct_of
from sparkflake import callsite
from sparkflake.bridge import Node, node, request

if TYPE_CHECKING:
    from pyspark.sql.session import SparkSession


class Frame:
    _is_of_command = False

    def __init__(self, plan_id: int) -> None:
        self._id = plan_id

    @classmethod
    def _of(cls, kind: str, **parts: object) -> Self:
        relation = node(kind, span=callsite.call_span(), variable=callsite.variable(), **parts)
        return cls(request("relation", node=relation))

    def _then(self, kind: str, **parts: object) -> Self:
        return self._of(kind, input=self._id, **parts)

    def _project(self, columns: list[Column]) -> Self:
        return self._then("project", expressions=[column._node for column in columns])

    @cached_property
    def _result_columns(self) -> list[Node]:
        return list(request("schema", id=self._id))

    @cached_property
    def _spark_schema(self) -> StructType:
        """Spark's own types, whatever the profile reports."""
        return struct_of(self._result_columns)

    @cached_property
    def schema(self) -> StructType:
        return struct_of([{**column, **column["reported"]} for column in self._result_columns])

    @property
    def columns(self) -> list[str]:
        return list(request("columnNames", id=self._id))

    @property
    def dtypes(self) -> list[tuple[str, str]]:
        return [(field.name, field.dataType.simpleString()) for field in self.schema]

    @property
    def sparkSession(self) -> "SparkSession":
        from pyspark.sql.session import SparkSession

        return SparkSession.active()

    @property
    def sql_ctx(self) -> Any:
        from pyspark.sql.context import SQLContext

        return SQLContext()

    def printSchema(self, level: int | None = None) -> None:
        print(self.schema.treeString(level or 0))

    def _column(self, name: str, ordinal: int | None = None) -> Column:
        """The column with exactly this name, dots and all. Its position tells it from others of that name."""
        return build("attribute", parts=[name], planId=self._id, ordinal=ordinal)

    def _check_name(self, name: str) -> None:
        """An unknown or ambiguous name fails at once, as in Spark, and not where the Column is used."""
        request(
            "check", node=node("project", input=self._id, expressions=[reference(name, callsite.string_span(name))])
        )

    def colRegex(self, colName: str) -> Column:
        if len(colName) > 2 and colName[0] == colName[-1] == "`":
            return build("star", pattern=colName[1:-1], planId=self._id)
        return Column(reference(colName, callsite.expression_span(), self._id))

    def __getitem__(self, item: Any) -> Any:
        if isinstance(item, str):
            self._check_name(item)
            return Column(reference(item, callsite.expression_span(), self._id))
        if isinstance(item, int):
            names = self.columns
            return self._column(names[item], item % len(names))
        if isinstance(item, Column):
            return self.filter(item)
        if isinstance(item, list | tuple):
            return self.select(*item)
        raise wrong_type("item", "Column, int, list or str", item)

    def __getattr__(self, name: str) -> Any:
        if name in ("_id", "_result_columns") or not request("countColumns", id=self._id, name=name):
            raise AttributeError(f"'DataFrame' object has no attribute '{name}'", name=name, obj=self)
        return self._column(name)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *filter(str.isidentifier, self.columns)})

    def _ipython_key_completions_(self) -> list[str]:
        return self.columns

    def sameSemantics(self, other: "Frame") -> bool:
        if not isinstance(other, Frame):
            raise wrong_type("other", "DataFrame", other)
        return bool(request("fingerprint", id=self._id) == request("fingerprint", id=other._id))

    def semanticHash(self) -> int:
        return zlib.crc32(ascii(request("fingerprint", id=self._id)).encode()) - 2**31

    def __repr__(self) -> str:
        return f"DataFrame[{', '.join(f'{name}: {type_name}' for name, type_name in self.dtypes)}]"
