"""PySpark's exceptions, and which of them each failure of the session becomes."""

from typing import Any


class PySparkException(Exception):
    _failure: dict[str, Any] | None = None

    def __init__(
        self,
        message: str | None = None,
        error_class: str | None = None,
        message_parameters: dict[str, str] | None = None,
    ) -> None:
        super().__init__(message)
        self.message = self.desc = message or ""
        self.error_class = error_class
        self.message_parameters = message_parameters

    def getErrorClass(self) -> str | None:
        return self.error_class

    def getMessageParameters(self) -> dict[str, str] | None:
        return self.message_parameters

    def getSqlState(self) -> None:
        return None

    def __str__(self) -> str:
        return f"[{self.error_class}] {self.message}" if self.error_class else self.message


class AnalysisException(PySparkException): ...


class ParseException(AnalysisException): ...


class TempTableAlreadyExistsException(AnalysisException): ...


class IllegalArgumentException(PySparkException): ...


class NumberFormatException(IllegalArgumentException): ...


class ArithmeticException(PySparkException): ...


class ArrayIndexOutOfBoundsException(PySparkException): ...


class DateTimeException(PySparkException): ...


class PythonException(PySparkException): ...


class QueryExecutionException(PySparkException): ...


class SessionNotSameException(PySparkException): ...


class SparkNoSuchElementException(PySparkException): ...


class SparkRuntimeException(PySparkException): ...


class SparkUpgradeException(PySparkException): ...


class StreamingQueryException(PySparkException): ...


class UnknownException(PySparkException): ...


class UnsupportedOperationException(PySparkException): ...


class PySparkAssertionError(PySparkException, AssertionError): ...


class PySparkAttributeError(PySparkException, AttributeError): ...


class PySparkNotImplementedError(PySparkException, NotImplementedError): ...


class PySparkRuntimeError(PySparkException, RuntimeError): ...


class PySparkTypeError(PySparkException, TypeError): ...


class PySparkValueError(PySparkException, ValueError): ...


_BY_KIND: dict[str, type[PySparkException]] = {
    "syntax": ParseException,
    "analysis": AnalysisException,
    "runtime": SparkRuntimeException,
    "unsupported": PySparkNotImplementedError,
    "limit": QueryExecutionException,
    "internal": UnknownException,
}

_BY_CODE: dict[str, type[PySparkException]] = {
    "ASSIGNMENT_ARITY_MISMATCH": IllegalArgumentException,
    "INVALID_CONF_VALUE": IllegalArgumentException,
    "ARITHMETIC_OVERFLOW": ArithmeticException,
    "CAST_OVERFLOW": ArithmeticException,
    "DIVIDE_BY_ZERO": ArithmeticException,
    "NUMERIC_VALUE_OUT_OF_RANGE": ArithmeticException,
    "CAST_INVALID_INPUT": NumberFormatException,
    "INVALID_ARRAY_INDEX": ArrayIndexOutOfBoundsException,
    "INVALID_ARRAY_INDEX_IN_ELEMENT_AT": ArrayIndexOutOfBoundsException,
    "CANNOT_PARSE_TIMESTAMP": DateTimeException,
    "PYTHON_EXCEPTION": PythonException,
}


def exception_for(failure: dict[str, Any]) -> PySparkException:
    kind, code = failure["kind"], failure.get("code")
    exception_class = _BY_KIND[kind] if kind == "unsupported" else _BY_CODE.get(code or "", _BY_KIND[kind])
    error = exception_class(" ".join(filter(None, [failure["message"], failure.get("suggestion")])), code)
    error._failure = failure
    return error


def analysis_error(code: str, message: str) -> PySparkException:
    return exception_for({"kind": "analysis", "code": code, "message": message})


def unsupported(feature: str, suggestion: str, code: str = "UNSUPPORTED") -> PySparkException:
    message = f"{feature} is not supported."
    return exception_for({"kind": "unsupported", "code": code, "message": message, "suggestion": suggestion})


def wrong_type(argument: str, expected: str, value: object) -> PySparkTypeError:
    """`expected` is such as `Column or str`, which also gives the error class: NOT_COLUMN_OR_STR."""
    article = "an" if expected[0] in "aeiou" else "a"
    error_class = "NOT_" + "_OR_".join(expected.replace(",", " or").upper().split(" OR "))
    message = f"Argument `{argument}` should be {article} {expected}, got {type(value).__name__}."
    return PySparkTypeError(message, error_class, {"arg_name": argument, "arg_type": type(value).__name__})
