"""Sparkflake's `pyspark`: PySpark 3.5's API. It builds plans and converts values; the compiler gives them meaning."""

from pyspark.conf import SparkConf
from pyspark.context import SparkContext
from pyspark.sql import Row
from pyspark.storagelevel import StorageLevel
from pyspark.version import __version__

__all__ = ["Row", "SparkConf", "SparkContext", "StorageLevel", "__version__"]
