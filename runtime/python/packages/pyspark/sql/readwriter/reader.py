"""`spark.read`."""

import base64
import glob
from pathlib import Path
from typing import Any, NoReturn, Self

from pyspark.errors import unsupported, wrong_type
from pyspark.sql.catalog import table_name
from pyspark.sql.dataframe import DataFrame
from pyspark.sql.readwriter.options import TABLE_FORMATS, Options
from pyspark.sql.types import StructType
from pyspark.sql.types.notation import parse_schema
from sparkflake.bridge import request

TIME_TRAVEL = "snapshot-id as-of-timestamp branch tag start-snapshot-id end-snapshot-id versionasof timestampasof"
# The options that PySpark also takes by position, in its order.
CSV_READING = "sep encoding quote escape comment header inferSchema ignoreLeadingWhiteSpace ignoreTrailingWhiteSpace"
# A larger file that has the size of the workspace's is taken to be that file.
ALWAYS_SENT_BYTES = 1_000_000


def _share_local_files(path: str) -> None:
    """Lets Spark read what the program has written with `open` or pandas."""
    for match in map(Path, glob.glob(path.removeprefix("file:"))):
        for file in filter(Path.is_file, [match, *match.rglob("*")]):
            size = file.stat().st_size
            if size <= ALWAYS_SENT_BYTES or size != request("fileSize", path=str(file)):
                request("addFile", path=str(file), base64=base64.b64encode(file.read_bytes()).decode())


class DataFrameReader(Options):
    def __init__(self) -> None:
        super().__init__()
        self._schema: StructType | None = None

    def schema(self, schema: StructType | str) -> Self:
        parsed = parse_schema(schema) if isinstance(schema, str) else schema
        if not isinstance(parsed, StructType):
            raise wrong_type("schema", "str or StructType", schema)
        self._schema = parsed
        return self

    def table(self, tableName: str) -> DataFrame:
        for option in self._options.keys() & TIME_TRAVEL.split():
            raise unsupported(f"Time travel with the option {option}", "Use AT or BEFORE in SnowflakeSession.sql().")
        return DataFrame._of("read", name=table_name(tableName))

    def load(self, path: Any = None, format: str | None = None, schema: Any = None, **options: object) -> DataFrame:
        if format is not None:
            self.format(format)
        if schema is not None:
            self.schema(schema)
        self.options(**options)
        given = self._options.get("path", []) if path is None else path
        paths = [given] if isinstance(given, str) else given
        if not isinstance(paths, list) or not all(isinstance(each, str) for each in paths):
            raise wrong_type("path", "str or list", path)
        if self._format in TABLE_FORMATS and len(paths) == 1:
            return self.table(paths[0])
        for each in paths:
            _share_local_files(each)
        fields = None if self._schema is None else self._schema._plan()["fields"]
        return DataFrame._of("readFiles", format=self._source(), paths=paths, options=self._options, schema=fields)

    def csv(self, path: Any, schema: Any = None, *values: object, **options: Any) -> DataFrame:
        return self.load(path, "csv", schema, **dict(zip(CSV_READING.split(), values, strict=False)), **options)

    def json(self, path: Any, schema: Any = None, **options: Any) -> DataFrame:
        return self.load(path, "json", schema, **options)

    def parquet(self, *paths: str, **options: Any) -> DataFrame:
        return self.load(list(paths), "parquet", **options)

    def text(self, paths: Any, wholetext: bool | None = None, lineSep: str | None = None, **options: Any) -> DataFrame:
        return self.load(paths, "text", wholetext=wholetext, lineSep=lineSep, **options)

    def orc(self, path: Any, **options: Any) -> DataFrame:
        return self.load(path, "orc", **options)

    def xml(self, path: Any, **options: Any) -> DataFrame:
        return self.load(path, "xml", **options)

    def jdbc(self, *arguments: Any, **options: Any) -> NoReturn:
        raise unsupported("JDBC", "Export the data to a file, and read that.")
