"""Arrays, maps and structs."""

from collections.abc import Iterator
from typing import Any, Self

from pyspark.errors import PySparkAssertionError, PySparkTypeError, PySparkValueError
from pyspark.sql.types.atomic import DataType
from sparkflake.bridge import request


def _checked(name: str, value: object) -> DataType:
    if isinstance(value, DataType):
        return value
    hint = f" Write {value.__name__}(), with parentheses." if isinstance(value, type) else ""
    raise PySparkAssertionError(f"{name} {value} should be an instance of DataType.{hint}")


def _from_json(value: Any) -> DataType:
    from pyspark.sql.types.notation import from_json

    return from_json(value)


class ArrayType(DataType):
    def __init__(self, elementType: DataType, containsNull: bool = True) -> None:
        self.elementType = _checked("elementType", elementType)
        self.containsNull = containsNull

    def simpleString(self) -> str:
        return f"array<{self.elementType.simpleString()}>"

    def jsonValue(self) -> dict[str, Any]:
        return {"type": "array", "elementType": self.elementType.jsonValue(), "containsNull": self.containsNull}

    @classmethod
    def fromJson(cls, json: dict[str, Any]) -> Self:
        return cls(_from_json(json["elementType"]), json["containsNull"])

    def _plan(self) -> dict[str, Any]:
        return {"kind": "array", "element": self.elementType._plan(), "containsNull": bool(self.containsNull)}


class MapType(DataType):
    def __init__(self, keyType: DataType, valueType: DataType, valueContainsNull: bool = True) -> None:
        self.keyType = _checked("keyType", keyType)
        self.valueType = _checked("valueType", valueType)
        self.valueContainsNull = valueContainsNull

    def simpleString(self) -> str:
        return f"map<{self.keyType.simpleString()},{self.valueType.simpleString()}>"

    def jsonValue(self) -> dict[str, Any]:
        parts = {"keyType": self.keyType.jsonValue(), "valueType": self.valueType.jsonValue()}
        return {"type": "map", **parts, "valueContainsNull": self.valueContainsNull}

    @classmethod
    def fromJson(cls, json: dict[str, Any]) -> Self:
        return cls(_from_json(json["keyType"]), _from_json(json["valueType"]), json["valueContainsNull"])

    def _plan(self) -> dict[str, Any]:
        parts = {"key": self.keyType._plan(), "value": self.valueType._plan()}
        return {"kind": "map", **parts, "valueContainsNull": bool(self.valueContainsNull)}


class StructField(DataType):
    def __init__(
        self, name: str, dataType: DataType, nullable: bool = True, metadata: dict[str, Any] | None = None
    ) -> None:
        if not isinstance(name, str):
            raise PySparkAssertionError(f"The field name {name} should be a string.")
        self.name = name
        self.dataType = _checked("dataType", dataType)
        self.nullable = nullable
        self.metadata = metadata or {}

    def __repr__(self) -> str:
        return f"StructField('{self.name}', {self.dataType!r}, {self.nullable})"

    def simpleString(self) -> str:
        return f"{self.name}:{self.dataType.simpleString()}"

    def jsonValue(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "type": self.dataType.jsonValue(),
            "nullable": self.nullable,
            "metadata": self.metadata,
        }

    @classmethod
    def fromJson(cls, json: dict[str, Any]) -> Self:
        return cls(json["name"], _from_json(json["type"]), json.get("nullable", True), json.get("metadata"))

    def _plan(self) -> dict[str, Any]:
        field = {"name": self.name, "type": self.dataType._plan(), "nullable": bool(self.nullable)}
        return {**field, "metadata": self.metadata} if self.metadata else field


class StructType(DataType):
    def __init__(self, fields: list[StructField] | None = None) -> None:
        self.fields = list(fields or [])
        if not all(isinstance(field, StructField) for field in self.fields):
            raise PySparkAssertionError("fields should be a list of StructField")

    @property
    def names(self) -> list[str]:
        return [field.name for field in self.fields]

    def fieldNames(self) -> list[str]:
        return self.names

    def add(
        self,
        field: str | StructField,
        data_type: str | DataType | None = None,
        nullable: bool = True,
        metadata: dict[str, Any] | None = None,
    ) -> Self:
        if isinstance(field, str):
            if data_type is None:
                raise PySparkValueError("Argument `data_type` is required with a field's name.", "ARGUMENT_REQUIRED")
            field = StructField(
                field, _from_json(data_type) if isinstance(data_type, str) else data_type, nullable, metadata
            )
        self.fields.append(field)
        return self

    def __iter__(self) -> Iterator[StructField]:
        return iter(self.fields)

    def __len__(self) -> int:
        return len(self.fields)

    def __getitem__(self, key: str | int | slice) -> Any:
        if isinstance(key, slice):
            return StructType(self.fields[key])
        if isinstance(key, int):
            return self.fields[key]
        if not isinstance(key, str):
            raise PySparkTypeError("StructType keys should be strings, integers or slices.", "NOT_INT_OR_SLICE_OR_STR")
        if key not in self.names:
            raise KeyError(f"No StructField named {key}")
        return self.fields[self.names.index(key)]

    def simpleString(self) -> str:
        return f"struct<{','.join(field.simpleString() for field in self.fields)}>"

    def treeString(self, maxDepth: int = 0) -> str:
        return str(request("schemaTree", fields=self._plan()["fields"], levels=maxDepth))

    def jsonValue(self) -> dict[str, Any]:
        return {"type": "struct", "fields": [field.jsonValue() for field in self.fields]}

    @classmethod
    def fromJson(cls, json: dict[str, Any]) -> Self:
        return cls([StructField.fromJson(field) for field in json["fields"]])

    def _plan(self) -> dict[str, Any]:
        return {"kind": "struct", "fields": [field._plan() for field in self.fields]}
