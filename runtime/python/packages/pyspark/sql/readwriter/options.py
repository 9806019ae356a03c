"""What readers and writers share."""

from typing import Self

from pyspark.conf import conf_text
from sparkflake.bridge import request

TABLE_FORMATS = ("iceberg", "snowflake")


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

    def _source(self) -> str:
        return self._format or request("getConf", key="spark.sql.sources.default") or "parquet"
