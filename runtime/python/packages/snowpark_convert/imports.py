"""Rewrites the imports, and gives each symbol in the converted code a name that is free."""

import ast
import builtins
import re
from collections.abc import Iterator

from snowpark_convert.context import Context, Imported
from snowpark_convert.references import SNOWPARK, counterpart, is_module, is_snowpark

SYMBOL = re.compile(r"\0([\w. ]+):([\w.]+)\0")
ALIASES = {"pyspark.sql.functions": "F", "pyspark.sql.types": "T"}
LINE_LENGTH = 100

UPPER_CASE_HELPER = '''

def {name}(df):
    """Names the columns as Snowpark does: in upper case, unless a name needs quotes."""
    return df.toDF(*[name.upper() if " " not in name else name for name in df.columns])
'''

Statement = ast.Import | ast.ImportFrom


def entries(statement: Statement) -> Iterator[tuple[ast.alias, Imported]]:
    prefix = f"{statement.module}." if isinstance(statement, ast.ImportFrom) else ""
    for alias in statement.names:
        yield alias, Imported(prefix + alias.name, alias.asname or alias.name)


def spelled(name: str, local: str) -> str:
    return name if name == local else f"{name} as {local}"


def from_import(module: str, names: list[str]) -> list[str]:
    line = f"from {module} import {', '.join(names)}"
    return [line] if len(line) <= LINE_LENGTH else [f"from {module} import (", *(f"    {name}," for name in names), ")"]


class Importer:
    def __init__(self, context: Context) -> None:
        self.context, self.source = context, context.source
        self.top_level = [each for each in context.import_statements if each in self.source.tree.body]
        # For each module, the local name of each thing that is imported from it.
        self.wanted: dict[str, dict[str, str]] = {}
        self.module_aliases: dict[str, str] = {}
        self.helper = ""
        self.taken = {each.local for each in context.left_over}
        for node in self.source.parents:
            if node not in context.paths and not isinstance(node, ast.alias):
                self.taken |= {getattr(node, field, None) for field in ("id", "arg", "name")} - {None}  # type: ignore[arg-type]
            elif isinstance(node, ast.alias) and self.source.parents[node] not in context.import_statements:
                self.taken.add(node.asname or node.name)
        self.own = {imported.local for each in context.import_statements for _, imported in entries(each)}
        self.own |= {each.local for each in context.paths.values()}
        for statement in context.import_statements:
            for alias, imported in entries(statement):
                self.keep(alias, imported)

    def keep(self, alias: ast.alias, imported: Imported) -> None:
        """Imports the same thing from PySpark, under the name that the code knows it by."""
        module = "pyspark.sql" + imported.path.removeprefix(SNOWPARK)
        if module in ALIASES and "." not in imported.local and imported not in self.context.left_over:
            self.module_aliases[module] = imported.local
            self.wanted.setdefault("pyspark.sql", {})[module.rpartition(".")[2]] = imported.local
        elif (
            is_snowpark(imported.path)
            and imported not in self.context.left_over
            and (target := counterpart(imported.path))
        ):
            local = alias.asname or target[1]
            if local == imported.local or local not in self.taken:
                self.wanted.setdefault(target[0], {}).setdefault(target[1], local)

    def free(self, name: str) -> str:
        while name in self.taken:
            name += "_"
        return name

    def resolve(self, found: re.Match[str]) -> str:
        module, name = found.groups()
        if module == "helper":
            self.helper = self.free(name)
            return self.helper
        if module == "left over":
            parent, _, last = name.rpartition(".")
            return self.wanted.setdefault(parent, {}).setdefault(last, self.free(f"snowpark_{last}"))
        if name in self.wanted.get(module, {}):
            return self.wanted[module][name]
        locals_in_use = {local for names in self.wanted.values() for local in names.values()}
        clashes = name in self.taken or name in locals_in_use or (hasattr(builtins, name) and name not in self.own)
        if module in ALIASES and (clashes or module in self.module_aliases):
            alias = self.module_aliases.setdefault(module, self.free(ALIASES[module]))
            self.wanted.setdefault("pyspark.sql", {})[module.rpartition(".")[2]] = alias
            return f"{alias}.{name}"
        return self.wanted.setdefault(module, {}).setdefault(name, self.free(name))

    def lines_for(self, module: str) -> list[str]:
        names = self.wanted.pop(module, {})
        return from_import(module, [spelled(name, local) for name, local in names.items()]) if names else []

    def remaining(self, statement: Statement) -> list[str]:
        """What the statement must still import from Snowpark, or from elsewhere."""
        left = self.context.left_over
        kept = [
            spelled(alias.name, imported.local)
            for alias, imported in entries(statement)
            if imported in left or not is_snowpark(imported.path)
        ]
        if isinstance(statement, ast.Import):
            return [f"import {', '.join(kept)}"] if kept else []
        if statement.names[0].name == "*":
            kept = sorted(each.local for each in left if each.path == f"{statement.module}.{each.local}")
        return from_import(statement.module or "", kept) if kept else []

    def replacement(self, statement: Statement) -> list[str]:
        modules = []
        for _, imported in entries(statement):
            target = counterpart(imported.path)
            sibling = "pyspark.sql" + imported.path.rpartition(".")[0].removeprefix(SNOWPARK)
            modules.append(target[0] if target else "pyspark.sql" if is_module(imported.path) else sibling)
        return [line for module in dict.fromkeys(modules) for line in self.lines_for(module)]

    def rewrite(self, gone: set[ast.AST]) -> str:
        source = self.source
        # The first look settles the names, and with them the imports. Nothing changes in the second.
        SYMBOL.sub(self.resolve, source.result())
        names = {module: dict(each) for module, each in self.wanted.items()}
        new = {
            each: self.replacement(each) if each in self.top_level else [] for each in self.context.import_statements
        }
        extra = [line for module in sorted(self.wanted) for line in self.lines_for(module)]
        self.wanted = names
        leading = self.leading_imports()
        if self.top_level and self.top_level[0] in leading:
            new[self.top_level[0]] += extra
        elif extra:
            self.add_to_top(leading, extra)
        if self.helper:
            self.add_to_top(leading, UPPER_CASE_HELPER.format(name=self.helper).split("\n"))
        for statement, lines in new.items():
            self.put(statement, lines + self.remaining(statement), gone)
        fill_emptied_blocks(self.context, gone)
        return SYMBOL.sub(self.resolve, source.result())

    def leading_imports(self) -> list[ast.stmt]:
        """The docstring and the imports before any other code."""
        body = self.source.tree.body
        skipped = int(ast.get_docstring(self.source.tree) is not None)
        count = next(
            (at for at, each in enumerate(body) if at >= skipped and not isinstance(each, Statement)), len(body)
        )
        return body[:count]

    def add_to_top(self, leading: list[ast.stmt], lines: list[str]) -> None:
        if leading:
            self.source.add_below(leading[-1], lines)
        else:
            self.source.above.setdefault(self.source.tree.body[0], [])[:0] = [*lines, ""]

    def put(self, statement: Statement, lines: list[str], gone: set[ast.AST]) -> None:
        source = self.source
        span = source.span(statement)
        if not lines:
            gone.add(statement)
            source.remove(statement)
            return
        text = "\n".join(lines).replace("\n", "\n" + source.lines[statement.lineno - 1][: statement.col_offset])
        # If only the module's name changes, the layout stays.
        moved = source.text[slice(*span)].replace(SNOWPARK, "pyspark.sql", 1)
        if ast.dump(ast.parse(moved)) == ast.dump(ast.parse("\n".join(lines))):
            text = moved
        source.replace(span, text, statement)


def fill_emptied_blocks(context: Context, gone: set[ast.AST]) -> None:
    source = context.source
    for parent in {source.parents[node] for node in gone if isinstance(node, ast.stmt)} - {source.tree}:
        for field in ("body", "orelse", "finalbody"):
            block = getattr(parent, field, [])
            if block and gone.issuperset(block) and source.leading(block[0]) is block[0]:
                source.add_above(block[0], ["pass"])
