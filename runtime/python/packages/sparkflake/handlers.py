"""Runs the Python UDFs of the local engine, with the conversions that Snowflake documents."""

import datetime
import json
import linecache
import sys
import traceback
from collections.abc import Callable
from decimal import Decimal
from types import ModuleType
from typing import Any

from sparkflake import budget

FILENAME = "_udf_code.py"
FAILED = "!"
"""Starts an answer that is an error's text and not JSON."""


class _Fraction(str):
    """A JSON number with a point or an exponent, as it was written."""


def _in_variant(value: Any) -> object:
    if isinstance(value, _Fraction):
        loses_digits = "e" not in value.lower() and Decimal(repr(float(value))) != Decimal(value)
        return str(value) if loses_digits else float(value)
    if isinstance(value, dict):
        return {key: _in_variant(item) for key, item in value.items()}
    return [_in_variant(item) for item in value] if isinstance(value, list) else value


def _naive(text: str) -> datetime.datetime:
    return datetime.datetime.fromisoformat(text).replace(tzinfo=None)


_READERS: dict[str, Callable[[Any], object]] = {
    "FLOAT": float,
    "BINARY": bytes.fromhex,
    "DATE": datetime.date.fromisoformat,
    "TIME": datetime.time.fromisoformat,
    "TIMESTAMP_NTZ": _naive,
    "TIMESTAMP_LTZ": _naive,
    "TIMESTAMP_TZ": datetime.datetime.fromisoformat,
}


def _reader(sql_type: dict[str, Any]) -> Callable[[Any], object]:
    if sql_type["kind"] == "NUMBER":
        return (lambda value: Decimal(f"{Decimal(value):.{sql_type['scale']}f}")) if sql_type["scale"] else int
    return _READERS.get(sql_type["kind"], _in_variant)


def _as_text(value: object) -> str:
    if isinstance(value, bytes | bytearray):
        return value.hex()
    if isinstance(value, Decimal | datetime.date | datetime.time):
        return str(value)
    raise TypeError(f"A UDF cannot return a {type(value).__name__}.")


def _result_json(result: object, sql_type: dict[str, Any]) -> str:
    is_number = isinstance(result, Decimal) and sql_type["kind"] in ("NUMBER", "FLOAT")
    return f"{result:f}" if is_number else json.dumps(result, default=_as_text)


def _report(error: BaseException, name: str) -> str:
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [frame for frame in report.stack if frame.filename == FILENAME]
    return f"{FAILED}Python Interpreter Error:\n{''.join(report.format())} in function {name}"


def _handler_of(udf: dict[str, Any]) -> Callable[..., object]:
    source = udf["source"]
    code = compile(source, FILENAME, "exec", dont_inherit=True)
    budget.watch(code)
    module = sys.modules["_udf_code"] = ModuleType("_udf_code")
    exec(code, vars(module))
    handler: Callable[..., object] = getattr(module, udf["handler"])
    return handler


def load(udf_json: str) -> Callable[[str], str]:
    """Returns a function from a row's arguments to its result, both as JSON."""
    udf = json.loads(udf_json)
    readers = [_reader(parameter["type"]) for parameter in udf["parameters"]]
    decoder = json.JSONDecoder(parse_float=_Fraction)
    handler: Callable[..., object] | None = None

    def call(arguments_json: str) -> str:
        nonlocal handler
        try:
            handler = handler or _handler_of(udf)
            pairs = zip(readers, decoder.decode(arguments_json), strict=True)
            result = handler(*(None if value is None else read(value) for read, value in pairs))
            return _result_json(result, udf["returns"])
        except BaseException as error:
            linecache.cache[FILENAME] = 0, None, udf["source"].splitlines(True), FILENAME
            return _report(error, udf["name"])

    return call
