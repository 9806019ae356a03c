"""Reads types from the plan, from DDL text and from Spark's JSON."""

from typing import Any

from pyspark.errors import ParseException, wrong_type
from pyspark.sql.types import atomic
from pyspark.sql.types.atomic import AnsiIntervalType, DataType
from pyspark.sql.types.nested import ArrayType, MapType, StructField, StructType
from sparkflake import callsite
from sparkflake.bridge import Node, request

_ATOMIC: dict[str, type[DataType]] = {
    each._kind: each for each in vars(atomic).values() if isinstance(each, type) and hasattr(each, "_kind")
}
_NESTED: dict[str, type[ArrayType | MapType | StructType]] = {"array": ArrayType, "map": MapType, "struct": StructType}


def struct_of(fields: list[Node]) -> StructType:
    return StructType([StructField(f["name"], from_plan(f["type"]), f["nullable"], f.get("metadata")) for f in fields])


def from_plan(plan: Node) -> DataType:
    match plan["kind"]:
        case "array":
            return ArrayType(from_plan(plan["element"]), plan["containsNull"])
        case "map":
            return MapType(from_plan(plan["key"]), from_plan(plan["value"]), plan["valueContainsNull"])
        case "struct":
            return struct_of(plan["fields"])
    type_class = _ATOMIC[plan["kind"]]
    if issubclass(type_class, AnsiIntervalType):
        return type_class(type_class._fields.index(plan["start"]), type_class._fields.index(plan["end"]))
    return type_class(*(plan[part] for part in ("precision", "scale", "length") if part in plan))


def from_json(value: str | dict[str, Any]) -> DataType:
    return as_type(value) if isinstance(value, str) else _NESTED[value["type"]].fromJson(value)


def as_type(value: DataType | str, argument: str = "dataType") -> DataType:
    if isinstance(value, str):
        return from_plan(request("parseDataType", sql=callsite.embedded_sql(value)))
    if not isinstance(value, DataType):
        raise wrong_type(argument, "DataType or str", value)
    return value


def parse_schema(text: str) -> DataType:
    """`a INT, b STRING`, `a: int` or a single type."""
    try:
        return from_plan(request("parseSchema", sql=callsite.embedded_sql(text)))
    except ParseException as not_a_schema:
        try:
            return as_type(text)
        except ParseException:
            raise not_a_schema from None
