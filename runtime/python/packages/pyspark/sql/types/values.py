"""Converts between Python values and the plan's (`Value` in `compiler/plan/expression.ts`)."""

import array
import datetime
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from pyspark.errors import PySparkNotImplementedError, PySparkTypeError, PySparkValueError
from pyspark.sql.types import atomic
from pyspark.sql.types.atomic import DataType, DecimalType, IntegralType
from pyspark.sql.types.inference import ATOMIC_TYPES
from pyspark.sql.types.nested import ArrayType, MapType, StructType
from pyspark.sql.types.row import VariantVal, named_row
from sparkflake.bridge import Node

MICROSECOND = datetime.timedelta(microseconds=1)
MAX_PRECISION = 38


def _float_text(value: float) -> str:
    text = repr(float(value))
    return {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}.get(text, text)


def _any_text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _timestamp_text(value: datetime.datetime) -> str:
    """A datetime with no zone is in the machine's, which here is UTC."""
    instant = value if value.utcoffset() is None else value.astimezone(datetime.UTC)
    return f"{instant.replace(tzinfo=None).isoformat(' ')} +00:00"


# The Python types that each kind accepts, and how it writes them.
_WRITERS: dict[str, tuple[type | tuple[type, ...], Callable[[Any], str]]] = {
    "boolean": (bool, _any_text),
    "float": (float, _float_text),
    "double": (float, _float_text),
    "string": (object, _any_text),
    "char": (str, str),
    "varchar": (str, str),
    "binary": ((bytes, bytearray), lambda value: value.hex()),
    "date": (datetime.date, datetime.date.isoformat),
    "timestamp": (datetime.datetime, _timestamp_text),
    "timestampNtz": (datetime.datetime, lambda value: value.replace(tzinfo=None).isoformat(" ")),
    "dayTimeInterval": (datetime.timedelta, lambda value: str(value // MICROSECOND)),
    "variant": (VariantVal, str),
}


def _integer_text(value: int, data_type: IntegralType) -> str:
    bound = 2 ** (data_type._bits - 1)
    if not -bound <= value < bound:
        message = f"A value of `{data_type!r}` must be from {-bound} to {bound - 1}, got {value}."
        raise PySparkValueError(message, "VALUE_OUT_OF_BOUND")
    return str(int(value))


def _decimal_text(value: Decimal, data_type: DecimalType) -> str:
    try:
        rounded = Context(data_type.precision, ROUND_HALF_UP).quantize(value, Decimal(f"1e{-data_type.scale}"))
    except ArithmeticError:
        rounded = Decimal("NaN")
    if rounded.is_nan():
        raise PySparkValueError(f"{value} does not fit in `{data_type!r}`.", "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION")
    return f"{rounded:f}"


def _struct_value(value: Any, data_type: StructType) -> list[Any]:
    if not isinstance(value, tuple | list):
        members = value if isinstance(value, dict) else vars(value)
        value = [members.get(field.name) for field in data_type]
    if len(value) != len(data_type):
        message = f"A row and its schema should be of the same length, got {len(value)} and {len(data_type)}."
        raise PySparkValueError(message, "LENGTH_SHOULD_BE_THE_SAME")
    return [to_plan(item, field.dataType, field.nullable) for item, field in zip(value, data_type, strict=True)]


def to_plan(value: Any, data_type: DataType, nullable: bool = True) -> Any:
    """Checks a value against its type, as PySpark's `verifySchema` does, and writes it."""
    if value is None:
        if not nullable:
            raise PySparkValueError(f"A `{data_type!r}` that is not nullable can not be None.", "CANNOT_BE_NONE")
        return None
    match data_type:
        case IntegralType() if isinstance(value, int) and not isinstance(value, bool):
            return _integer_text(value, data_type)
        case DecimalType() if isinstance(value, Decimal):
            return _decimal_text(value, data_type)
        case ArrayType() if isinstance(value, list | tuple | array.array):
            return [to_plan(item, data_type.elementType, data_type.containsNull) for item in value]
        case MapType(keyType=key_type, valueType=value_type, valueContainsNull=may_be_null) if isinstance(value, dict):
            return [
                [to_plan(key, key_type, False), to_plan(item, value_type, may_be_null)] for key, item in value.items()
            ]
        case StructType() if isinstance(value, tuple | list | dict) or hasattr(value, "__dict__"):
            return _struct_value(value, data_type)
    kind = getattr(data_type, "_kind", None) or data_type._plan()["kind"]
    accepted, write = _WRITERS.get(kind, ((), str))
    if not isinstance(value, accepted):
        message = f"`{data_type!r}` can not accept object `{value}` in type `{type(value).__name__}`."
        raise PySparkTypeError(message, "CANNOT_ACCEPT_OBJECT_IN_TYPE")
    return write(value)


def _literal_type(value: object) -> DataType:
    if isinstance(value, int) and not isinstance(value, bool):
        return atomic.IntegerType() if -(2**31) <= value < 2**31 else atomic.LongType()
    if isinstance(value, Decimal) and value.is_finite():
        whole, _, fraction = f"{value.copy_abs():f}".partition(".")
        precision = max(len(whole.lstrip("0")) + len(fraction), 1)
        return DecimalType(min(precision, MAX_PRECISION), len(fraction))
    for python_type, data_type in ATOMIC_TYPES.items():
        if isinstance(value, python_type):
            return data_type
    message = f"A `{type(value).__name__}` cannot be a literal: {value!r}."
    raise PySparkTypeError(message, "UNSUPPORTED_FEATURE.LITERAL_TYPE")


def _numpy_literal(value: Any) -> Node:
    """A NumPy number keeps its width."""
    kind = {"int8": "byte", "int16": "short", "int32": "integer", "int64": "long", "float32": "float"}.get(
        value.dtype.name
    )
    plain = literal(value.item())
    return {**plain, "type": {"kind": kind}} if kind else plain


def literal(value: Any) -> Node:
    if type(value).__module__ == "numpy":
        return _numpy_literal(value)
    data_type = _literal_type(value)
    return {"kind": "literal", "type": data_type._plan(), "value": to_plan(value, data_type)}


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
