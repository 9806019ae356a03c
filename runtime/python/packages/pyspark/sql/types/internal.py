"""`toInternal` and `fromInternal`: dates as days, times as microseconds and structs as tuples. We do not use them."""

import datetime
from typing import Any

from pyspark.sql.types.atomic import DataType, DateType, DayTimeIntervalType, TimestampNTZType, TimestampType
from pyspark.sql.types.nested import ArrayType, MapType, StructField, StructType
from pyspark.sql.types.row import named_row
from pyspark.sql.types.values import MICROSECOND

EPOCH = datetime.datetime(1970, 1, 1)


def differs(data_type: DataType) -> bool:
    if isinstance(data_type, ArrayType | MapType | StructField):
        return any(differs(part) for part in vars(data_type).values() if isinstance(part, DataType))
    return isinstance(data_type, DateType | TimestampType | TimestampNTZType | DayTimeIntervalType | StructType)


def converted(data_type: DataType, value: Any, inwards: bool) -> Any:
    match data_type:
        case _ if value is None:
            return None
        case DateType():
            return value.toordinal() - EPOCH.toordinal() if inwards else EPOCH.date() + datetime.timedelta(value)
        case TimestampType() | TimestampNTZType():
            return (
                (value - EPOCH.replace(tzinfo=value.tzinfo and datetime.UTC)) // MICROSECOND
                if inwards
                else EPOCH + value * MICROSECOND
            )
        case DayTimeIntervalType():
            return value // MICROSECOND if inwards else value * MICROSECOND
        case StructField():
            return converted(data_type.dataType, value, inwards)
        case ArrayType():
            return [converted(data_type.elementType, item, inwards) for item in value]
        case MapType(keyType=key_type, valueType=value_type):
            return {converted(key_type, k, inwards): converted(value_type, v, inwards) for k, v in value.items()}
        case StructType():
            items = map(value.get, data_type.names) if isinstance(value, dict) else value
            values = tuple(converted(field, item, inwards) for field, item in zip(data_type, items, strict=True))
            return values if inwards else named_row(data_type.names, values)
    return value
