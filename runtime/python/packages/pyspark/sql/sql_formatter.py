"""Fills the braces of `spark.sql("SELECT {column} FROM {df}", ...)`."""

import string
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from pyspark.errors import PySparkValueError
from pyspark.sql.column import Column
from pyspark.sql.dataframe import DataFrame
from sparkflake.bridge import request


class _Formatter(string.Formatter):
    def __init__(self) -> None:
        self.views: list[str] = []

    def get_field(self, field_name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> tuple[object, str]:
        value, key = super().get_field(field_name, args, kwargs)
        return self.sql_of(value, key), key

    def sql_of(self, value: object, name: str) -> object:
        if isinstance(value, DataFrame):
            view = f"{name}_{value._id}"
            value.createOrReplaceTempView(view)
            self.views.append(view)
            return view
        if isinstance(value, Column):
            if value._node["kind"] != "attribute":
                raise PySparkValueError(f"`{name}` should be a plain column, such as df.a.", "VALUE_NOT_PLAIN_COLUMN")
            return ".".join("`" + part.replace("`", "``") + "`" for part in value._node["parts"])
        if isinstance(value, str):
            return "'" + value.replace("\\", "\\\\").replace("'", "\\'") + "'"
        return value


@contextmanager
def formatted(query: str, values: dict[str, Any]) -> Iterator[str]:
    """Each DataFrame is a temporary view for as long as the query is being analyzed."""
    formatter = _Formatter()
    try:
        yield formatter.format(query, **values) if values else query
    finally:
        for view in formatter.views:
            request("dropView", name=[view])
