"""What one pass over a module knows."""

import ast
import functools
from collections import ChainMap
from dataclasses import dataclass, field
from typing import Any

from snowpark_convert.findings import Category, Finding, Level, comment_lines
from snowpark_convert.source import Source

# A kind says what a value is: "session", "frame", "column" and so on. These two are not Snowpark's.
UNKNOWN = "unknown"
OTHER = "other"


@dataclass(frozen=True)
class Imported:
    """A name that an import binds, with the dotted path that it stands for."""

    path: str
    local: str


@dataclass
class Facts:
    """What one pass learns for the next, since code may use a value before it shows what the value is."""

    # By node, by (function, parameter or "return"), by (scope, name), or by ("self", attribute).
    kinds: dict[object, str] = field(default_factory=dict)
    reads_upper_case: bool = False
    keeps_session_name: bool = False

    def learn(self, key: object, kind: str) -> None:
        if kind != UNKNOWN and self.kinds.get(key, OTHER) == OTHER:
            self.kinds[key] = kind


class Context:
    def __init__(self, source: Source, facts: Facts) -> None:
        source.clear()
        self.source, self.facts = source, facts
        self.scope: ChainMap[str, str | Imported] = ChainMap()
        self.function: ast.AST = source.tree
        self.kinds: dict[ast.AST, str] = {}
        self.paths: dict[ast.AST, Imported] = {}
        self.findings: list[Finding] = []
        self.categories: set[Category] = set()
        self.import_statements: list[ast.Import | ast.ImportFrom] = []
        # Imported names that unconverted code still needs from Snowpark.
        self.left_over: set[Imported] = set()
        self.session_settings: list[ast.expr] = []
        self._said: set[tuple[object, str]] = set()

    @functools.cached_property
    def called_only(self) -> set[str]:
        """The names that are called and never defined."""
        nodes = self.source.parents
        called = {node.func.id for node in nodes if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)}
        assigned = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
        return called - assigned - {getattr(node, "name", "") for node in nodes} - {"display"}

    def kind(self, node: ast.AST) -> str:
        return self.kinds.get(node, UNKNOWN)

    def path(self, node: ast.AST) -> str:
        return self.paths[node].path if node in self.paths else ""

    def report(self, node: Any, level: Level, message: str) -> None:
        """A note is given once for a module. The other levels also put a comment above the statement."""
        key = (self.source.leading(node) if level != "note" else None, message)
        if key in self._said:
            return
        self._said.add(key)
        named = node.func if isinstance(node, ast.Call) else node
        line, byte = node.lineno, node.col_offset
        if isinstance(named, ast.Attribute):
            line, byte = named.end_lineno, (named.end_col_offset or 0) - len(named.attr.encode())
        column = self.source.offset(line, byte) - self.source.line_starts[line - 1] + 1
        self.findings.append(Finding(line, column, level, message))
        if level != "note":
            self.source.add_above(node, comment_lines(message, "#"))


def symbol(module: str, name: str) -> str:
    """Stands for an imported name, until all the imports are known. Python source cannot hold a NUL."""
    return f"\0{module}:{name}\0"
