"""`spark.read` and `df.write`."""

from typing import Any, NoReturn, Self

from pyspark.conf import conf_text
from pyspark.errors import IllegalArgumentException, unsupported
from pyspark.sql.catalog import table_name
from pyspark.sql.column import column_node, flattened
from pyspark.sql.dataframe import DataFrame
from pyspark.sql.dataframe.base import Frame
from sparkflake import callsite
from sparkflake.bridge import node, request

SAVE_MODES = {
    **{mode: mode for mode in ("append", "overwrite", "ignore", "error")},
    "errorifexists": "error",
    "default": "error",
}


class Options:
    def __init__(self) -> None:
        self._format: str | None = None
        self._options: dict[str, str] = {}

    def format(self, source: str) -> Self:
        self._format = source.lower()
        return self

    def option(self, key: str, value: object) -> Self:
        if value is not None:
            self._options[key.lower()] = conf_text(value)
        return self

    def options(self, **options: object) -> Self:
        for key, value in options.items():
            self.option(key, value)
        return self


class DataFrameReader(Options):
    def table(self, tableName: str) -> DataFrame:
        return DataFrame._of("read", name=table_name(tableName))

    def schema(self, schema: object) -> Self:
        return self

    def load(self, *arguments: Any, **options: Any) -> NoReturn:
        raise unsupported("Reading files", "Use spark.table() or spark.createDataFrame().")

    csv = json = parquet = text = orc = jdbc = load


class DataFrameWriter(Options):
    def __init__(self, df: Frame) -> None:
        super().__init__()
        self._frame = df
        self._mode = "error"
        self._partition_by: list[str] = []
        self._bucketing: dict[str, Any] = {}

    def mode(self, saveMode: str | None) -> Self:
        if saveMode is not None:
            if saveMode.lower() not in SAVE_MODES:
                raise IllegalArgumentException(f"Unknown save mode: {saveMode}. The modes are {', '.join(SAVE_MODES)}.")
            self._mode = SAVE_MODES[saveMode.lower()]
        return self

    def partitionBy(self, *cols: Any) -> Self:
        self._partition_by = flattened(cols)
        return self

    def bucketBy(self, numBuckets: int, col: Any, *cols: str) -> Self:
        self._bucketing.update(count=numBuckets, columns=flattened((col, *cols)))
        return self

    def sortBy(self, col: Any, *cols: str) -> Self:
        self._bucketing.update(sortBy=flattened((col, *cols)))
        return self

    def _send(self, kind: str, **parts: object) -> None:
        request("command", statement=node(kind, query=self._frame._id, **parts), action=callsite.action("saveAsTable"))

    def insertInto(self, tableName: str, overwrite: bool | None = None) -> None:
        overwrites = self._mode == "overwrite" if overwrite is None else overwrite
        self._send("insert", table=table_name(tableName), overwrite=overwrites)

    def saveAsTable(
        self, name: str, format: str | None = None, mode: str | None = None, partitionBy: Any = None, **options: object
    ) -> None:
        self.mode(mode).options(**options)
        if partitionBy is not None:
            self.partitionBy(partitionBy)
        table = table_name(name)
        if self._mode == "append" and request("findTable", name=table):
            return self._send("insert", table=table, byName=True)
        self._send(
            "createTable",
            name=table,
            replace=self._mode == "overwrite",
            ifNotExists=self._mode == "ignore",
            provider=format or self._format,
            partitioning=[column_node(column) for column in self._partition_by] or None,
            bucketing={"sortBy": [], **self._bucketing} if "count" in self._bucketing else None,
        )

    def save(self, *arguments: Any, **options: Any) -> NoReturn:
        raise unsupported("Writing files", "Use saveAsTable().")

    csv = json = parquet = text = orc = jdbc = save
