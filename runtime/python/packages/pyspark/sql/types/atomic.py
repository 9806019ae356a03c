"""The types that hold no others."""

import json
from typing import Any, ClassVar

from pyspark.errors import PySparkRuntimeError, unsupported


class DataType:
    _kind: ClassVar[str]
    """Its `kind` in the plan."""
    _simple: ClassVar[str | None] = None

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, vars(self).values()))})"

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.simpleString())

    @classmethod
    def typeName(cls) -> str:
        return cls.__name__.removesuffix("Type").lower()

    def simpleString(self) -> str:
        return self._simple or self.typeName()

    def jsonValue(self) -> Any:
        return self.simpleString() if vars(self) else self.typeName()

    def json(self) -> str:
        return json.dumps(self.jsonValue(), separators=(",", ":"), sort_keys=True)

    @classmethod
    def fromDDL(cls, ddl: str) -> "DataType":
        from pyspark.sql.types.notation import parse_schema

        return parse_schema(ddl)

    def needConversion(self) -> bool:
        from pyspark.sql.types import internal

        return internal.differs(self)

    def toInternal(self, obj: Any = None, **named: Any) -> Any:
        """The value as Spark holds it. Each type has its own name for the argument."""
        from pyspark.sql.types import internal

        return internal.converted(self, next(iter(named.values()), obj), inwards=True)

    def fromInternal(self, obj: Any = None, **named: Any) -> Any:
        from pyspark.sql.types import internal

        return internal.converted(self, next(iter(named.values()), obj), inwards=False)

    def _plan(self) -> dict[str, Any]:
        return {"kind": self._kind, **vars(self)}


class AtomicType(DataType): ...


class NumericType(AtomicType): ...


class IntegralType(NumericType):
    _bits: ClassVar[int]


class FractionalType(NumericType): ...


class NullType(DataType):
    _kind = "null"

    @classmethod
    def typeName(cls) -> str:
        return "void"


class BooleanType(AtomicType):
    _kind = "boolean"


class ByteType(IntegralType):
    _kind, _simple, _bits = "byte", "tinyint", 8


class ShortType(IntegralType):
    _kind, _simple, _bits = "short", "smallint", 16


class IntegerType(IntegralType):
    _kind, _simple, _bits = "integer", "int", 32


class LongType(IntegralType):
    _kind, _simple, _bits = "long", "bigint", 64


class FloatType(FractionalType):
    _kind = "float"


class DoubleType(FractionalType):
    _kind = "double"


class DecimalType(FractionalType):
    _kind = "decimal"

    def __init__(self, precision: int = 10, scale: int = 0) -> None:
        self.precision = precision
        self.scale = scale

    def simpleString(self) -> str:
        return f"decimal({self.precision},{self.scale})"

    def __repr__(self) -> str:
        return f"DecimalType({self.precision},{self.scale})"


class StringType(AtomicType):
    _kind = "string"


class _SizedText(AtomicType):
    def __init__(self, length: int) -> None:
        self.length = length

    def simpleString(self) -> str:
        return f"{self._kind}({self.length})"


class CharType(_SizedText):
    _kind = "char"


class VarcharType(_SizedText):
    _kind = "varchar"


class BinaryType(AtomicType):
    _kind = "binary"


class DateType(AtomicType):
    _kind = "date"


class TimestampType(AtomicType):
    _kind = "timestamp"


class TimestampNTZType(AtomicType):
    _kind = "timestampNtz"

    @classmethod
    def typeName(cls) -> str:
        return "timestamp_ntz"


class VariantType(AtomicType):
    _kind = "variant"


class CalendarIntervalType(DataType):
    _kind = "calendarInterval"

    @classmethod
    def typeName(cls) -> str:
        return "interval"


class AnsiIntervalType(AtomicType):
    _fields: ClassVar[tuple[str, ...]]

    def __init__(self, startField: int | None = None, endField: int | None = None) -> None:
        last = len(self._fields) - 1
        self.startField = startField or 0
        self.endField = endField if endField is not None else last if startField is None else startField
        if not 0 <= self.startField <= self.endField <= last:
            raise PySparkRuntimeError(f"Interval {startField} to {endField} is invalid.", "INVALID_INTERVAL_CASTING")

    def simpleString(self) -> str:
        start, end = self._fields[self.startField], self._fields[self.endField]
        return f"interval {start}" if start == end else f"interval {start} to {end}"

    def _plan(self) -> dict[str, Any]:
        return {"kind": self._kind, "start": self._fields[self.startField], "end": self._fields[self.endField]}


class DayTimeIntervalType(AnsiIntervalType):
    _kind, _fields = "dayTimeInterval", ("day", "hour", "minute", "second")
    DAY, HOUR, MINUTE, SECOND = range(4)


class YearMonthIntervalType(AnsiIntervalType):
    _kind, _fields = "yearMonthInterval", ("year", "month")
    YEAR, MONTH = range(2)


class UserDefinedType(DataType):
    def _plan(self) -> dict[str, Any]:
        suggestion = "Snowpark Connect has none either. Use the type that sqlType() returns."
        raise unsupported("A UserDefinedType", suggestion, "UNSUPPORTED_DATA_TYPE")
