"""`snowflake.snowpark.types`, and casts."""

import ast
import re

from snowpark_convert.findings import Unsafe
from snowpark_convert.templates import Action, Site, flagged, manual, rules_of

PLAIN = "NullType BinaryType BooleanType DateType ByteType ShortType LongType DoubleType"
INTEGER_TYPES = (
    "ByteType",
    "ShortType",
    "IntegerType",
    "LongType",
    "byte",
    "short",
    "int",
    "integer",
    "long",
    "bigint",
)
# Snowflake's names that Spark lacks, or reads as a narrower type.
TYPE_NAMES = {"float": "double", "number": "decimal(38,0)", "decimal": "decimal(38,0)", "varchar": "string"}


def timestamp_type(site: Site) -> str:
    zone = site["timezone"].attr if "timezone" in site and isinstance(site["timezone"], ast.Attribute) else "DEFAULT"
    if zone == "TZ":
        raise Unsafe("Spark has no timestamp that keeps its own offset. Use TimestampType, and store the zone apart.")
    return site.fill("T.TimestampNTZType()" if zone == "NTZ" else "T.TimestampType()")


TYPE_RULES: dict[str, Action] = {
    f"{PLAIN}()": lambda site: site.fill(f"T.{site.name}()"),
    "IntegerType()": flagged(
        "note", "T.IntegerType()", "Spark's IntegerType has 32 bits, and Snowflake's 38 digits. LongType holds more."
    ),
    "FloatType()": flagged("note", "T.DoubleType()", "FloatType became DoubleType, since Snowflake's has 64 bits."),
    "StringType(length?)": "T.StringType()",
    "TimestampType(timezone?)": timestamp_type,
    "DecimalType()": "T.DecimalType(38, 0)",
    "DecimalType(precision)": "T.DecimalType({precision})",
    "DecimalType(precision, scale)": "T.DecimalType({precision}, {scale})",
    "DecimalType(scale)": "T.DecimalType(38, {scale})",
    "ArrayType(element_type, structured?)": "T.ArrayType({element_type})",
    "MapType(key_type, value_type, structured?)": "T.MapType({key_type}, {value_type})",
    "StructType(fields?, structured?)": "T.StructType({fields})",
    "StructField(column_identifier, datatype)": "T.StructField({column_identifier:name}, {datatype})",
    "StructField(column_identifier, datatype, nullable)": (
        "T.StructField({column_identifier:name}, {datatype}, {nullable})"
    ),
    "PandasSeriesType(element_type)": "{element_type}",
    "VariantType": manual("Spark 3.5 has no VARIANT. Use a StructType, or keep the JSON in a StringType."),
    "TimeType": manual("Spark 3.5 has no TIME type. Keep the time as text or seconds."),
}
TYPES = rules_of(TYPE_RULES)

# What each type is called where it is named and not called.
TYPE_CLASSES = {
    name: name
    for name in [
        *PLAIN.split(),
        *("DataType", "IntegerType", "StringType", "TimestampType", "DecimalType"),
        *("ArrayType", "MapType", "StructType", "StructField"),
    ]
} | {"FloatType": "DoubleType"}


def cast_code(site: Site) -> str:
    """The call that casts to the argument `to`."""
    target = site["to"]
    if isinstance(target, ast.Constant):
        name = str(target.value).strip().lower()
        if name in ("variant", "object", "array", "time"):
            raise Unsafe(f"Spark 3.5 has no type {name}. Cast to the type that the values have.")
        if size := re.fullmatch(r"(?:number|numeric)(\([\d, ]+\))", name):
            return f'cast("decimal{size[1]}")'
        if name in TYPE_NAMES:
            return f'cast("{TYPE_NAMES[name]}")'
    elif isinstance(target, ast.Call) and site.context.path(target.func):
        name = site.context.path(target.func).rpartition(".")[2]
    else:
        name = ""
        site.report("check", "If this casts a fraction to an integer type, Snowflake rounds it and Spark cuts it off.")
    if name in ("binary", "BinaryType"):
        site.report("check", "Snowflake reads text as hexadecimal here, and Spark takes its UTF-8 bytes. See unhex.")
    if site.name != "try_cast":
        site.report("note", "A cast that fails gives NULL in Spark, unless spark.sql.ansi.enabled is on.")
    if name not in INTEGER_TYPES:
        return site.fill("cast({to})")
    site.report("note", "A cast to an integer goes through a decimal, so that it rounds as in Snowflake.")
    return site.fill('cast("decimal(38,0)").cast({to})')
