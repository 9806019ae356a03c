"""Joins and set operations."""

import functools
import operator
from typing import Any, Self

from pyspark.errors import IllegalArgumentException, wrong_type
from pyspark.sql.column import Column, required_column
from pyspark.sql.dataframe.base import Frame
from pyspark.sql.dataframe.shaping import listed, text

JOIN_TYPES = {
    **{name: name for name in ("inner", "cross", "left", "right", "full", "semi", "anti")},
    "outer": "full",
    "fullouter": "full",
    "leftouter": "left",
    "rightouter": "right",
    "leftsemi": "semi",
    "leftanti": "anti",
}


def _id_of(other: object) -> int:
    if not isinstance(other, Frame):
        raise wrong_type("other", "DataFrame", other)
    return other._id


class Combining(Frame):
    def join(self, other: Frame, on: Any = None, how: str | None = None) -> Self:
        join_type = JOIN_TYPES.get(text(how or "inner", "how").lower().replace("_", ""))
        if join_type is None:
            raise IllegalArgumentException(f"Unsupported join type '{how}'. The types are: {', '.join(JOIN_TYPES)}.")
        keys = [] if on is None else listed(on)
        using = condition = None
        if keys and isinstance(keys[0], str):
            using = [text(key, "on") for key in keys]
        elif keys:
            condition = functools.reduce(operator.and_, [Column(required_column(key, "on")) for key in keys])._node
        return self._of("join", left=self._id, right=_id_of(other), type=join_type, using=using, condition=condition)

    def crossJoin(self, other: Frame) -> Self:
        return self.join(other, how="cross")

    def _combine(self, operation: str, other: Frame, **options: bool) -> Self:
        return self._of("setOperation", operator=operation, left=self._id, right=_id_of(other), **options)

    def union(self, other: Frame) -> Self:
        return self._combine("union", other, all=True)

    unionAll = union

    def unionByName(self, other: Frame, allowMissingColumns: bool = False) -> Self:
        return self._combine("union", other, all=True, byName=True, allowMissingColumns=allowMissingColumns)

    def intersect(self, other: Frame) -> Self:
        return self._combine("intersect", other, all=False)

    def intersectAll(self, other: Frame) -> Self:
        return self._combine("intersect", other, all=True)

    def subtract(self, other: Frame) -> Self:
        return self._combine("except", other, all=False)

    def exceptAll(self, other: Frame) -> Self:
        return self._combine("except", other, all=True)
