from typing import Any

from pyspark.context import SparkContext
from pyspark.sql.session import SparkSession


class SQLContext:
    """Spark 1's entry point, which older scripts still use in place of the session."""

    def __init__(self, sparkContext: SparkContext | None = None, sparkSession: SparkSession | None = None) -> None:
        self.sparkSession = session = sparkSession or SparkSession.active()
        self.setConf, self.getConf = session.conf.set, session.conf.get

    def __getattr__(self, name: str) -> Any:
        return getattr(SparkSession.active(), name)


HiveContext = SQLContext
