"""Python UDFs. Each becomes a CREATE TEMPORARY FUNCTION that holds its source."""

import copy
import functools
import inspect
from collections.abc import Callable
from typing import Any, NoReturn, Self

from pyspark.errors import PySparkTypeError, exception_for, unsupported, wrong_type
from pyspark.sql.column import Column, ColumnOrName, call, column_node
from pyspark.sql.types import DataType, StringType
from pyspark.sql.types.notation import parse_schema
from sparkflake.bridge import request

DEFAULT_TYPE = StringType()


def _packaged(function: Callable[..., object]) -> dict[str, Any]:
    from sparkflake.capture import Module, NotCapturable

    module = Module()
    try:
        entry = module.expression(function)
    except NotCapturable as error:
        failure = {
            "kind": "runtime" if error.spark_fails_too else "unsupported",
            "code": "UDF_CANNOT_CAPTURE",
            "message": f"A UDF cannot use {error}.",
            "suggestion": "It runs inside Snowflake, with only plain values, functions and imports.",
        }
        raise exception_for(failure) from None
    parameters = function.__code__.co_varnames[: function.__code__.co_argcount] if inspect.isfunction(function) else ()
    return {"source": module.text(), "entry": entry, "parameters": parameters, "packages": module.packages()}


class UserDefinedFunction:
    def __init__(
        self, func: Callable[..., object], returnType: DataType | str = DEFAULT_TYPE, name: str | None = None
    ) -> None:
        if not callable(func):
            raise wrong_type("func", "callable", func)
        if not isinstance(returnType, DataType | str):
            raise wrong_type("returnType", "DataType or str", returnType)
        functools.update_wrapper(self, func, updated=())
        self.func = func
        self.returnType = parse_schema(returnType) if isinstance(returnType, str) else returnType
        self.deterministic = True
        self._name = name or getattr(func, "__name__", type(func).__name__)
        self._key: str | None = None

    def _define(self, registered_as: str | None = None) -> str:
        own = {"name": self._name, "returns": self.returnType._plan(), "deterministic": self.deterministic}
        return str(request("defineUdf", udf={**_packaged(self.func), **own}, registeredAs=registered_as))

    def __call__(self, *cols: ColumnOrName) -> Column:
        # As in Spark, captured values are those at the first call.
        self._key = self._key or self._define()
        return call(self._key, *(Column(column_node(col)) for col in cols))

    def asNondeterministic(self) -> Self:
        self.deterministic, self._key = False, None
        return self


def udf(f: Any = None, returnType: DataType | str = DEFAULT_TYPE, *, useArrow: bool | None = None) -> Any:
    """Also a decorator, with or without arguments."""
    if useArrow:
        raise unsupported("A UDF with useArrow", "Leave it out, and return values of the declared type.")
    if f is None or isinstance(f, DataType | str):
        return functools.partial(UserDefinedFunction, returnType=returnType if f is None else f)
    return UserDefinedFunction(f, returnType)


def udtf(*arguments: object, **options: object) -> NoReturn:
    raise unsupported("A Python table function", "Return an array from a udf, and explode() or inline() it.")


def pandas_udf(*arguments: object, **options: object) -> NoReturn:
    raise unsupported("pandas_udf", "Use a udf, which takes one row's values at a time.", "PANDAS_UDF_NOT_SUPPORTED")


class PandasUDFType:
    SCALAR, GROUPED_MAP, GROUPED_AGG, SCALAR_ITER = 200, 201, 202, 204


class UDFRegistration:
    """`spark.udf`."""

    def register(self, name: str, f: Callable[..., object], returnType: DataType | str | None = None) -> Any:
        if not isinstance(f, UserDefinedFunction):
            f = UserDefinedFunction(f, DEFAULT_TYPE if returnType is None else returnType)
        elif returnType is not None:
            raise PySparkTypeError("A udf has its return type already.", "CANNOT_SPECIFY_RETURN_TYPE_FOR_UDF")
        registered = copy.copy(f)
        registered._name, registered._key = name, None
        registered._define(name)
        return registered

    def registerJavaFunction(self, *arguments: object, **options: object) -> NoReturn:
        raise unsupported("A Java UDF", "There is no JVM here. Write the function in Python or SQL.", "NO_JVM")

    registerJavaUDAF = registerJavaFunction
