"""`dropna`, `fillna` and `replace`, written as filters and projections."""

import functools
import operator
from typing import Any, Self

from pyspark.errors import IllegalArgumentException, PySparkTypeError, PySparkValueError, wrong_type
from pyspark.sql.column import Column, call
from pyspark.sql.dataframe.shaping import Shaping, listed
from pyspark.sql.types import BooleanType, DataType, DoubleType, FloatType, NumericType, StringType, StructField
from pyspark.sql.types.values import literal

_NOT_GIVEN: Any = object()


def _family(value: object) -> type[DataType] | None:
    """The columns that a Python value applies to."""
    for python_type, family in ((bool, BooleanType), (int, NumericType), (float, NumericType), (str, StringType)):
        if isinstance(value, python_type):
            return family
    return None


def _as(value: object, data_type: DataType) -> Column:
    constant = Column(literal(value))
    return constant if constant._node["type"] == data_type._plan() else constant.cast(data_type)


def _is_floating(field: StructField) -> bool:
    return isinstance(field.dataType, FloatType | DoubleType)


class Missing(Shaping):
    @property
    def na(self) -> "DataFrameNaFunctions":
        return DataFrameNaFunctions(self)

    def _fields(self, subset: Any) -> list[StructField]:
        if subset is None:
            return self._spark_schema.fields
        if not isinstance(subset, str | list | tuple):
            raise wrong_type("subset", "list, str or tuple", subset)
        return [self._spark_schema[self._resolved(name)] for name in listed(subset)]

    def _changed(self, changes: dict[str, Column]) -> Self:
        return self.withColumns(changes) if changes else self

    def dropna(self, how: str = "any", thresh: int | None = None, subset: Any = None) -> Self:
        if how not in ("any", "all"):
            raise PySparkValueError(f"Value for `how` must be 'any' or 'all', got '{how}'.", "VALUE_NOT_ANY_OR_ALL")
        tests = []
        for field in self._fields(subset):
            column = self._column(field.name)
            tests.append(column.isNotNull() & ~column.isNaN() if _is_floating(field) else column.isNotNull())
        needed = thresh if thresh is not None else len(tests) if how == "any" else 1
        if not tests or not 1 <= needed <= len(tests):
            return self.filter(Column(literal(needed <= 0)))
        if needed in (1, len(tests)):
            return self.filter(functools.reduce(operator.or_ if needed == 1 else operator.and_, tests))
        return self.filter(functools.reduce(operator.add, [test.cast("int") for test in tests]) >= needed)

    def _filled(self, field: StructField, value: object) -> Column:
        column = self._column(field.name)
        if _is_floating(field):
            column = call("nanvl", column, _as(None, field.dataType))
        return call("coalesce", column, _as(value, field.dataType))

    def fillna(self, value: Any, subset: Any = None) -> Self:
        if isinstance(value, dict):
            fields = self._fields(list(value))
            return self._changed(
                {f.name: self._filled(f, item) for f, item in zip(fields, value.values(), strict=True)}
            )
        family = _family(value)
        if family is None:
            raise wrong_type("value", "bool, dict, float, int or str", value)
        fields = [field for field in self._fields(subset) if isinstance(field.dataType, family)]
        return self._changed({field.name: self._filled(field, value) for field in fields})

    def replace(self, to_replace: Any, value: Any = _NOT_GIVEN, subset: Any = None) -> Self:
        pairs = _replacements(to_replace, value)
        families = {_family(part) for pair in pairs.items() for part in pair if part is not None}
        family = next(iter(families), None)
        if len(families) != 1 or family is None:
            raise PySparkValueError("Mixed type replacements are not supported.", "MIXED_TYPE_REPLACEMENT")
        changes = {}
        for field in self._fields(subset):
            if isinstance(field.dataType, family):
                column = self._column(field.name)
                branches = [part for old, new in pairs.items() for part in (column == old, _as(new, field.dataType))]
                changes[field.name] = call("when", *branches, column)
        return self._changed(changes)


def _replacements(to_replace: Any, value: Any) -> dict[Any, Any]:
    if isinstance(to_replace, dict):
        return to_replace
    if value is _NOT_GIVEN:
        raise PySparkTypeError("Argument `value` is required when `to_replace` is not a dict.", "ARGUMENT_REQUIRED")
    olds = listed(to_replace)
    news = list(value) if isinstance(value, list | tuple) else [value] * len(olds)
    if len(olds) != len(news):
        raise IllegalArgumentException(f"to_replace has {len(olds)} values, and value has {len(news)}.")
    return dict(zip(olds, news, strict=True))


class DataFrameNaFunctions:
    def __init__(self, df: Missing) -> None:
        self.df = df
        self.drop, self.fill, self.replace = df.dropna, df.fillna, df.replace
