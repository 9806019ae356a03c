"""Turns an uncaught exception into a `Failure`, with the user's frames only."""

import importlib.util
import re
import traceback
from typing import Any

from sparkflake import callsite
from sparkflake.bridge import present, request
from sparkflake.source import Source, Span

USER_FILE_PREFIX = "<program"
REFUSED_MODULES = {
    "pyspark.ml": "ML_NOT_SUPPORTED",
    "pyspark.mllib": "ML_NOT_SUPPORTED",
    "pyspark.streaming": "STREAMING_NOT_SUPPORTED",
    "pyspark.sql.streaming": "STREAMING_NOT_SUPPORTED",
    "pyspark.pandas": "PANDAS_API_NOT_SUPPORTED",
    "py4j": "NO_JVM",
}
WHEELS_ADVICE = "Put Pyodide's wheels for it, and for what it needs, in the wheels folder: see docs/pyspark.md."


def place_of(error: BaseException, source: Source) -> Span | None:
    """The innermost place in the program that the exception passed through."""
    if isinstance(error, SyntaxError) and error.filename == source.filename and error.lineno:
        start = source.offset_of_character(error.lineno, (error.offset or 1) - 1)
        end = source.offset_of_character(error.end_lineno or error.lineno, (error.end_offset or 0) - 1)
        return {"start": start, "end": max(end, min(start + 1, source.line_starts[-1]))}
    site = None
    entry = error.__traceback__
    while entry:
        if entry.tb_frame.f_code.co_filename == source.filename:
            site = entry.tb_frame.f_code, entry.tb_lasti
        entry = entry.tb_next
    return site and callsite.method_span(callsite.site_of(source, *site))


def _hide_our_frames(report: traceback.TracebackException | None) -> None:
    while report:
        report.stack[:] = [frame for frame in report.stack if frame.filename.startswith(USER_FILE_PREFIX)]
        report = report.__cause__ or report.__context__


def _missing_module(name: str) -> dict[str, Any] | None:
    from pyspark.refusals import refusal

    if name in REFUSED_MODULES:
        return refusal(name, REFUSED_MODULES[name])._failure
    if name == "snowflake.snowpark":
        message, suggestion = "This is Snowpark's API, and not Spark's.", "Convert the program to PySpark first."
        return {"kind": "unsupported", "code": "SNOWPARK_CODE", "message": message, "suggestion": suggestion}
    if name in ("pandas", "numpy", "pyarrow", "scipy", "sklearn", "dateutil", "pytz", "tzdata"):
        message = f"This needs {name}, and the host has not added it."
        return {"kind": "unsupported", "code": "PACKAGE_MISSING", "message": message, "suggestion": WHEELS_ADVICE}
    return None


def _explanation(error: BaseException) -> dict[str, Any] | None:
    """What we know beyond Python's own words. An error of the session has its own kind, code and place."""
    if isinstance(error, ModuleNotFoundError):
        return _missing_module(error.name or "")
    if type(error).__name__ == "ZoneInfoNotFoundError" and not importlib.util.find_spec("tzdata"):
        return _missing_module("tzdata")
    original = getattr(error, "_failure", None)
    if not isinstance(original, dict):
        return None
    if re.search(r"\bKeyError: \d+\b", original["message"]) and request("profile")["structsAsDicts"]:
        return {**original, "suggestion": "Snowpark Connect passes a struct as a dict: write value['_1'] for value[0]."}
    missing = re.search(r"ModuleNotFoundError: No module named '(\w+)'", original["message"])
    return (missing and _missing_module(missing[1])) or original


def failure_of(error: BaseException, source: Source) -> dict[str, Any]:
    report = traceback.TracebackException.from_exception(error)
    _hide_our_frames(report)
    is_syntax = isinstance(error, SyntaxError)
    summary = f"{type(error).__name__}: {error.msg}" if isinstance(error, SyntaxError) else _summary(report)
    described = present(kind="syntax" if is_syntax else "runtime", message=summary, span=place_of(error, source))
    in_python = {"exception": type(error).__name__, "traceback": "".join(report.format())}
    return {**described, **(_explanation(error) or {}), **in_python}


def _summary(report: traceback.TracebackException) -> str:
    text = "".join(report.format_exception_only()).strip()
    return text.removeprefix("pyspark.errors.")
