"""Rules as data: a Snowpark signature, and the PySpark that takes the call's place.

In a template `F.x`, `T.x` and `S.x` are names in `pyspark.sql.functions`, `pyspark.sql.types` and `pyspark.sql`.
`{a}` is an argument as written, `{a:form}` is one in a form of `Site.argument`, and `{self}` is a method's object.
"""

import ast
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from snowpark_convert.context import Context, symbol
from snowpark_convert.findings import Level, Unsafe
from snowpark_convert.source import string_code

MODULES = {"F": "pyspark.sql.functions", "T": "pyspark.sql.types", "S": "pyspark.sql"}
PIECE = re.compile(r"\b([FTS])\.(\w+)|\{(\w+)(?::(\w+))?\}")
# These only label a query in Snowflake's history.
IGNORED_KEYWORDS = {"statement_params", "log_on_exception"}
QUOTED_NAME = re.compile(r'"([^"]+)"')


@dataclass
class Site:
    """One call, with its arguments by parameter name."""

    context: Context
    node: ast.Call
    name: str
    arguments: dict[str, list[ast.expr]]
    replaces_object: bool = False

    def __contains__(self, name: str) -> bool:
        return bool(self.arguments.get(name))

    def __getitem__(self, name: str) -> ast.expr:
        return self.arguments[name][0]

    def report(self, level: Level, message: str) -> None:
        self.context.report(self.node, level, message)

    def unwrapped(self, node: ast.expr, *functions: str) -> ast.expr:
        """The argument of `node`, if that is a call of one of Snowpark's `functions`."""
        if isinstance(node, ast.Call) and len(node.args) == 1 and not node.keywords:
            module, _, name = self.context.path(node.func).rpartition(".")
            if module.endswith(".functions") and name in functions:
                return node.args[0]
        return node

    def constant(self, name: str, in_lit: bool = False) -> Any:
        """The value of an argument. With `in_lit`, bare text is a column's name and so no constant."""
        node = self.unwrapped(self[name], "lit")
        try:
            value = ast.literal_eval(node)
            if not (in_lit and node is self[name] and isinstance(value, str)):
                return value
        except (ValueError, TypeError):
            pass
        raise Unsafe(f"{self.name} is converted only when its {name} is a constant.")

    def argument(self, node: ast.expr, form: str = "") -> str:
        source, kind = self.context.source, self.context.kind(node)
        if isinstance(node, ast.Starred):
            if form in ("column", "operand", "literal"):
                raise Unsafe(f"{self.name} is converted only when its arguments are written out.")
            return source.code(node)
        match form:
            case "column" | "operand" if kind in ("text", "number"):
                return self.fill("F.col(" if kind == "text" else "F.lit(") + self.argument(node, "name") + ")"
            case "operand" | "atom":
                return source.operand(node)
            case "literal" if kind != "column":
                return self.fill("F.lit(") + source.code(node) + ")"
            case "plain" | "bare":
                # A Python value out of lit(), or a column's name out of col().
                inner = self.unwrapped(node, *(["lit"] if form == "plain" else ["col", "column"]))
                if self.context.kind(inner) == "column" or (form == "plain" and kind == "text"):
                    wanted = "a constant" if form == "plain" else "a column's name"
                    raise Unsafe(f"PySpark's form of {self.name} takes {wanted} where this passes a column.")
                return self.argument(inner, "name" if form == "bare" else "")
            case "name" if isinstance(node, ast.List) and any(map(quoted_name, node.elts)):
                return f"[{', '.join(self.argument(item, form) for item in node.elts)}]"
            case "name" if name := quoted_name(node):
                return string_code(name)
        return source.code(node)

    def fill(self, template: str, **extra: str) -> str:
        def piece(found: re.Match[str]) -> str:
            prefix, imported, name, form = found.groups()
            if prefix:
                return symbol(MODULES[prefix], imported)
            if name == "self" and isinstance(self.node.func, ast.Attribute):
                self.replaces_object = True
                return self.context.source.operand(self.node.func.value)
            return extra[name] if name in extra else ", ".join(self.argument(n, form) for n in self.arguments[name])

        return PIECE.sub(piece, template)

    def in_original_layout(self, code: str) -> str:
        """If the arguments have not changed, neither do their line breaks and comments."""
        source = self.context.source
        written = f"({', '.join(source.code(each) for each in [*self.node.args, *self.node.keywords])})"
        callee, bracket, rest = code.partition("(")
        if not (bracket + rest).startswith(written):
            return code
        return callee + source.render(source.arguments_span(self.node)) + rest[len(written) - 1 :]


def quoted_name(node: ast.expr) -> str | None:
    found = isinstance(node, ast.Constant) and isinstance(node.value, str) and QUOTED_NAME.fullmatch(node.value)
    return found[1] if found else None


Handler = Callable[[Site], str]
Action = str | Handler
Rules = dict[str, list[tuple[list[str], Action]]]


def same(site: Site) -> str:
    """The PySpark function of the same name, with the same arguments by position."""
    return site.fill(f"F.{site.name}({', '.join(f'{{{name}}}' for name in site.arguments if name in site)})")


def flagged(level: Level, action: Action, message: str) -> Handler:
    def handler(site: Site) -> str:
        code = perform(action, site)
        site.report(level, message)
        return code

    return handler


def manual(advice: str) -> Handler:
    def handler(site: Site) -> str:
        raise Unsafe(f"{site.name} is not converted. {advice}")

    return handler


def perform(action: Action, site: Site) -> str:
    return site.fill(action) if isinstance(action, str) else action(site)


def rules_of(table: dict[str, Action]) -> Rules:
    """A key is `name other_name(a, b?, *rest)`, where `b` is optional. With no brackets, any call fits."""
    rules: Rules = {}
    for key, action in table.items():
        names, bracket, parameters = key.partition("(")
        for name in names.split():
            rules.setdefault(name, []).append((re.findall(r"\**\w+\??", parameters) if bracket else ["**"], action))
    return rules


def bind(parameters: list[str], node: ast.Call) -> dict[str, list[ast.expr]] | None:
    if parameters == ["**"]:
        return {}
    bound: dict[str, list[ast.expr]] = {}
    positional = list(node.args)
    keywords = {each.arg: each.value for each in node.keywords if each.arg not in IGNORED_KEYWORDS}
    for parameter in parameters:
        name = parameter.strip("*?")
        count = len(positional) if parameter.startswith("*") else 1
        bound[name], positional = positional[:count], positional[count:]
        if parameter.startswith("*"):
            continue
        if not bound[name] and name in keywords:
            bound[name] = [keywords.pop(name)]
        if any(isinstance(each, ast.Starred) for each in bound[name]) or not (bound[name] or "?" in parameter):
            return None
    return None if positional or keywords else bound


def apply(forms: Iterable[tuple[list[str], Action]], context: Context, node: ast.Call, name: str) -> tuple[str, Site]:
    """The code of the first form that fits the call and can be converted."""
    problem = Unsafe(f"{name} is not converted with these arguments, which PySpark's form lacks.")
    for parameters, action in forms:
        arguments = bind(parameters, node)
        if arguments is not None:
            site = Site(context, node, name, arguments)
            try:
                return site.in_original_layout(perform(action, site)), site
            except Unsafe as unsafe:
                problem = unsafe
    raise problem
