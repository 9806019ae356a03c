"""Python UDFs. Each becomes a CREATE TEMPORARY FUNCTION that holds its source."""

import copy
import functools
import inspect
from collections.abc import Callable
from typing import Any, Self

from pyspark.errors import PySparkTypeError, unsupported, wrong_type
from pyspark.refusals import refusal, refused
from pyspark.sql.column import Column, ColumnOrName, call, column_node
from pyspark.sql.types import DataType, StringType
from pyspark.sql.types.notation import parse_schema
from sparkflake.bridge import request

DEFAULT_TYPE = StringType()


def define(function: Callable[..., object], registered_as: str | None, **parts: object) -> str:
    """Hands a function to the session, and returns the name to call it by."""
    from sparkflake.packaging import packaged

    return str(request("defineUdf", udf={**packaged(function), **parts}, registeredAs=registered_as))


def _takes_iterators(function: Callable[..., object]) -> bool:
    hints = inspect.get_annotations(function) if inspect.isfunction(function) else {}
    return any("Iterator" in str(hint) for hint in hints.values())


class UserDefinedFunction:
    def __init__(
        self, func: Callable[..., object], returnType: DataType | str = DEFAULT_TYPE, name: str | None = None
    ) -> None:
        if not callable(func):
            raise wrong_type("func", "callable", func)
        if not isinstance(returnType, DataType | str):
            raise wrong_type("returnType", "DataType or str", returnType)
        if inspect.isgeneratorfunction(func):
            raise refusal("A UDF that yields", "ITERATOR_UDF_NOT_SUPPORTED")
        functools.update_wrapper(self, func, updated=())
        self.func = func
        self._returns = returnType
        self.deterministic = True
        self._name = name or getattr(func, "__name__", type(func).__name__)
        self._key: str | None = None

    @functools.cached_property
    def returnType(self) -> DataType:
        return parse_schema(self._returns) if isinstance(self._returns, str) else self._returns

    def _define(self, registered_as: str | None = None) -> str:
        returns = self.returnType._plan()
        return define(self.func, registered_as, name=self._name, returns=returns, deterministic=self.deterministic)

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
    if isinstance(f, type) and issubclass(f, DataType):
        raise wrong_type("returnType", "DataType or str", f)
    if f is None or isinstance(f, DataType | str):
        return functools.partial(UserDefinedFunction, returnType=returnType if f is None else f)
    return UserDefinedFunction(f, returnType)


def pandas_udf(f: Any = None, returnType: Any = None, functionType: int | None = None) -> Any:
    if not callable(f):
        return functools.partial(pandas_udf, functionType=returnType if isinstance(returnType, int) else functionType)
    if functionType == PandasUDFType.SCALAR_ITER or _takes_iterators(f):
        raise refusal("A pandas_udf on iterators", "ITERATOR_UDF_NOT_SUPPORTED")
    raise refusal("pandas_udf", "PANDAS_UDF_NOT_SUPPORTED")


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

    registerJavaFunction = registerJavaUDAF = refused("A Java UDF", "NO_JVM")
