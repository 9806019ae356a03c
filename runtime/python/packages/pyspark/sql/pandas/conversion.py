"""`toPandas`, and `createDataFrame` from pandas or NumPy."""

import importlib
from collections.abc import Callable
from typing import Any

from pyspark.errors import PySparkValueError
from pyspark.sql.types import IntegralType, Row, StructField, StructType

DTYPES = {
    "boolean": "bool",
    "byte": "int8",
    "short": "int16",
    "integer": "int32",
    "long": "int64",
    "float": "float32",
    "double": "float64",
    "timestamp": "datetime64[ns]",
    "timestampNtz": "datetime64[ns]",
    "dayTimeInterval": "timedelta64[ns]",
}


def _dtype(field: StructField, values: list[Any]) -> str:
    """NumPy's integers and booleans have no place for a NULL."""
    dtype = DTYPES.get(field.dataType._plan()["kind"], "object")
    if None not in values:
        return dtype
    return "float64" if isinstance(field.dataType, IntegralType) else "object" if dtype == "bool" else dtype


def to_pandas(schema: StructType, collect: Callable[[], list[Row]]) -> Any:
    pandas = importlib.import_module("pandas")
    rows = collect()
    columns = [[row[at] for row in rows] for at in range(len(schema))]
    series = {at: pandas.Series(values, dtype=_dtype(schema[at], values)) for at, values in enumerate(columns)}
    return pandas.DataFrame(series, index=range(len(rows))).set_axis(schema.names, axis="columns")


def _plain(value: Any) -> object:
    """NaN stays a float, as in Spark."""
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    for method in ("to_pydatetime", "to_pytimedelta", "tolist"):
        if hasattr(value, method):
            return getattr(value, method)()
    return value


def from_pandas(data: Any, schema: Any) -> tuple[list[Any], Any]:
    """Rows of Python's own values, and their names when no schema is given."""
    if hasattr(data, "itertuples"):
        # A column of text marks a missing value with NaN.
        is_text = [dtype.name == "str" for dtype in data.dtypes]
        rows = [
            tuple(None if text and value != value else _plain(value) for text, value in zip(is_text, row, strict=True))
            for row in data.itertuples(index=False, name=None)
        ]
        return rows, [str(name) for name in data.columns] if schema is None else schema
    if data.ndim > 2:
        raise PySparkValueError("A NumPy array should have 1 or 2 dimensions.", "INVALID_NDARRAY_DIMENSION")
    rows = data.tolist() if data.ndim == 2 else [(_plain(value),) for value in data]
    is_one_column = data.ndim == 1 or data.shape[1] == 1
    return rows, ["value"] if schema is None and is_one_column else schema
