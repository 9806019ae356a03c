"""Finds the text of a function or a class that the user's program defines."""

import ast
import copy
import textwrap
from collections.abc import Callable
from types import CodeType, FunctionType

from sparkflake import callsite
from sparkflake.source import Source

Definition = ast.FunctionDef | ast.Lambda | ast.ClassDef


def _first_line(node: ast.FunctionDef | ast.ClassDef) -> int:
    return min(each.lineno for each in [node, *node.decorator_list])


def _holds(node: ast.Lambda, code: CodeType) -> bool:
    """Whether every instruction of `code` that has a place is in the body of this lambda."""
    start, end = (node.body.lineno, node.body.col_offset), (node.body.end_lineno or 0, node.body.end_col_offset or 0)
    places = [(line or 0, column or 0) for line, _, column, end_column in code.co_positions() if end_column]
    return node.lineno == code.co_firstlineno and all(start <= place <= end for place in places)


def find_function(function: FunctionType) -> tuple[Source, ast.FunctionDef | ast.Lambda] | None:
    code = function.__code__
    source = callsite.sources.get(code.co_filename)
    if source is None:
        return None
    nodes = list(ast.walk(source.tree))
    if code.co_name == "<lambda>":
        lambdas = [node for node in nodes if isinstance(node, ast.Lambda) and _holds(node, code)]
        return (source, lambdas[-1]) if lambdas else None
    for node in nodes:
        if isinstance(node, ast.FunctionDef) and (node.name, _first_line(node)) == (code.co_name, code.co_firstlineno):
            return source, node
    return None


def find_class(user_class: type) -> tuple[Source, ast.ClassDef] | None:
    place = user_class.__name__, getattr(user_class, "__firstlineno__", None)
    for source in reversed(callsite.sources.values()):
        for node in ast.walk(source.tree):
            if isinstance(node, ast.ClassDef) and (node.name, _first_line(node)) == place:
                return source, node
    return None


def _as_written(source: Source, wanted: Definition, first_line: int) -> str:
    """The user's own text, with its comments, when that means the same as `wanted`."""
    if isinstance(wanted, ast.Lambda):
        written = ast.get_source_segment(source.text, wanted) or ""
    else:
        written = textwrap.dedent("".join(source.lines[first_line - 1 : wanted.end_lineno])).rstrip()
    try:
        return written if ast.unparse(ast.parse(written)) == ast.unparse(wanted) else ast.unparse(wanted)
    except SyntaxError:
        return ast.unparse(wanted)


def class_text(source: Source, node: ast.ClassDef) -> str:
    return _as_written(source, node, _first_line(node))


def function_text(
    source: Source,
    node: ast.FunctionDef | ast.Lambda,
    function: FunctionType,
    name: str,
    write: Callable[[object], str],
) -> str:
    """Defines `name` as this very function: with no decorators, and with the defaults that it has by now."""
    node = copy.deepcopy(node)

    def expression(value: object) -> ast.expr:
        return ast.parse(write(value), mode="eval").body

    keywords = function.__kwdefaults__ or {}
    node.args.defaults = [expression(value) for value in function.__defaults__ or ()]
    node.args.kw_defaults = [expression(keywords[a.arg]) if a.arg in keywords else None for a in node.args.kwonlyargs]
    if isinstance(node, ast.Lambda):
        return f"{name} = {_as_written(source, node, node.lineno)}"
    node.name, node.decorator_list = name, []
    return _as_written(source, node, node.lineno)
