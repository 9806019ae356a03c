"""DataFrame. Its methods are in a file for each job."""

from pyspark.sql.dataframe.actions import Actions
from pyspark.sql.dataframe.combining import Combining
from pyspark.sql.dataframe.missing import DataFrameNaFunctions, Missing
from pyspark.sql.dataframe.physical import Physical
from pyspark.sql.dataframe.statistics import DataFrameStatFunctions, Statistics

__all__ = ["DataFrame", "DataFrameNaFunctions", "DataFrameStatFunctions"]


class DataFrame(Statistics, Missing, Combining, Actions, Physical):
    """A lazy, immutable table. Each method adds a node to the plan, which is analyzed at once."""


DataFrameNaFunctions.__module__ = DataFrameStatFunctions.__module__ = __name__
