"""`dropna`, `fillna` and `replace`, written as filters and projections."""

import functools
import operator
from typing import Any, NamedTuple, Self

from pyspark.errors import IllegalArgumentException, PySparkTypeError, PySparkValueError, wrong_type
from pyspark.sql.column import Column, call
from pyspark.sql.dataframe.shaping import Shaping, listed, text
from pyspark.sql.types import BooleanType, DataType, DoubleType, FloatType, NumericType, StringType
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


class Target(NamedTuple):
    """A column to test or to change. A struct's field has no position."""

    position: int | None
    name: str
    type: DataType
    column: Column

    @property
    def is_floating(self) -> bool:
        return isinstance(self.type, FloatType | DoubleType)

    def filled(self, value: object) -> Column:
        column = call("nanvl", self.column, _as(None, self.type)) if self.is_floating else self.column
        return call("coalesce", column, _as(value, self.type))

    def replaced(self, pairs: dict[Any, Any]) -> Column:
        branches = [part for old, new in pairs.items() for part in (self.column == old, _as(new, self.type))]
        return call("when", *branches, self.column)


class Missing(Shaping):
    @property
    def na(self) -> "DataFrameNaFunctions":
        return DataFrameNaFunctions(self)

    def _targets(self, subset: Any) -> list[Target]:
        """With no subset, every column: those that share a name too."""
        fields = self._spark_schema.fields
        targets = [
            Target(at, field.name, field.dataType, self._column(field.name, at)) for at, field in enumerate(fields)
        ]
        if subset is None:
            return targets
        if not isinstance(subset, str | list | tuple):
            raise wrong_type("subset", "list, str or tuple", subset)
        return [self._target(text(name, "subset"), targets) for name in listed(subset)]

    def _target(self, name: str, targets: list[Target]) -> Target:
        column = self[name]
        field = self._project([column])._spark_schema[0]
        namesakes = [each for each in targets if each.name.lower() == field.name.lower()]
        exact = [each for each in namesakes if each.name == field.name] or namesakes
        is_whole = len(column._node.get("parts", [])) == 1 or len(exact) == 1
        return exact[0] if exact and is_whole else Target(None, name, field.dataType, column)

    def _changed(self, changes: list[tuple[Target, Column]]) -> Self:
        """As in Spark, a struct's field is left as it is."""
        changes = [(target, new) for target, new in changes if target.position is not None]
        names = self.columns
        if len({name.lower() for name in names}) == len(names):
            return self.withColumns({target.name: new for target, new in changes}) if changes else self
        changed = {target.position: new.alias(target.name) for target, new in changes}
        return self._project([changed.get(at, self._column(name, at)) for at, name in enumerate(names)])

    def dropna(self, how: str = "any", thresh: int | None = None, subset: Any = None) -> Self:
        if how not in ("any", "all"):
            raise PySparkValueError(f"Value for `how` must be 'any' or 'all', got '{how}'.", "VALUE_NOT_ANY_OR_ALL")
        tests = [
            each.column.isNotNull() & ~each.column.isNaN() if each.is_floating else each.column.isNotNull()
            for each in self._targets(subset)
        ]
        needed = thresh if thresh is not None else len(tests) if how == "any" else 1
        if not tests or not 1 <= needed <= len(tests):
            return self.filter(Column(literal(needed <= 0)))
        if needed in (1, len(tests)):
            return self.filter(functools.reduce(operator.or_ if needed == 1 else operator.and_, tests))
        return self.filter(functools.reduce(operator.add, [test.cast("int") for test in tests]) >= needed)

    def fillna(self, value: Any, subset: Any = None) -> Self:
        if isinstance(value, dict):
            pairs = zip(self._targets(list(value)), value.values(), strict=True)
            return self._changed([(target, target.filled(item)) for target, item in pairs])
        family = _family(value)
        if family is None:
            raise wrong_type("value", "bool, dict, float, int or str", value)
        targets = [target for target in self._targets(subset) if isinstance(target.type, family)]
        return self._changed([(target, target.filled(value)) for target in targets])

    def replace(self, to_replace: Any, value: Any = _NOT_GIVEN, subset: Any = None) -> Self:
        pairs = _replacements(to_replace, value)
        families = {_family(part) for pair in pairs.items() for part in pair if part is not None}
        family = next(iter(families), None)
        if len(families) != 1 or family is None:
            raise PySparkValueError("Mixed type replacements are not supported.", "MIXED_TYPE_REPLACEMENT")
        targets = [target for target in self._targets(subset) if isinstance(target.type, family)]
        return self._changed([(target, target.replaced(pairs)) for target in targets])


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

    def drop(self, how: str = "any", thresh: int | None = None, subset: Any = None) -> Any:
        return self.df.dropna(how, thresh, subset)

    def fill(self, value: Any, subset: Any = None) -> Any:
        return self.df.fillna(value, subset)

    def replace(self, to_replace: Any, value: Any = _NOT_GIVEN, subset: Any = None) -> Any:
        return self.df.replace(to_replace, value, subset)
