"""Makes a Python function from an entry of `signatures.py`."""

import ast
import inspect
import itertools
import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from pyspark.conf import conf_text
from pyspark.errors import PySparkValueError, unsupported
from pyspark.sql.column import Column, build, call, column_node, flattened
from pyspark.sql.types import DataType
from sparkflake.bridge import Node, node, request

PARAMETER = re.compile(r"(?P<rest>\*?)(?P<quote>'?)(?P<name>\w+)'?(?P<mode>[?=]?)(?P<default>.*)")
PARTITION_TRANSFORMS = ("years", "months", "days", "hours", "bucket")
"""They mean something only in `writeTo(...).partitionedBy`."""


class Parameter(NamedTuple):
    name: str
    is_literal: bool
    is_rest: bool
    mode: str
    default: object

    @staticmethod
    def parse(text: str) -> "Parameter":
        parts = PARAMETER.fullmatch(text)
        assert parts, text
        default = ast.literal_eval(parts["default"]) if parts["default"] else None
        return Parameter(parts["name"], bool(parts["quote"]), bool(parts["rest"]), parts["mode"], default)

    def for_python(self) -> inspect.Parameter:
        if self.is_rest:
            return inspect.Parameter(self.name, inspect.Parameter.VAR_POSITIONAL)
        default = {"": inspect.Parameter.empty, "?": None, "=": self.default}[self.mode]
        return inspect.Parameter(self.name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=default)


def _names_in(part: object, own: list[Node]) -> Iterator[str]:
    """The names that an expression uses, apart from those of the nodes `own`."""
    if isinstance(part, dict) and not any(part is each for each in own):
        yield from part.get("parts", [])[:1] + part.get("parameters", [])
        part = list(part.values())
    for inner in part if isinstance(part, list) else []:
        yield from _names_in(inner, own)


def lambda_of(function: Callable[..., object]) -> Column:
    """Calls a Python function on stand-ins for its parameters, to get its body as an expression."""
    names = list(inspect.signature(function).parameters)
    if not 1 <= len(names) <= 3:
        message = f"A function for a higher-order function takes 1 to 3 arguments, not {len(names)}."
        raise PySparkValueError(message, "WRONG_NUM_ARGS_FOR_HIGHER_ORDER_FUNCTION")
    parameters = [node("attribute", parts=[name]) for name in names]
    body = function(*map(Column, parameters))
    if not isinstance(body, Column):
        message = f"The function should return a Column, got {type(body).__name__}."
        raise PySparkValueError(message, "HIGHER_ORDER_FUNCTION_SHOULD_RETURN_COLUMN")
    # A column that the body names must not be taken for a parameter.
    taken = {name.lower() for name in _names_in(body._node, parameters)}
    for parameter in parameters:
        while parameter["parts"][0].lower() in taken:
            parameter["parts"][0] += "_"
        taken.add(parameter["parts"][0].lower())
    return build("lambda", parameters=[parameter["parts"][0] for parameter in parameters], body=body._node)


def argument_of(value: object, is_literal: bool = False) -> object:
    match value:
        case str() if not is_literal:
            return Column(column_node(value))
        case DataType():
            return value.json()
        case dict():
            return call("map", *(conf_text(part) for part in itertools.chain(*value.items())))
        case tuple():
            return list(value)
    return lambda_of(value) if callable(value) else value


def _arguments(parameters: list[Parameter], given: dict[str, Any]) -> list[object]:
    arguments: list[object] = []
    skipped: list[object] = []
    for parameter in parameters:
        value = given.get(parameter.name)
        if parameter.name in ("col", "cols"):
            arguments += [
                Column(column_node(item)) for item in (flattened(value or ()) if parameter.is_rest else [value])
            ]
        elif parameter.is_rest:
            arguments += [argument_of(item, parameter.is_literal) for item in flattened(value or ())]
        elif value is None and parameter.mode == "?":
            skipped.append(parameter.default)
        else:
            arguments += [*skipped, parameter.default if value is None else argument_of(value, parameter.is_literal)]
            skipped = []
    return arguments


class SqlFunction:
    def __init__(self, name: str, sql_name: str, parameters: str) -> None:
        self.__name__ = name
        self._sql_name = sql_name
        self._declared = parameters

    @cached_property
    def _parameters(self) -> list[Parameter]:
        return [Parameter.parse(text) for text in self._declared.split()]

    @cached_property
    def __signature__(self) -> inspect.Signature:
        return inspect.Signature([parameter.for_python() for parameter in self._parameters])

    @cached_property
    def _is_available(self) -> bool:
        return self.__name__ in PARTITION_TRANSFORMS or bool(request("isFunction", name=self._sql_name))

    def __call__(self, /, *positional: object, **named: object) -> Column:
        try:
            given = self.__signature__.bind(*positional, **named).arguments
        except TypeError as error:
            raise TypeError(f"{self.__name__}{self.__signature__}: {error}") from None
        if not self._is_available:
            raise unsupported(f"The function {self.__name__}", "Snowflake has no equivalent. Write it as a udf.")
        return call(self._sql_name, *_arguments(self._parameters, given))

    def __repr__(self) -> str:
        return f"<function {self.__name__}{self.__signature__}>"
