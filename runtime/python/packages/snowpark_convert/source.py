"""Edits to Python source. Whatever no edit covers stays as it was written."""

import ast
import bisect
import io
import itertools
import tokenize
from typing import Any

from snowpark_convert.findings import Unparsable

Span = tuple[int, int]

ATOMS = (ast.Name, ast.Attribute, ast.Call, ast.Subscript, ast.Constant, ast.List, ast.Dict, ast.JoinedStr)


def parse(text: str) -> ast.Module:
    try:
        return ast.parse(text)
    except SyntaxError as error:
        raise Unparsable(error.msg, error.lineno or 1, error.offset or 1) from None


class Source:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tree = parse(text)
        self.lines = text.split("\n")
        self.line_starts = [0, *itertools.accumulate(len(line) + 1 for line in self.lines)]
        self.parents = {child: node for node in ast.walk(self.tree) for child in ast.iter_child_nodes(node)}
        self.comments = [
            (self.line_starts[token.start[0] - 1] + token.start[1], token.string)
            for token in tokenize.generate_tokens(io.StringIO(text).readline)
            if token.type == tokenize.COMMENT
        ]
        self.clear()

    def clear(self) -> None:
        self.edits: list[tuple[int, int, str]] = []
        self.above: dict[ast.stmt, list[str]] = {}
        self.below: dict[ast.stmt, list[str]] = {}

    def offset(self, line: int, byte: int) -> int:
        text = self.lines[line - 1]
        return self.line_starts[line - 1] + (byte if text.isascii() else len(text.encode()[:byte].decode()))

    def span(self, node: Any) -> Span:
        return self.offset(node.lineno, node.col_offset), self.offset(node.end_lineno, node.end_col_offset)

    def name_span(self, node: ast.Attribute) -> Span:
        end = self.span(node)[1]
        return end - len(node.attr), end

    def arguments_span(self, call: ast.Call) -> Span:
        return self.text.index("(", self.span(call.func)[1]), self.span(call)[1]

    def _within(self, span: Span) -> slice:
        first = bisect.bisect_left(self.edits, (span[0],))
        return slice(first, bisect.bisect_left(self.edits, (span[1],), first))

    def render(self, span: Span) -> str:
        """The text of a span, with the edits inside it."""
        parts, done = [], span[0]
        for start, end, text in self.edits[self._within(span)]:
            parts += [self.text[done:start], text]
            done = end
        return "".join(parts) + self.text[done : span[1]]

    def code(self, node: ast.AST) -> str:
        text = self.render(self.span(node))
        return f"({text})" if isinstance(node, ast.NamedExpr | ast.Yield) else text

    def operand(self, node: ast.expr) -> str:
        """Code that may stand beside any operator."""
        text = self.code(node)
        return text if isinstance(node, ATOMS) and "\n" not in text and not has_operator(text) else f"({text})"

    def replace(self, span: Span, text: str, owner: ast.AST | None = None) -> None:
        """Takes the place of the edits inside the span. Comments that would be lost move above `owner`'s statement."""
        self.edits[self._within(span)] = [(*span, text)]
        if owner:
            inside = self.comments[bisect.bisect(self.comments, (span[0],)) : bisect.bisect(self.comments, (span[1],))]
            self.add_above(owner, [comment for _, comment in inside if comment not in text], unless_present=True)

    def replace_expression(self, node: ast.expr, text: str) -> None:
        parent = self.parents[node]
        binds_tighter = isinstance(parent, (*ATOMS[1:4], ast.BinOp, ast.UnaryOp, ast.Compare, ast.Await, ast.Starred))
        is_argument = isinstance(parent, ast.Call) and parent.func is not node
        needs_brackets = binds_tighter and not is_argument and has_operator(text)
        self.replace(self.span(node), f"({text})" if needs_brackets else text, node)

    def remove(self, statement: ast.stmt) -> None:
        start, end = self.span(statement)
        line_end = self.line_starts[statement.end_lineno or 0]
        rest = self.text[end:line_end].strip()
        if self.leading(statement) is not statement or rest[:1] not in ("", "#"):
            self.replace((start, end), "pass")
        else:
            self.replace((self.line_starts[statement.lineno - 1], line_end), "")

    def leading(self, node: ast.AST) -> ast.stmt:
        """The statement that starts the line on which the node's own statement begins."""
        while not isinstance(node, ast.stmt):
            node = self.parents[node]
        if not self.lines[node.lineno - 1].encode()[: node.col_offset].strip():
            return node
        parent = self.parents[node]
        earlier = [each for each in ast.iter_child_nodes(parent) if isinstance(each, ast.stmt)]
        return self.leading(earlier[earlier.index(node) - 1] if earlier.index(node) else parent)

    def add_above(self, node: ast.AST, lines: list[str], unless_present: bool = False) -> None:
        if lines:
            present = self.above.setdefault(self.leading(node), [])
            present += [line for line in lines if not (unless_present and line in present)]

    def add_below(self, statement: ast.stmt, lines: list[str]) -> None:
        self.below.setdefault(statement, []).extend(lines)

    def _indented(self, statement: ast.stmt, lines: list[str]) -> str:
        indent = self.lines[statement.lineno - 1][: statement.col_offset]
        return "".join(f"{indent}{line}\n" if line else "\n" for line in lines)

    def result(self) -> str:
        additions = []
        for statement, lines in self.below.items():
            at = min(self.line_starts[statement.end_lineno or 0], len(self.text))
            additions.append((at, at, "\n" * (self.text[at - 1] != "\n") + self._indented(statement, lines)))
        for statement, lines in self.above.items():
            first = min(node.lineno for node in [statement, *getattr(statement, "decorator_list", [])])
            additions.append((self.line_starts[first - 1],) * 2 + (self._indented(statement, lines),))
        parts, done = [], 0
        for start, end, text in sorted(additions + self.edits, key=lambda edit: edit[:2]):
            parts += [self.text[done:start], text]
            done = max(done, end)
        return "".join(parts) + self.text[done:]


def has_operator(code: str) -> bool:
    """Whether generated code has an operator outside all brackets. It does if it has a space there."""
    depth, quote, escaped = 0, "", False
    for character in code:
        if quote:
            quote = "" if character == quote and not escaped else quote
            escaped = character == "\\" and not escaped
        elif character in "\"'":
            quote = character
        elif depth == 0 and character in " ~-":
            return True
        else:
            depth += (character in "([{") - (character in ")]}")
    return False


def string_code(value: str) -> str:
    if "\\" in value and value.isprintable() and '"' not in value and not value.endswith("\\"):
        return f'r"{value}"'
    return repr(value) if '"' in value or "'" in value else f'"{repr(value)[1:-1]}"'
