"""The text and syntax tree of a user's program, and places in it."""

import ast
import io
import re
import tokenize
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import TypedDict

LINE_END = re.compile(r"(?<=\n)|(?<=\r)(?!\n)")
STRING_OPENING = re.compile(r"([a-zA-Z]*)('''|\"\"\"|'|\")")
STRING_UNIT = re.compile(r"\\(?:\r\n|x..|u....|U........|N\{.*?\}|[0-7]{1,3}|[\n\\'\"abfnrtv])|\r\n|.", re.DOTALL)
RAW_STRING_UNIT = re.compile(r"\r\n|.", re.DOTALL)


class Span(TypedDict):
    """UTF-16 offsets in the program."""

    start: int
    end: int


def utf16_length(text: str) -> int:
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


class Source:
    def __init__(self, text: str, filename: str) -> None:
        self.text = text
        self.filename = filename
        self.lines = LINE_END.split(text)
        self.line_starts = [0]
        for line in self.lines:
            self.line_starts.append(self.line_starts[-1] + utf16_length(line))

    @cached_property
    def tree(self) -> ast.Module:
        return ast.parse(self.text, self.filename)

    @cached_property
    def _by_end(self) -> dict[tuple[int | None, int | None], list[ast.expr]]:
        nodes = defaultdict(list)
        for node in ast.walk(self.tree):
            if isinstance(node, ast.expr):
                nodes[node.end_lineno, node.end_col_offset].append(node)
        return nodes

    @cached_property
    def variables(self) -> dict[ast.expr, str]:
        """The name that each assigned expression goes to."""
        names = {}
        for node in ast.walk(self.tree):
            if isinstance(node, ast.Assign | ast.AnnAssign | ast.NamedExpr) and node.value:
                target = node.targets[0] if isinstance(node, ast.Assign) else node.target
                if isinstance(target, ast.Name):
                    names[node.value] = target.id
        return names

    @cached_property
    def strings(self) -> dict[str, list[ast.Constant]]:
        literals = defaultdict(list)
        for node in ast.walk(self.tree):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                literals[node.value].append(node)
        return literals

    def offset(self, line: int, byte_column: int) -> int:
        """Python counts columns in UTF-8 bytes."""
        index = min(max(line, 1), len(self.lines)) - 1
        before = self.lines[index].encode("utf-8", "surrogatepass")[:byte_column]
        return self.line_starts[index] + utf16_length(before.decode("utf-8", "ignore"))

    def offset_of_character(self, line: int, column: int) -> int:
        index = min(max(line, 1), len(self.lines)) - 1
        return self.line_starts[index] + utf16_length(self.lines[index][: max(column, 0)])

    def span(self, node: ast.expr | ast.stmt) -> Span:
        end = self.offset(node.end_lineno or node.lineno, node.end_col_offset or 0)
        return {"start": self.offset(node.lineno, node.col_offset), "end": end}

    def expression_at(self, line: int, end_line: int, column: int, end_column: int) -> ast.expr | None:
        """The expression of a bytecode instruction. In a chain over several lines, Python moves a call's start."""
        around = [
            node for node in self._by_end[end_line, end_column] if (node.lineno, node.col_offset) <= (line, column)
        ]
        return max(around, key=lambda node: (node.lineno, node.col_offset), default=None)

    def anchors(self, literal: ast.Constant) -> list[tuple[int, int]]:
        """Pairs of an offset in a string and one in the program, wherever an escape or a quote breaks the run."""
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
        encoded = self.text.encode("utf-16-le", "surrogatepass")[2 * span["start"] : 2 * span["end"]]
        written = Source(f"({encoded.decode('utf-16-le', 'surrogatepass')})", self.filename)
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
