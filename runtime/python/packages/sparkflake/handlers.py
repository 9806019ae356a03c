"""Runs the Python UDFs of the local engine, with the conversions that Snowflake documents."""

import datetime
import importlib
import json
import linecache
import os
import shutil
import sys
import tempfile
import traceback
from collections.abc import Callable
from decimal import Decimal
from types import ModuleType
from typing import Any

from sparkflake import budget
from sparkflake.isolation import WORKSPACE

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


def _report(error: BaseException) -> str:
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [frame for frame in report.stack if frame.filename == FILENAME]
    return f"{FAILED}\n{''.join(report.format()).rstrip()}"


def _stage(imports: list[str]) -> str:
    """Locally, a file on a stage is the workspace's file of that path or name."""
    folder = tempfile.mkdtemp()
    for path in imports:
        below_stage, name = path.partition("/")[2], path.lstrip("@").rpartition("/")[2]
        found = [each for each in (f"{WORKSPACE}/{below_stage}", f"{WORKSPACE}/{name}") if os.path.isfile(each)]
        if not found:
            raise FileNotFoundError(f"Remote file '{path}' was not found. Add {name} to the workspace.")
        shutil.copy(found[0], folder)
    return folder + "/"


class _Process:
    """On Snowflake a handler has a process of its own, with its own working folder and module path."""

    def __init__(self, udf: dict[str, Any]) -> None:
        folder = _stage(udf["imports"]) if udf["imports"] else None
        archives = [folder + name for name in os.listdir(folder) if name.endswith(".zip")] if folder else []
        self.state = os.getcwd(), [*([folder] if folder else []), *archives, *sys.path]
        self.options = {"snowflake_import_directory": folder} if folder else {}
        self.handler = self._within(self._import, udf)
        self.uses_files = bool(folder) or self.state[0] != os.getcwd()

    def _import(self, udf: dict[str, Any]) -> Any:
        code = compile(udf["source"], FILENAME, "exec", dont_inherit=True)
        budget.watch(code)
        module = sys.modules["_udf_code"] = ModuleType("_udf_code")
        exec(code, vars(module))
        home, _, name = udf["handler"].rpartition(".")
        return getattr(importlib.import_module(home) if home else module, name)

    def _within(self, function: Callable[..., Any], *arguments: object) -> Any:
        outer = os.getcwd(), sys.path, sys._xoptions
        os.chdir(self.state[0])
        sys.path, sys._xoptions = self.state[1], self.options
        try:
            return function(*arguments)
        finally:
            self.state = os.getcwd(), sys.path
            os.chdir(outer[0])
            sys.path, sys._xoptions = outer[1:]

    def call(self, *arguments: object) -> object:
        # As in Spark, what a UDF prints is not the program's output.
        stdout, sys.stdout = sys.stdout, sys.stderr
        try:
            return self._within(self.handler, *arguments) if self.uses_files else self.handler(*arguments)
        finally:
            sys.stdout = stdout


def load(udf_json: str) -> Callable[[str], str]:
    """Returns a function from a row's arguments to its result, both as JSON."""
    udf = json.loads(udf_json)
    readers = [_reader(parameter["type"]) for parameter in udf["parameters"]]
    decoder = json.JSONDecoder(parse_float=_Fraction)
    process: _Process | None = None

    def call(arguments_json: str) -> str:
        nonlocal process
        try:
            process = process or _Process(udf)
            pairs = zip(readers, decoder.decode(arguments_json), strict=True)
            result = process.call(*(None if value is None else read(value) for read, value in pairs))
            return _result_json(result, udf["returns"])
        except BaseException as error:
            linecache.cache[FILENAME] = 0, None, udf["source"].splitlines(True), FILENAME
            return _report(error)

    return call
