"""`df.write`."""

from typing import Any, NoReturn, Self

from pyspark.errors import AnalysisException, IllegalArgumentException, unsupported, wrong_type
from pyspark.sql.catalog import table_name
from pyspark.sql.column import flattened
from pyspark.sql.dataframe.base import Frame
from pyspark.sql.readwriter.options import TABLE_FORMATS
from pyspark.sql.readwriter.table_writer import Writer, distinct_rows, quoted
from sparkflake.bridge import request

SAVE_MODES = {
    **{mode: mode for mode in ("append", "overwrite", "ignore", "error")},
    "errorifexists": "error",
    "default": "error",
}
# The options that PySpark also takes by position, in its order.
CSV_WRITING = "compression sep quote escape header nullValue escapeQuotes quoteAll dateFormat timestampFormat"


class DataFrameWriter(Writer):
    def __init__(self, df: Frame) -> None:
        super().__init__(df)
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

    def _configure(self, format: str | None, mode: str | None, partitionBy: Any, options: dict[str, Any]) -> None:
        self.mode(mode).options(**options)
        if format is not None:
            self.format(format)
        if partitionBy is not None:
            self.partitionBy(partitionBy)
        if self._bucketing and "count" not in self._bucketing:
            raise AnalysisException("sortBy must be used together with bucketBy.")

    def insertInto(self, tableName: str, overwrite: bool | None = None) -> None:
        if self._partition_by or self._bucketing:
            raise AnalysisException("insertInto() cannot be used together with partitionBy() or bucketBy().")
        overwrites = self._mode == "overwrite" if overwrite is None else overwrite
        how = request("getConf", key="spark.sql.sources.partitionOverwriteMode") or "static"
        if overwrites and how.lower() == "dynamic":
            return self._overwrite_partitions("insertInto", table_name(tableName), by_name=False)
        self._send("insertInto", "insert", table=table_name(tableName), overwrite=overwrites)

    def saveAsTable(
        self, name: str, format: str | None = None, mode: str | None = None, partitionBy: Any = None, **options: object
    ) -> None:
        self._configure(format, mode, partitionBy, options)
        table = table_name(name)
        if self._mode == "append" and request("findTable", name=table):
            return self._send("saveAsTable", "insert", table=table, byName=True, needsEveryColumn=True)
        self._send(
            "saveAsTable",
            "createTable",
            name=table,
            fromWriter=True,
            replace=self._mode == "overwrite",
            ifNotExists=self._mode == "ignore",
            provider=self._format,
            options=self._options,
            partitioning=[quoted(column)._node for column in self._partition_by] or None,
            bucketing={"sortBy": [], **self._bucketing} if self._bucketing else None,
        )

    def save(
        self,
        path: Any = None,
        format: str | None = None,
        mode: str | None = None,
        partitionBy: Any = None,
        **options: Any,
    ) -> None:
        self._configure(format, mode, partitionBy, options)
        path = self._options.get("path") if path is None else path
        if not isinstance(path, str):
            raise wrong_type("path", "str", path)
        if self._format in TABLE_FORMATS:
            return self.saveAsTable(path)
        if self._bucketing:
            raise AnalysisException("'save' does not support bucketBy right now.")
        partitions = None
        if self._partition_by:
            values = distinct_rows(self._frame, [quoted(name).cast("string") for name in self._partition_by])
            partitions = {"columns": self._partition_by, "values": sorted(values, key=repr)}
        parts = {"format": self._source(), "mode": self._mode, "options": self._options, "partitions": partitions}
        self._send(self._format or "save", "writeFiles", path=path, **parts)

    def csv(self, path: str, mode: str | None = None, *values: object, **options: Any) -> None:
        self.save(path, "csv", mode, **dict(zip(CSV_WRITING.split(), values, strict=False)), **options)

    def json(self, path: str, mode: str | None = None, compression: str | None = None, **options: Any) -> None:
        self.save(path, "json", mode, compression=compression, **options)

    def parquet(self, path: str, mode: str | None = None, partitionBy: Any = None, compression: Any = None) -> None:
        self.save(path, "parquet", mode, partitionBy, compression=compression)

    def text(self, path: str, compression: str | None = None, lineSep: str | None = None) -> None:
        self.save(path, "text", compression=compression, lineSep=lineSep)

    def orc(self, path: str, *arguments: Any, **options: Any) -> None:
        self.save(path, "orc")

    def xml(self, path: str, *arguments: Any, **options: Any) -> None:
        self.save(path, "xml")

    def jdbc(self, *arguments: Any, **options: Any) -> NoReturn:
        raise unsupported("JDBC", "Use saveAsTable().")
