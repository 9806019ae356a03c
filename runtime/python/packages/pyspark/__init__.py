"""Sparkflake's `pyspark`: PySpark 3.5's API. It builds plans and converts values; the compiler gives them meaning."""

from pyspark.broadcast import Broadcast
from pyspark.conf import SparkConf
from pyspark.context import SparkContext
from pyspark.files import SparkFiles
from pyspark.rdd import RDD
from pyspark.sql import HiveContext, Row, SQLContext
from pyspark.storagelevel import StorageLevel
from pyspark.version import __version__

__all__ = [
    "RDD",
    "Broadcast",
    "HiveContext",
    "Row",
    "SQLContext",
    "SparkConf",
    "SparkContext",
    "SparkFiles",
    "StorageLevel",
    "__version__",
]
