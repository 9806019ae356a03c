"""Writes Python values as the plan's (`Value` in `compiler/plan/expression.ts`)."""

import array
import datetime
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from pyspark.errors import PySparkTypeError, PySparkValueError
from pyspark.sql.types import atomic
from pyspark.sql.types.atomic import DataType, DecimalType, IntegralType
from pyspark.sql.types.inference import ATOMIC_TYPES
from pyspark.sql.types.nested import ArrayType, MapType, StructType
from pyspark.sql.types.row import VariantVal
from sparkflake import callsite
from sparkflake.bridge import Node

MICROSECOND = datetime.timedelta(microseconds=1)
MAX_PRECISION = 38

Writer = Callable[[Any], Any]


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


def _members(value: Any, data_type: StructType) -> Any:
    if not isinstance(value, tuple | list):
        members = value if isinstance(value, dict) else vars(value)
        return [members.get(field.name) for field in data_type]
    if len(value) != len(data_type):
        message = f"A row and its schema should be of the same length, got {len(value)} and {len(data_type)}."
        raise PySparkValueError(message, "LENGTH_SHOULD_BE_THE_SAME")
    return value


def _parts(data_type: DataType, verifies: bool) -> tuple[Any, Writer]:
    """The Python types that a Spark type accepts, and how it writes them."""
    match data_type:
        case IntegralType():
            return int, lambda value: _integer_text(value, data_type)
        case DecimalType():
            return Decimal, lambda value: _decimal_text(value, data_type)
        case ArrayType():
            item = writer(data_type.elementType, data_type.containsNull, verifies)
            return (list, tuple, array.array), lambda items: list(map(item, items))
        case MapType():
            key = writer(data_type.keyType, False)
            item = writer(data_type.valueType, data_type.valueContainsNull, verifies)
            return dict, lambda pairs: [[key(k), item(v)] for k, v in pairs.items()]
        case StructType():
            fields = [writer(field.dataType, field.nullable, verifies) for field in data_type]
            return object, lambda row: [write(v) for write, v in zip(fields, _members(row, data_type), strict=True)]
    return _WRITERS.get(data_type._plan()["kind"], ((), str))


def writer(data_type: DataType, nullable: bool = True, verifies: bool = True) -> Writer:
    """The function that checks a Python value against a type, as PySpark's `verifySchema` does, and writes it."""
    accepted, write = _parts(data_type, verifies)
    is_integral, is_struct = isinstance(data_type, IntegralType), isinstance(data_type, StructType)

    def checked(value: Any) -> Any:
        if value is None:
            if not nullable:
                raise PySparkValueError(f"A `{data_type!r}` that is not nullable can not be None.", "CANNOT_BE_NONE")
            return None
        if is_struct:
            fits = isinstance(value, (tuple, list, dict)) or hasattr(value, "__dict__")
        else:
            fits = isinstance(value, accepted) and not (is_integral and type(value) is bool)
        if fits:
            return write(value)
        if verifies or not nullable:
            message = f"`{data_type!r}` can not accept object `{value}` in type `{type(value).__name__}`."
            raise PySparkTypeError(message, "CANNOT_ACCEPT_OBJECT_IN_TYPE")
        message = f"As in Spark, a {type(value).__name__} where the type is {data_type.simpleString()} becomes NULL."
        callsite.note("VALUE_BECOMES_NULL", message, "Give a schema that fits every value.", severity="warning")
        return None

    return checked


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
    if type(value) is str:
        return {"kind": "literal", "type": {"kind": "string"}, "value": value}
    data_type = _literal_type(value)
    return {"kind": "literal", "type": data_type._plan(), "value": writer(data_type)(value)}
