"""Reads the plan's values, in which a result's rows arrive, as Python's."""

import datetime
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from pyspark.errors import PySparkNotImplementedError
from pyspark.sql.types.atomic import DataType
from pyspark.sql.types.nested import ArrayType, MapType, StructType
from pyspark.sql.types.row import VariantVal, named_row
from pyspark.sql.types.values import MICROSECOND


def _no_python_type(text: str) -> None:
    message = "Year-month and calendar intervals have no Python type. Cast the column to a string first."
    raise PySparkNotImplementedError(message, "NOT_IMPLEMENTED")


_READERS: dict[str, Callable[[str], object]] = {
    "boolean": lambda text: text == "true",
    **dict.fromkeys(["byte", "short", "integer", "long"], int),
    "float": float,
    "double": float,
    "decimal": Decimal,
    "binary": bytearray.fromhex,
    "date": datetime.date.fromisoformat,
    "timestamp": datetime.datetime.fromisoformat,
    "timestampNtz": datetime.datetime.fromisoformat,
    "dayTimeInterval": lambda text: int(text) * MICROSECOND,
    "yearMonthInterval": _no_python_type,
    "calendarInterval": _no_python_type,
    "variant": VariantVal,
}


def _present_reader(data_type: DataType) -> Callable[[Any], object]:
    match data_type:
        case ArrayType():
            read_item = reader(data_type.elementType)
            return lambda items: [read_item(item) for item in items]
        case MapType():
            read_key, read_value = reader(data_type.keyType), reader(data_type.valueType)
            return lambda pairs: {read_key(key): read_value(item) for key, item in pairs}
        case StructType():
            names, readers = data_type.names, [reader(field.dataType) for field in data_type]
            return lambda items: named_row(names, [read(item) for read, item in zip(readers, items, strict=True)])
    return _READERS.get(data_type._kind, str)


def reader(data_type: DataType) -> Callable[[Any], Any]:
    """The function that gives the Python value of each plan value of a type."""
    read = _present_reader(data_type)
    return lambda value: None if value is None else read(value)
