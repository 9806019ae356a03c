"""A Column holds an expression of the plan."""

import re
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, NoReturn

from pyspark.errors import (
    IllegalArgumentException,
    PySparkAttributeError,
    PySparkTypeError,
    PySparkValueError,
    analysis_error,
    exception_for,
    wrong_type,
)
from pyspark.sql.types import DataType
from pyspark.sql.types.notation import as_type
from pyspark.sql.types.values import literal
from sparkflake import callsite
from sparkflake.bridge import Node, node, request

if TYPE_CHECKING:
    from pyspark.sql.window import WindowSpec

MAX_EXPRESSION_SIZE = 100_000
NAME_PART = r"`(?:[^`]|``)*`|[^.`]+"


def name_parts(name: str) -> list[str]:
    """Splits `a.b` at its dots. Backticks protect a part."""
    if "." not in name and "`" not in name:
        return [name]
    if name and not re.fullmatch(rf"(?:{NAME_PART})(?:\.(?:{NAME_PART}))*", name):
        raise analysis_error("INVALID_ATTRIBUTE_NAME_SYNTAX", f"Syntax error in the column name {name!r}.")
    parts: list[str] = re.findall(NAME_PART, name)
    return [part[1:-1].replace("``", "`") if part.startswith("`") else part for part in parts] or [""]


def reference(name: str, span: object, plan_id: int | None = None) -> Node:
    if name == "*" or name.endswith(".*"):
        return node("star", target=name_parts(name[:-2]) if name != "*" else None, planId=plan_id, span=span)
    return node("attribute", parts=name_parts(name), planId=plan_id, span=span)


def column_node(value: object, argument: str = "col") -> Node:
    """Reads an argument in which a string names a column."""
    if isinstance(value, str):
        return reference(value, callsite.string_span(value))
    if not isinstance(value, Column):
        raise wrong_type(argument, "Column or str", value)
    return value._node


def value_node(value: object) -> Node:
    """Reads an argument in which a string is itself."""
    if isinstance(value, Column):
        return value._node
    if isinstance(value, list) or type(value).__name__ == "ndarray":
        return call("array", *value)._node  # type: ignore[misc]
    return literal(value)


def flattened(arguments: tuple[Any, ...]) -> list[Any]:
    """Most methods that take several columns also take one list of them."""
    is_one_list = len(arguments) == 1 and isinstance(arguments[0], list | tuple | set)
    return list(arguments[0] if is_one_list else arguments)


def column_nodes(arguments: tuple[Any, ...]) -> list[Node]:
    return [column_node(argument) for argument in flattened(arguments)]


def sort_order(expression: Node, descending: bool = False) -> Node:
    if expression["kind"] == "sortOrder" and not descending:
        return expression
    child = expression["child"] if expression["kind"] == "sortOrder" else expression
    return node("sortOrder", child=child, descending=descending, span=expression.get("span"))


def build(kind: str, **parts: Any) -> "Column":
    """Counts the nodes as they would be written out, where a Column that is used twice counts twice."""
    inner: list[Any] = [parts.get("child"), parts.get("function"), parts.get("body"), parts.get("value")]
    size = 1 + sum(each.get("size", 1) for each in [*inner, *parts.get("args", ())] if each)
    if size > MAX_EXPRESSION_SIZE:
        message = f"This expression has more than {MAX_EXPRESSION_SIZE:,} parts."
        suggestion = "Give a part that it repeats a name with withColumn, and use that column."
        raise exception_for(
            {"kind": "limit", "code": "EXPRESSION_TOO_LARGE", "message": message, "suggestion": suggestion}
        )
    return Column(node(kind, span=callsite.expression_span(), size=size, **parts))


def call(name: str, *arguments: object, **options: object) -> "Column":
    """Calls a function of Spark's registry on Columns and literals."""
    return build("function", name=name, args=[value_node(argument) for argument in arguments], **options)


def _operator(name: str) -> Callable[["Column", Any], "Column"]:
    return lambda self, other: call(name, self, other)


def _reflected(name: str) -> Callable[["Column", Any], "Column"]:
    return lambda self, other: call(name, other, self)


def _unary(name: str) -> Callable[["Column"], "Column"]:
    return lambda self: call(name, self)


def _ordering(descending: bool, nulls_first: bool | None = None) -> Callable[["Column"], "Column"]:
    return lambda self: build("sortOrder", child=self._node, descending=descending, nullsFirst=nulls_first)


class Column:
    def __init__(self, expression: Node) -> None:
        self._node = expression

    __add__, __radd__ = _operator("+"), _reflected("+")
    __sub__, __rsub__ = _operator("-"), _reflected("-")
    __mul__, __rmul__ = _operator("*"), _reflected("*")
    __truediv__, __rtruediv__ = _operator("/"), _reflected("/")
    __mod__, __rmod__ = _operator("%"), _reflected("%")
    __pow__, __rpow__ = _operator("power"), _reflected("power")
    __and__ = __rand__ = _operator("and")
    __or__ = __ror__ = _operator("or")
    __lt__, __le__, __gt__, __ge__ = _operator("<"), _operator("<="), _operator(">"), _operator(">=")
    __neg__, __invert__ = _unary("-"), _unary("not")

    eqNullSafe = _operator("<=>")
    bitwiseAND, bitwiseOR, bitwiseXOR = _operator("&"), _operator("|"), _operator("^")
    contains, startswith, endswith = _operator("contains"), _operator("startswith"), _operator("endswith")
    like, ilike, rlike = _operator("like"), _operator("ilike"), _operator("rlike")
    isNull, isNotNull, isNaN = _unary("isnull"), _unary("isnotnull"), _unary("isnan")

    asc, asc_nulls_first, asc_nulls_last = _ordering(False), _ordering(False, True), _ordering(False, False)
    desc, desc_nulls_first, desc_nulls_last = _ordering(True), _ordering(True, True), _ordering(True, False)

    def __eq__(self, other: object) -> "Column":  # type: ignore[override]
        return call("=", self, other)

    def __ne__(self, other: object) -> "Column":  # type: ignore[override]
        return ~(self == other)

    def between(self, lowerBound: object, upperBound: object) -> "Column":
        return (self >= lowerBound) & (self <= upperBound)

    def isin(self, *cols: object) -> "Column":
        values = flattened(cols)
        if any(hasattr(type(value), "sparkSession") for value in values):
            raise PySparkTypeError("isin takes values, not a DataFrame. Use a left_semi join.", "NOT_LIST_OF_VALUES")
        return call("in", self, *values) if values else Column(literal(False))

    def substr(self, startPos: "int | Column", length: "int | Column") -> "Column":
        if type(startPos) is not type(length):
            raise PySparkTypeError("Arguments `startPos` and `length` should be of the same type.", "NOT_SAME_TYPE")
        return call("substring", self, startPos, length)

    def getItem(self, key: object) -> "Column":
        return build("extractValue", child=self._node, key=value_node(key))

    def getField(self, name: object) -> "Column":
        return self.getItem(name)

    def __getitem__(self, key: object) -> "Column":
        if not isinstance(key, slice):
            return self.getItem(key)
        if key.step is not None:
            raise PySparkValueError("Slice with step is not supported.", "SLICE_WITH_STEP")
        return self.substr(key.start, key.stop)

    def __getattr__(self, name: str) -> "Column":
        if name.startswith("__") or name == "_node":
            raise PySparkAttributeError("Dunder attributes are not fields.", "CANNOT_ACCESS_TO_DUNDER")
        return self.getItem(name)

    def withField(self, fieldName: str, col: "Column") -> "Column":
        return build("updateFields", child=self._node, path=name_parts(fieldName), value=required_column(col, "col"))

    def dropFields(self, *fieldNames: str) -> "Column":
        result = self
        for name in fieldNames:
            result = build("updateFields", child=result._node, path=name_parts(name))
        return result

    def alias(self, *alias: str, metadata: dict[str, Any] | None = None) -> "Column":
        if not alias or not all(isinstance(name, str) for name in alias):
            raise wrong_type("alias", "str", alias[0] if alias else None)
        child = self._node["child"] if self._node["kind"] == "alias" else self._node
        return build("alias", child=child, names=list(alias), metadata=metadata)

    name = alias

    def cast(self, dataType: DataType | str) -> "Column":
        return build("cast", child=self._node, type=as_type(dataType)._plan())

    astype = cast

    def try_cast(self, dataType: DataType | str) -> "Column":
        return Column({**self.cast(dataType)._node, "try": True})

    def _branches(self, method: str) -> Iterable["Column"]:
        if self._node.get("name") != "when" or len(self._node["args"]) % 2:
            raise IllegalArgumentException(f"{method}() can only follow when(), and nothing can follow otherwise().")
        return map(Column, self._node["args"])

    def when(self, condition: "Column", value: object) -> "Column":
        return call("when", *self._branches("when"), Column(required_column(condition, "condition")), value)

    def otherwise(self, value: object) -> "Column":
        return call("when", *self._branches("otherwise"), value)

    def over(self, window: "WindowSpec") -> "Column":
        from pyspark.sql.window import WindowSpec

        if not isinstance(window, WindowSpec):
            raise wrong_type("window", "WindowSpec", window)
        return build("window", function=self._node, spec=window._spec)

    def __bool__(self) -> NoReturn:
        raise PySparkValueError(
            "Cannot convert column into bool. Use '&' for 'and', '|' for 'or' and '~' for 'not', "
            "with each comparison in parentheses.",
            "CANNOT_CONVERT_COLUMN_INTO_BOOL",
        )

    def __contains__(self, item: object) -> NoReturn:
        message = "Cannot apply 'in' to a column. Use contains() for text, or array_contains() for an array."
        raise PySparkValueError(message, "CANNOT_APPLY_IN_FOR_COLUMN")

    def __iter__(self) -> NoReturn:
        message = "Column is not iterable. If you meant Spark's max, min or sum, use the one in pyspark.sql.functions."
        raise PySparkTypeError(message, "NOT_ITERABLE")

    def __repr__(self) -> str:
        return f"Column<'{request('columnName', expression=self._node)}'>"


def required_column(value: object, argument: str) -> Node:
    if not isinstance(value, Column):
        raise wrong_type(argument, "Column", value)
    return value._node


def parsed(sql: str) -> Column:
    """A Spark SQL expression."""
    if not isinstance(sql, str):
        raise wrong_type("expr", "str", sql)
    return Column(request("parseExpression", sql=callsite.embedded_sql(sql)))


ColumnOrName = Column | str
