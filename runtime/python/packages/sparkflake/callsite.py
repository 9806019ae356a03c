"""Finds the place in the user's program that is calling `pyspark` now."""

import ast
import contextlib
import itertools
import sys
import tokenize
from dataclasses import dataclass
from types import CodeType, FrameType
from typing import Any

from sparkflake.bridge import present, request
from sparkflake.source import Source, Span, utf16_length

sources: dict[str, Source] = {}
"""Each cell of the program so far, by its file name."""
_source: Source | None = None
_sites: dict[tuple[int, int], tuple[CodeType, "Site"]] = {}


@dataclass(frozen=True)
class Site:
    source: Source
    expression: ast.expr | None
    span: Span


def enter(source: Source | None) -> None:
    global _source
    _source = source
    _sites.clear()
    if source:
        sources[source.filename] = source


def site_of(source: Source, code: CodeType, instruction: int) -> Site:
    line, end_line, column, end_column = next(itertools.islice(code.co_positions(), max(instruction, 0) // 2, None))
    line = line or code.co_firstlineno
    if end_line is None or column is None or end_column is None:
        return Site(source, None, {"start": source.offset(line, 0), "end": source.offset(line, sys.maxsize)})
    span: Span = {"start": source.offset(line, column), "end": source.offset(end_line, end_column)}
    return Site(source, source.expression_at(line, end_line, column, end_column), span)


def current() -> Site | None:
    frame: FrameType | None = sys._getframe(1)
    while _source and frame and frame.f_code.co_filename != _source.filename:
        frame = frame.f_back
    if not _source or not frame:
        return None
    key = id(frame.f_code), frame.f_lasti
    if key not in _sites:
        _sites[key] = frame.f_code, site_of(_source, frame.f_code, frame.f_lasti)
    return _sites[key][1]


def expression_span() -> Span | None:
    """The whole of `col("a").cast("int")`."""
    site = current()
    if site is None:
        return None
    return site.source.span(site.expression) if site.expression else site.span


def method_span(site: Site | None) -> Span | None:
    """Only `filter(...)` of `df.select(...).filter(...)`."""
    if site and isinstance(site.expression, ast.Call) and isinstance(method := site.expression.func, ast.Attribute):
        return {"start": site.source.span(method)["end"] - utf16_length(method.attr), "end": site.span["end"]}
    return site.span if site else None


def call_span() -> Span | None:
    return method_span(current())


def variable() -> str | None:
    site = current()
    return site.source.variables.get(site.expression) if site and site.expression else None


def action(name: str) -> dict[str, Any]:
    """Labels a step as the user wrote it: `ranked.show()`."""
    site = current()
    match site and site.expression:
        case ast.Call(func=ast.Attribute(value=ast.Name(id=receiver), attr=method)):
            name = f"{receiver}.{method}"
        case ast.Call(func=ast.Attribute(attr=method)):
            name = method
    return present(label=f"{name}()", span=method_span(site))


def _argument_literal(site: Site, text: str) -> ast.Constant | None:
    """The literal in this call that holds `text`."""
    call = site.expression
    arguments = [*call.args, *(keyword.value for keyword in call.keywords)] if isinstance(call, ast.Call) else []
    for argument in arguments:
        for item in argument.elts if isinstance(argument, ast.List | ast.Tuple) else [argument]:
            if isinstance(item, ast.Constant) and item.value == text:
                return item
    return None


def string_span(text: str) -> Span | None:
    """The span of a string argument, or of the call when the string is not written there."""
    site = current()
    literal = site and _argument_literal(site, text)
    return site.source.span(literal) if site and literal else method_span(site)


def embedded_sql(text: str) -> dict[str, Any]:
    """SQL with its place in the program: in this call, or in the nearest equal literal before it."""
    site = current()
    anchors = None
    if site:
        earlier = [each for each in site.source.strings[text] if site.source.span(each)["end"] <= site.span["end"]]
        literal = _argument_literal(site, text) or max(earlier, key=lambda each: each.lineno, default=None)
        # The text between the braces of an f-string is a literal that does not tokenize by itself.
        with contextlib.suppress(tokenize.TokenError, SyntaxError):
            anchors = literal and site.source.anchors(literal)
    return present(text=text, span=method_span(site), anchors=anchors or None)


def note(code: str, message: str, suggestion: str | None = None, severity: str = "note") -> None:
    """Shows a diagnostic at this call."""
    diagnostic = present(severity=severity, code=code, message=message, suggestion=suggestion, span=call_span())
    request("note", diagnostic=diagnostic)
