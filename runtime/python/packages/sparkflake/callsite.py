"""Finds the place in the user's program that is calling `pyspark` now."""

import ast
import contextlib
import sys
import tokenize
from functools import cached_property
from types import CodeType, FrameType
from typing import Any

from sparkflake.bridge import present, request
from sparkflake.source import Source, Span, utf16_length

sources: dict[str, Source] = {}
"""Each cell of the program so far, by its file name."""
_source: Source | None = None
# These hold on to each code object, so that its id is not used again.
_sites: dict[tuple[int, int], tuple[CodeType, "Site"]] = {}
_positions: dict[int, tuple[CodeType, list[tuple[int | None, int | None, int | None, int | None]]]] = {}


class Site:
    def __init__(self, source: Source, expression: ast.expr | None, span: Span) -> None:
        self.source = source
        self.expression = expression
        self.span = span

    @cached_property
    def method_span(self) -> Span:
        """Only `filter(...)` of `df.select(...).filter(...)`."""
        if isinstance(self.expression, ast.Call) and isinstance(method := self.expression.func, ast.Attribute):
            return {"start": self.source.span(method)["end"] - utf16_length(method.attr), "end": self.span["end"]}
        return self.span

    @cached_property
    def strings(self) -> dict[object, ast.Constant]:
        """The literals among this call's arguments, by their value."""
        call = self.expression
        arguments = [*call.args, *(keyword.value for keyword in call.keywords)] if isinstance(call, ast.Call) else []
        items = [
            item for each in arguments for item in (each.elts if isinstance(each, ast.List | ast.Tuple) else [each])
        ]
        literals = [item for item in items if isinstance(item, ast.Constant)]
        if isinstance(call, ast.Subscript) and isinstance(call.slice, ast.Constant):
            literals.append(call.slice)
        return {item.value: item for item in reversed(literals)}


def enter(source: Source | None) -> None:
    global _source
    _source = source
    _sites.clear()
    _positions.clear()
    if source:
        sources[source.filename] = source


def site_of(source: Source, code: CodeType, instruction: int) -> Site:
    if id(code) not in _positions:
        _positions[id(code)] = code, list(code.co_positions())
    line, end_line, column, end_column = _positions[id(code)][1][max(instruction, 0) // 2]
    line = line or code.co_firstlineno
    if end_line is None or column is None or end_column is None:
        return Site(source, None, {"start": source.offset(line, 0), "end": source.offset(line, sys.maxsize)})
    if expression := source.expression_at(line, end_line, column, end_column):
        return Site(source, expression, source.span(expression))
    return Site(source, None, {"start": source.offset(line, column), "end": source.offset(end_line, end_column)})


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
    return site.span if site else None


def method_span(site: Site | None) -> Span | None:
    return site.method_span if site else None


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


def string_span(text: str) -> Span | None:
    """The span of a string argument, or of the call when the string is not written there."""
    site = current()
    literal = site and site.strings.get(text)
    return site.source.span(literal) if site and literal else method_span(site)


def _earlier_literal(site: Site, text: str) -> ast.Constant | None:
    earlier = [each for each in site.source.strings[text] if site.source.span(each)["end"] <= site.span["end"]]
    return max(earlier, key=lambda each: each.lineno, default=None)


def embedded_sql(text: str) -> dict[str, Any]:
    """SQL with its place in the program: in this call, or in the nearest equal literal before it."""
    site = current()
    anchors = None
    if site:
        literal = site.strings.get(text) or _earlier_literal(site, text)
        # The text between the braces of an f-string is a literal that does not tokenize by itself.
        with contextlib.suppress(tokenize.TokenError, SyntaxError):
            anchors = literal and site.source.anchors(literal)
    return present(text=text, span=method_span(site), anchors=anchors or None)


def note(code: str, message: str, suggestion: str | None = None, severity: str = "note") -> None:
    """Shows a diagnostic at this call."""
    diagnostic = present(severity=severity, code=code, message=message, suggestion=suggestion, span=call_span())
    request("note", diagnostic=diagnostic)
