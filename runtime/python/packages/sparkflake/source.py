"""The text and syntax tree of a user's program, and places in it."""

import ast
import io
import itertools
import re
import tokenize
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any, TypedDict

LINE_END = re.compile(r"(?<=\n)|(?<=\r)(?!\n)")
STRING_OPENING = re.compile(r"([a-zA-Z]*)('''|\"\"\"|'|\")")
STRING_UNIT = re.compile(r"\\(?:\r\n|x..|u....|U........|N\{.*?\}|[0-7]{1,3}|[\n\\'\"abfnrtv])|\r\n|.", re.DOTALL)
RAW_STRING_UNIT = re.compile(r"\r\n|.", re.DOTALL)
MAGIC = re.compile(r"!\w|%%?(?!sql\b)\w")
SEQUENCES = (ast.Tuple, ast.List)
LEAVES = (ast.Constant, ast.Name)
ASSIGNMENTS = (ast.Assign, ast.AnnAssign, ast.NamedExpr)


class Span(TypedDict):
    """UTF-16 offsets in the program."""

    start: int
    end: int


def utf16_length(text: str) -> int:
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


def _is_row(node: object) -> bool:
    return isinstance(node, SEQUENCES) and all(type(item) is ast.Constant for item in node.elts)


class Source:
    def __init__(self, text: str, filename: str) -> None:
        # `tokenize` loses count of lines that end in a bare CR.
        text = re.sub(r"\r(?!\n)", "\n", text)
        # To Python, a form feed is as blank as a byte-order mark should be, and places stay the same.
        self.text = "\f" + text[1:] if text.startswith("\ufeff") else text
        self.filename = filename
        self.lines = LINE_END.split(self.text)
        self.line_starts = list(itertools.accumulate(map(utf16_length, self.lines), initial=0))
        self.is_ascii = self.text.isascii()
        self.magics: list[int] = []
        """The lines that are a notebook's `%` or `!` commands, which count as comments."""

    @cached_property
    def tree(self) -> ast.Module:
        lines = list(self.lines)
        while True:
            try:
                return ast.parse("".join(lines), self.filename)
            except SyntaxError as error:
                number = min(error.lineno or 1, len(lines))
                if not MAGIC.match(lines[number - 1]):
                    raise
                lines[number - 1] = "#" + lines[number - 1][1:]
                self.magics.append(number)

    @cached_property
    def _nodes(self) -> list[ast.AST]:
        """Every node but the rows of literal data. This runs on each key, and `ast.walk` is several times slower."""
        nodes: list[Any] = [self.tree]
        for node in nodes:
            if type(node) is ast.List:
                nodes += [item for item in node.elts if not _is_row(item)]
            elif type(node) not in LEAVES:
                for part in node.__dict__.values():
                    if type(part) is list:
                        nodes += [item for item in part if isinstance(item, ast.AST)]
                    elif type(part) is not int and isinstance(part, ast.AST):
                        nodes.append(part)
        return nodes

    @cached_property
    def _by_end(self) -> dict[tuple[int | None, int | None], list[ast.expr]]:
        nodes = defaultdict(list)
        for node in self._nodes:
            if isinstance(node, ast.expr):
                nodes[node.end_lineno, node.end_col_offset].append(node)
        return nodes

    @cached_property
    def variables(self) -> dict[ast.expr, str]:
        """The name that each assigned expression goes to."""
        names = {}
        for node in self._nodes:
            if isinstance(node, ASSIGNMENTS) and node.value:
                target = node.targets[0] if isinstance(node, ast.Assign) else node.target
                if isinstance(target, ast.Name):
                    names[node.value] = target.id
        return names

    @cached_property
    def strings(self) -> dict[str, list[ast.Constant]]:
        literals = defaultdict(list)
        for node in self._nodes:
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                literals[node.value].append(node)
        return literals

    @cached_property
    def _utf16(self) -> bytes:
        return self.text.encode("utf-16-le", "surrogatepass")

    def text_at(self, start: int, end: int) -> str:
        return self._utf16[2 * start : 2 * end].decode("utf-16-le", "surrogatepass")

    def offset(self, line: int, byte_column: int) -> int:
        """Python counts columns in UTF-8 bytes."""
        index = min(max(line, 1), len(self.lines)) - 1
        if self.lines[index].isascii():
            return self.line_starts[index] + min(byte_column, len(self.lines[index]))
        before = self.lines[index].encode("utf-8", "surrogatepass")[:byte_column]
        return self.line_starts[index] + utf16_length(before.decode("utf-8", "ignore"))

    def offset_of_character(self, line: int, column: int) -> int:
        index = min(max(line, 1), len(self.lines)) - 1
        return self.line_starts[index] + utf16_length(self.lines[index][: max(column, 0)])

    def span(self, node: ast.expr | ast.stmt) -> Span:
        if self.is_ascii and node.end_lineno and node.end_col_offset:
            starts = self.line_starts
            return {
                "start": starts[node.lineno - 1] + node.col_offset,
                "end": starts[node.end_lineno - 1] + node.end_col_offset,
            }
        end = self.offset(node.end_lineno or node.lineno, node.end_col_offset or 0)
        return {"start": self.offset(node.lineno, node.col_offset), "end": end}

    def expression_at(self, line: int, end_line: int, column: int, end_column: int) -> ast.expr | None:
        """The expression of a bytecode instruction. In a chain over several lines, Python moves a call's start."""
        # Outer nodes come first.
        for node in reversed(self._by_end[end_line, end_column]):
            if (node.lineno, node.col_offset) <= (line, column):
                return node
        return None

    def anchors(self, literal: ast.Constant) -> list[tuple[int, int]]:
        """Pairs of an offset in a string and one in the program, wherever an escape or a quote breaks the run."""
        span = self.span(literal)
        written = self.text_at(span["start"], span["end"])
        for quote in ('"', "'", '"""', "'''"):
            if written == f"{quote}{literal.value!s}{quote}":
                return [(0, span["start"] + len(quote))]
        anchors: list[tuple[int, int]] = []
        in_text = 0
        for in_program, length in self._characters(literal):
            if not anchors or in_program - in_text != anchors[-1][1] - anchors[-1][0]:
                anchors.append((in_text, in_program))
            in_text += length
        return anchors

    def _characters(self, literal: ast.Constant) -> Iterator[tuple[int, int]]:
        """Where each character of a string is written, and its length in the string."""
        span = self.span(literal)
        written = Source(f"({self.text_at(span['start'], span['end'])})", self.filename)
        for token in tokenize.generate_tokens(io.StringIO(written.text, newline="").readline):
            opening = STRING_OPENING.match(token.string) if token.type == tokenize.STRING else None
            if not opening:
                continue
            position = span["start"] - 1 + written.offset_of_character(*token.start) + opening.end()
            body = token.string[opening.end() : -len(opening[2])]
            for unit in (RAW_STRING_UNIT if "r" in opening[1].lower() else STRING_UNIT).findall(body):
                if unit not in ("\\\n", "\\\r\n"):
                    yield (
                        position,
                        2 if unit.startswith("\\U") and int(unit[2:], 16) > 0xFFFF else utf16_length(unit[0]),
                    )
                position += utf16_length(unit)
