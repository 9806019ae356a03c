"""What a notebook gives a program without being asked."""

import sys
from typing import Any

from pyspark.sql import DataFrame, SparkSession
from sparkflake import callsite
from sparkflake.bridge import request


def _display_frame(frame: DataFrame, action: dict[str, Any]) -> None:
    sys.stdout.flush()
    request("display", id=frame._id, action=action)


def display(*values: object) -> None:
    """Shows a DataFrame as a table, and prints anything else."""
    for value in values:
        if isinstance(value, DataFrame):
            _display_frame(value, callsite.action("display"))
        else:
            print(value if isinstance(value, str) else repr(value))


def display_last(value: object, action: dict[str, Any]) -> None:
    """A command, such as CREATE TABLE, gives a DataFrame with no columns or with only Snowflake's status."""
    if isinstance(value, DataFrame) and value.columns and not (value._is_of_command and value.columns == ["status"]):
        _display_frame(value, action)


def predefined_names() -> dict[str, object]:
    spark = SparkSession.builder.getOrCreate()
    return {"spark": spark, "sc": spark.sparkContext, "display": display, "__file__": "program.py"}
