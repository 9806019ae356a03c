"""Python table functions. Each becomes a UDF that returns an array of rows, which the query flattens."""

import functools
from typing import Any, Self

from pyspark.errors import PySparkAttributeError, wrong_type
from pyspark.sql.column import Column, ColumnOrName, call, column_node
from pyspark.sql.dataframe import DataFrame
from pyspark.sql.types import ArrayType, StructType
from pyspark.sql.types.notation import parse_schema
from pyspark.sql.udf import define


class UserDefinedTableFunction:
    def __init__(self, func: type, returnType: StructType | str) -> None:
        if not isinstance(func, type):
            raise wrong_type("cls", "class", func)
        if not hasattr(func, "eval"):
            raise PySparkAttributeError(f"The class {func.__name__} has no eval method.", "INVALID_UDTF_NO_EVAL")
        rows = parse_schema(returnType) if isinstance(returnType, str) else returnType
        if not isinstance(rows, StructType):
            raise wrong_type("returnType", "StructType", rows)
        self.func, self.returnType = func, rows

    def _define(self, registered_as: str | None = None) -> str:
        return define(
            self.func,
            registered_as,
            name=registered_as or self.func.__name__,
            returns=ArrayType(self.returnType)._plan(),
            deterministic=True,
            table="whole" if hasattr(self.func, "terminate") else "perRow",
        )

    def __call__(self, *cols: ColumnOrName) -> DataFrame:
        return DataFrame._of("tableFunction", call=call(self._define(), *(Column(column_node(c)) for c in cols))._node)

    def asDeterministic(self) -> Self:
        return self


def udtf(cls: type | None = None, *, returnType: StructType | str, useArrow: bool | None = None) -> Any:
    """Also a decorator."""
    return functools.partial(udtf, returnType=returnType) if cls is None else UserDefinedTableFunction(cls, returnType)


class UDTFRegistration:
    """`spark.udtf`."""

    def register(self, name: str, f: UserDefinedTableFunction) -> UserDefinedTableFunction:
        if not isinstance(f, UserDefinedTableFunction):
            raise wrong_type("f", "UserDefinedTableFunction", f)
        f._define(name)
        return f
