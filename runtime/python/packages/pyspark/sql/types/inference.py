"""Infers a schema from Python values, as `createDataFrame` does."""

import array
import datetime
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import reduce
from typing import Any

from pyspark.errors import PySparkTypeError, PySparkValueError
from pyspark.sql.types import atomic
from pyspark.sql.types.atomic import AtomicType, DataType, NullType, StringType
from pyspark.sql.types.nested import ArrayType, MapType, StructField, StructType
from pyspark.sql.types.row import VariantVal

ATOMIC_TYPES: dict[type, DataType] = {
    type(None): NullType(),
    bool: atomic.BooleanType(),
    int: atomic.LongType(),
    float: atomic.DoubleType(),
    str: StringType(),
    bytes: atomic.BinaryType(),
    bytearray: atomic.BinaryType(),
    Decimal: atomic.DecimalType(38, 18),
    datetime.datetime: atomic.TimestampType(),
    datetime.date: atomic.DateType(),
    datetime.timedelta: atomic.DayTimeIntervalType(),
    VariantVal: atomic.VariantType(),
}


def infer_type(value: object) -> DataType:
    if type(value) in ATOMIC_TYPES:
        return ATOMIC_TYPES[type(value)]
    if isinstance(value, dict):
        first = next((pair for pair in value.items() if pair[0] is not None and pair[1] is not None), (None, None))
        return MapType(infer_type(first[0]), infer_type(first[1]))
    if isinstance(value, list | array.array):
        return ArrayType(_common(map(infer_type, value)))
    return infer_row(value)


def _named_values(row: Any, names: Sequence[str]) -> Iterable[tuple[str, object]]:
    if isinstance(row, dict):
        return sorted(row.items(), key=lambda item: item[0])
    if isinstance(row, tuple | list):
        own = getattr(row, "__fields__", None) or getattr(row, "_fields", None)
        return zip(own or [*names, *(f"_{n + 1}" for n in range(len(names), len(row)))], row, strict=False)
    if hasattr(row, "__dict__"):
        return sorted(vars(row).items())
    message = f"Can not infer schema for type: `{type(row).__name__}`."
    raise PySparkTypeError(message, "CANNOT_INFER_SCHEMA_FOR_TYPE")


def infer_row(row: object, names: Sequence[str] = ()) -> StructType:
    return StructType([_infer_field(name, value) for name, value in _named_values(row, names)])


def _infer_field(name: str, value: object) -> StructField:
    try:
        return StructField(name, infer_type(value))
    except TypeError as error:
        message = f"Unable to infer the type of the field `{name}`. {getattr(error, 'message', error)}"
        raise PySparkTypeError(message, "CANNOT_INFER_TYPE_FOR_FIELD") from None


def _common(types: Iterable[DataType]) -> DataType:
    return reduce(_merge, types, ATOMIC_TYPES[type(None)])


def _merge_structs(a: StructType, b: StructType) -> StructType:
    by_place = a.names == b.names
    others = {field.name: field.dataType for field in b}
    fields = [
        StructField(
            field.name, _merge(field.dataType, b[at].dataType if by_place else others.get(field.name, NullType()))
        )
        for at, field in enumerate(a)
    ]
    return StructType(fields if by_place else [*fields, *(field for field in b if field.name not in a.names)])


def _merge(a: DataType, b: DataType) -> DataType:
    if a is b or isinstance(b, NullType):
        return a
    if isinstance(a, NullType):
        return b
    if isinstance(a, StructType) and isinstance(b, StructType):
        return _merge_structs(a, b)
    if isinstance(a, ArrayType) and isinstance(b, ArrayType):
        return ArrayType(_merge(a.elementType, b.elementType))
    if isinstance(a, MapType) and isinstance(b, MapType):
        return MapType(_merge(a.keyType, b.keyType), _merge(a.valueType, b.valueType))
    if a == b:
        return a
    if isinstance(a, AtomicType) and isinstance(b, AtomicType) and StringType() in (a, b):
        return StringType()
    raise PySparkTypeError(f"Can not merge type `{type(a).__name__}` and `{type(b).__name__}`.", "CANNOT_MERGE_TYPE")


def _is_undetermined(data_type: DataType) -> bool:
    match data_type:
        case StructType():
            return any(_is_undetermined(field.dataType) for field in data_type)
        case ArrayType():
            return _is_undetermined(data_type.elementType)
        case MapType():
            return _is_undetermined(data_type.keyType) or _is_undetermined(data_type.valueType)
    return isinstance(data_type, NullType)


def _one_of_each_shape(rows: Sequence[Any]) -> Iterator[object]:
    """Rows of plain values mostly repeat a few combinations of types."""
    seen = set()
    for row in rows:
        shape = tuple(map(type, row)) if type(row) in (tuple, list) else None
        if shape not in seen:
            yield row
            if shape and all(kind in ATOMIC_TYPES for kind in shape):
                seen.add(shape)


def infer_schema(rows: Sequence[object], names: Sequence[str]) -> StructType:
    if not rows:
        raise PySparkValueError("Can not infer schema from empty dataset.", "CANNOT_INFER_EMPTY_SCHEMA")
    schema = reduce(_merge_structs, (infer_row(row, names) for row in _one_of_each_shape(rows)))
    if _is_undetermined(schema):
        raise PySparkValueError("Some of types cannot be determined after inferring.", "CANNOT_DETERMINE_TYPE")
    return schema
