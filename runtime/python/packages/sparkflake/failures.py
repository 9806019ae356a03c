"""Turns an uncaught exception into a `Failure`, with the user's frames only."""

import traceback
from typing import Any

from sparkflake import callsite
from sparkflake.bridge import present
from sparkflake.source import Source, Span

USER_FILE_PREFIX = "<program"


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


def failure_of(error: BaseException, source: Source) -> dict[str, Any]:
    report = traceback.TracebackException.from_exception(error)
    _hide_our_frames(report)
    is_syntax = isinstance(error, SyntaxError)
    summary = f"{type(error).__name__}: {error.msg}" if isinstance(error, SyntaxError) else _summary(report)
    described = present(kind="syntax" if is_syntax else "runtime", message=summary, span=place_of(error, source))
    # An error of the session has its own kind, code and place.
    original = getattr(error, "_failure", None)
    in_python = {"exception": type(error).__name__, "traceback": "".join(report.format())}
    return {**described, **(original if isinstance(original, dict) else {}), **in_python}


def _summary(report: traceback.TracebackException) -> str:
    text = "".join(report.format_exception_only()).strip()
    return text.removeprefix("pyspark.errors.")
