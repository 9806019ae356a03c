from typing import Any, NoReturn, Self

from pyspark.conf import SparkConf
from pyspark.errors import unsupported
from pyspark.version import __version__
from sparkflake.bridge import request


def refuse_rdd(name: str) -> NoReturn:
    raise unsupported(
        f"{name} (the RDD API)",
        "Snowpark Connect has no RDDs either. Use DataFrames: spark.createDataFrame, select and filter.",
        "RDD_NOT_SUPPORTED",
    )


class SparkContext:
    """Only what scripts call by habit. There is no cluster behind it."""

    version = __version__
    master = "local"
    defaultParallelism = 1

    def __init__(self, master: str | None = None, appName: str | None = None, conf: SparkConf | None = None) -> None:
        for key, value in [*(conf.getAll() if conf else []), *([("spark.app.name", appName)] if appName else [])]:
            request("setConf", key=key, value=value)

    @classmethod
    def getOrCreate(cls, conf: SparkConf | None = None) -> Self:
        return cls(conf=conf)

    @property
    def appName(self) -> str:
        return request("getConf", key="spark.app.name") or "pyspark-shell"

    def getConf(self) -> SparkConf:
        return SparkConf().setAll(request("allConf"))

    def _ignore(self, *arguments: object, **named: object) -> None:
        """Has no effect here."""

    setLogLevel = setCheckpointDir = setJobGroup = setJobDescription = setLocalProperty = stop = _ignore

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        refuse_rdd(f"SparkContext.{name}")
