"""The parts of Spark that have no counterpart on Snowflake. Each refusal has a stable code and a way round."""

from collections.abc import Callable
from typing import NoReturn

from pyspark.errors import PySparkException, unsupported

WAYS_ROUND = {
    "RDD_NOT_SUPPORTED": "Snowpark Connect has no RDDs either. Use DataFrames: createDataFrame, select and filter.",
    "STREAMING_NOT_SUPPORTED": (
        "Snowpark Connect has no streaming either. Use a batch query; Snowflake has streams and dynamic tables."
    ),
    "ML_NOT_SUPPORTED": "Snowpark Connect has no pyspark.ml either. Prepare the data here, and train in Snowflake ML.",
    "ITERATOR_UDF_NOT_SUPPORTED": (
        "Snowpark Connect passes no iterators to or from a UDF either. Use a udf, which takes one row's values."
    ),
    "PANDAS_UDF_NOT_SUPPORTED": "Use a udf, which takes one row's values. For a group, give it a collect_list.",
    "PANDAS_API_NOT_SUPPORTED": "Use the DataFrame API, or toPandas() for a small result.",
    "NO_JVM": "There is no JVM here. Write it in PySpark or Spark SQL.",
    "NO_CLUSTER": "Sparkflake translates in the same process, so there is no server or cluster to reach.",
}


def refusal(feature: str, code: str) -> PySparkException:
    return unsupported(feature, WAYS_ROUND[code], code)


def refused(feature: str, code: str) -> Callable[..., NoReturn]:
    """A function or a method that takes any arguments, and says why it cannot work."""

    def refuse(*arguments: object, **named: object) -> NoReturn:
        raise refusal(feature, code)

    return refuse
