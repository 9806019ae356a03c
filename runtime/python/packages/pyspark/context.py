import os
import sys
from typing import Any, Self

from pyspark import files
from pyspark.broadcast import Broadcast
from pyspark.conf import SparkConf
from pyspark.refusals import refusal
from pyspark.version import __version__
from sparkflake.bridge import request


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

    def broadcast(self, value: object) -> Broadcast:
        return Broadcast(value)

    def addFile(self, path: str, recursive: bool = False) -> None:
        files.add(path)

    def addPyFile(self, path: str) -> None:
        files.add(path)
        sys.path.append(os.path.abspath(path if path.endswith(".zip") else os.path.dirname(path)))

    def __repr__(self) -> str:
        return f"<SparkContext master={self.master} appName={self.appName}>"

    def _ignore(self, *arguments: object, **named: object) -> None:
        """Has no effect here."""

    setLogLevel = setCheckpointDir = setJobGroup = setJobDescription = setLocalProperty = stop = _ignore

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        raise refusal(f"SparkContext.{name}", "NO_JVM" if name.startswith("_j") else "RDD_NOT_SUPPORTED")
