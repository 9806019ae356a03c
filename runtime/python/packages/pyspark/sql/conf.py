from typing import Any

from pyspark.conf import conf_text
from pyspark.errors import SparkNoSuchElementException
from sparkflake.bridge import request

_NO_DEFAULT: Any = object()
# Spark's defaults for settings that mean nothing here, and that scripts often print.
INERT_DEFAULTS = {
    "spark.app.name": "pyspark-shell",
    "spark.master": "local",
    "spark.sql.adaptive.enabled": "true",
    "spark.sql.autoBroadcastJoinThreshold": "10485760b",
    "spark.sql.execution.arrow.pyspark.enabled": "false",
    "spark.sql.shuffle.partitions": "200",
    "spark.sql.sources.default": "parquet",
}


class RuntimeConfig:
    """`spark.conf`."""

    def set(self, key: str, value: object) -> None:
        request("setConf", key=key, value=conf_text(value))

    def get(self, key: str, default: str | None = _NO_DEFAULT) -> str | None:
        if default is not _NO_DEFAULT:
            return self.getAll.get(key, default)
        value = request("getConf", key=key)
        value = INERT_DEFAULTS.get(key) if value is None else value
        if value is None:
            raise SparkNoSuchElementException(f'The SQL config "{key}" cannot be found.', "SQL_CONF_NOT_FOUND")
        return str(value)

    def unset(self, key: str) -> None:
        request("unsetConf", key=key)

    def isModifiable(self, key: str) -> bool:
        return key.startswith(("spark.sql.", "snowpark.connect."))

    @property
    def getAll(self) -> dict[str, str]:
        return dict(request("allConf"))
