"""Assertions for tests of DataFrames."""

import itertools
import math
from typing import Any

from pyspark.errors import PySparkAssertionError
from pyspark.sql import DataFrame, Row
from pyspark.sql.types import StructType


def assertSchemaEqual(actual: StructType, expected: StructType) -> None:
    """Compares names and types, and not nullability."""
    if actual.simpleString() != expected.simpleString():
        raise PySparkAssertionError(f"Schemas do not match.\n- {actual}\n+ {expected}", "DIFFERENT_SCHEMA")


def _agree(a: Any, b: Any, rtol: float, atol: float) -> bool:
    if isinstance(a, float) and isinstance(b, float):
        return a == b or abs(a - b) <= atol + rtol * abs(b) or (math.isnan(a) and math.isnan(b))
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(_agree(a[key], b[key], rtol, atol) for key in a)
    if isinstance(a, list | tuple) and isinstance(b, list | tuple):
        return len(a) == len(b) and all(_agree(x, y, rtol, atol) for x, y in zip(a, b, strict=True))
    return bool(a == b)


def assertDataFrameEqual(
    actual: DataFrame | list[Row],
    expected: DataFrame | list[Row],
    checkRowOrder: bool = False,
    rtol: float = 1e-5,
    atol: float = 1e-8,
) -> None:
    if isinstance(actual, DataFrame) and isinstance(expected, DataFrame):
        assertSchemaEqual(actual.schema, expected.schema)
    sides = [side.collect() if isinstance(side, DataFrame) else side for side in (actual, expected)]
    if not checkRowOrder:
        sides = [sorted(rows, key=lambda row: str(tuple(row))) for rows in sides]
    wrong = [f"- {a}\n+ {b}" for a, b in itertools.zip_longest(*sides) if not _agree(a, b, rtol, atol)]
    if wrong:
        raise PySparkAssertionError("\n".join(["Results do not match.", *wrong]), "DIFFERENT_ROWS")
