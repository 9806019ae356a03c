import json
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NoReturn

from pyspark.errors import PySparkTypeError, PySparkValueError


class Row(tuple[Any, ...]):
    """A tuple with named fields. `Row("name", "age")` is a template: call it with values to make rows."""

    __fields__: list[str]

    def __new__(cls, *values: Any, **named: Any) -> "Row":
        if values and named:
            raise PySparkValueError("args and kwargs should not be set together.", "CANNOT_SET_TOGETHER")
        return named_row(list(named), list(named.values())) if named else super().__new__(cls, values)

    def __call__(self, *values: Any) -> "Row":
        if len(values) > len(self):
            raise PySparkValueError(f"Expected {len(self)} values for `fields`, got {len(values)}.", "TOO_MANY_VALUES")
        return named_row(list(self), values)

    @property
    def _names(self) -> list[str] | None:
        return vars(self).get("__fields__")

    def asDict(self, recursive: bool = False) -> dict[str, Any]:
        if self._names is None:
            raise PySparkTypeError("Cannot convert Row into dict.", "CANNOT_CONVERT_TYPE")
        return dict(zip(self._names, map(_plain, self) if recursive else self, strict=False))

    def __contains__(self, item: object) -> bool:
        return item in (tuple(self) if self._names is None else self._names)

    def __getitem__(self, item: Any) -> Any:
        if isinstance(item, int | slice):
            return super().__getitem__(item)
        if item not in (self._names or []):
            raise PySparkValueError(str(item))
        return self[self.__fields__.index(item)]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or name not in (self._names or []):
            raise AttributeError(name)
        return self[name]

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise RuntimeError("Row is read-only")

    def __reduce__(self) -> tuple[Any, ...]:
        return (Row, tuple(self)) if self._names is None else (named_row, (self._names, tuple(self)))

    def __repr__(self) -> str:
        if self._names is None:
            return f"<Row({', '.join(map(repr, self))})>"
        return f"Row({', '.join(f'{name}={value!r}' for name, value in zip(self._names, self, strict=False))})"


def named_row(names: list[str], values: Sequence[Any]) -> Row:
    row = tuple.__new__(Row, values)
    vars(row)["__fields__"] = names
    return row


def _plain(value: object) -> object:
    if isinstance(value, Row):
        return value.asDict(recursive=True)
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list) else value


class VariantVal:
    """The value of a VARIANT column."""

    def __init__(self, json_text: str) -> None:
        self._json = json_text

    @classmethod
    def parseJson(cls, json_str: str) -> "VariantVal":
        json.loads(json_str)
        return cls(json_str)

    def toJson(self, zone_id: str = "UTC") -> str:
        return self._json

    def toPython(self) -> Any:
        return json.loads(self._json, parse_float=lambda text: float(text) if "E" in text else Decimal(text))

    def __str__(self) -> str:
        return self._json

    def __repr__(self) -> str:
        return f"VariantVal({self._json!r})"
