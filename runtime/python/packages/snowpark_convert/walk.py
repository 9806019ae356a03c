"""Visits a module in the order that it runs, works out the kind of each value, and has Snowpark's converted."""

import ast
import sys
from collections import ChainMap

from snowpark_convert import calls, references
from snowpark_convert.context import OTHER, UNKNOWN, Context, Imported
from snowpark_convert.findings import CONTAINER_ADVICE, ML_ADVICE
from snowpark_convert.references import CLASSES, is_module, is_snowpark
from snowpark_convert.rules.udfs import Function, renames_session
from snowpark_convert.source import string_code
from snowpark_convert.templates import quoted_name

# Nothing that comes from these is Snowpark's. What comes from any other module may be.
LIBRARIES = sys.stdlib_module_names - {"functools", "copy", "typing"} | {
    *("pyspark", "pandas", "numpy", "polars", "pyarrow", "sqlalchemy", "django", "requests"),
    *("sklearn", "xgboost", "mlflow", "streamlit", "duckdb", "ibis", "boto3", "snowflake"),
}
BUILTINS = {"set": OTHER, "frozenset": OTHER, "dict": OTHER, "list": "list", "sorted": "list", "str": "text"}
BUILTINS |= dict.fromkeys(["int", "float", "len"], "number")
ITEMS = {"rows": "row", "frames": "frame", "pandas": "pandas", OTHER: OTHER}


class Walker:
    def __init__(self, context: Context) -> None:
        self.context, self.facts, self.source = context, context.facts, context.source
        self.pending: list[tuple[Function, ChainMap[str, str | Imported]]] = []
        self.definitions = {each.name: each for each in self.source.parents if isinstance(each, Function)}

    def run(self) -> None:
        self.visit(self.source.tree)
        # A function's body runs later than its definition, and so sees names that are bound after it.
        for function, scope in self.pending:
            self.context.scope, self.context.function = scope, function
            for statement in function.body:
                self.visit(statement)

    def visit(self, node: ast.AST) -> None:
        match node:
            case ast.expr():
                self.expression(node)
            case ast.Import() | ast.ImportFrom():
                self.bind_imports(node)
            case ast.FunctionDef() | ast.AsyncFunctionDef():
                self.define(node)
            case ast.Assign(targets=targets, value=value):
                kind = self.expression(value)
                for target in targets:
                    self.bind(target, kind, value)
            case ast.AnnAssign(target=target, annotation=hint, value=value):
                kind, hinted = self.expression(value) if value else UNKNOWN, self.hinted(hint)
                self.bind(target, kind if hinted == UNKNOWN else hinted)
            case ast.For() | ast.AsyncFor() | ast.comprehension():
                self.bind(node.target, ITEMS.get(self.expression(node.iter), UNKNOWN))
                for child in ast.iter_child_nodes(node):
                    if child is not node.target and child is not node.iter:
                        self.visit(child)
            case ast.withitem(context_expr=value, optional_vars=target) if target:
                self.bind(target, self.expression(value))
            case ast.Return(value=value) if value:
                self.facts.learn((getattr(self.context.function, "name", ""), "return"), self.expression(value))
            case _:
                for child in ast.iter_child_nodes(node):
                    self.visit(child)
                if isinstance(node, ast.ClassDef):
                    self.context.scope[node.name] = "class"

    def bind_imports(self, node: ast.Import | ast.ImportFrom) -> None:
        context = self.context
        prefix = "" if isinstance(node, ast.Import) else "." * node.level + f"{node.module or ''}."
        paths = [prefix + alias.name for alias in node.names]
        for alias, path in zip(node.names, paths, strict=True):
            local = alias.asname or alias.name.partition(".")[0]
            if is_snowpark(path):
                bound = Imported(path if alias.asname or prefix else "snowflake", local)
                context.scope[f"*{prefix[:-1]}" if local == "*" else local] = bound
            elif not (local == "snowflake" and local in context.scope):
                context.scope[local] = OTHER if path.partition(".")[0] in LIBRARIES else UNKNOWN
        if any(map(is_snowpark, paths)):
            context.import_statements.append(node)
        if any(path.startswith(("snowflake.ml", "snowflake.cortex")) for path in paths):
            context.categories.add("ml")
            context.report(node, "manual", ML_ADVICE)
        if any(path.startswith(("snowflake.core.service", "snowflake.core.compute_pool")) for path in paths):
            context.categories.add("container")
            context.report(node, "manual", CONTAINER_ADVICE)

    def hinted(self, hint: ast.expr | None) -> str:
        """The kind that a type hint names."""
        if not hint:
            return UNKNOWN
        kind = self.expression(hint)
        match hint:
            case ast.Subscript(value=outer, slice=inner) if ast.unparse(outer).endswith("Optional"):
                hint, kind = inner, self.context.kind(inner)
            case ast.Subscript(value=outer):
                hint, kind = outer, UNKNOWN
            case ast.BinOp(left=inner, right=ast.Constant(value=None)):
                hint, kind = inner, self.context.kind(inner)
        if name := self.context.path(hint).rpartition(".")[2]:
            return CLASSES[name][2] if name in CLASSES else OTHER
        return BUILTINS.get(ast.unparse(hint).lower(), OTHER if kind in (OTHER, "class") else UNKNOWN)

    def define(self, node: Function) -> None:
        for each in [*node.decorator_list, *node.args.defaults, *filter(None, node.args.kw_defaults)]:
            self.expression(each)
        self.facts.learn((node.name, "return"), self.hinted(node.returns))
        scope = self.context.scope.new_child()
        for parameter in (each for each in ast.iter_child_nodes(node.args) if isinstance(each, ast.arg)):
            hinted = self.hinted(parameter.annotation)
            scope[parameter.arg] = (
                self.facts.kinds.get((node.name, parameter.arg), UNKNOWN) if hinted == UNKNOWN else hinted
            )
        is_udf = any("udf" in self.context.path(getattr(each, "func", each)) for each in node.decorator_list)
        self.context.scope[node.name] = "udf" if is_udf else UNKNOWN
        self.pending.append((node, scope))

    def bind(self, target: ast.expr, kind: str, value: ast.expr | None = None) -> None:
        match target:
            case ast.Name(id=name):
                self.context.scope[name] = kind
                self.expression(target)
            case ast.Tuple(elts=targets) | ast.List(elts=targets):
                values = value.elts if isinstance(value, ast.Tuple) and len(value.elts) == len(targets) else []
                for at, each in enumerate(targets):
                    self.bind(each, self.context.kind(values[at]) if values else ITEMS.get(kind, UNKNOWN))
            case ast.Attribute(value=ast.Name(id="self"), attr=name):
                self.facts.learn(("self", name), kind)
            case _:
                self.expression(target)

    def imported(self, node: ast.expr) -> Imported | None:
        """What a name, or a dotted name that goes through modules, stands for in Snowpark."""
        found = None
        if isinstance(node, ast.Name):
            found = self.context.scope.get(node.id) or references.starred(self.context, node.id)
        elif isinstance(node, ast.Attribute) and (outer := self.imported(node.value)) and is_module(outer.path):
            found = Imported(f"{outer.path}.{node.attr}", outer.local)
        if not isinstance(found, Imported) or not (is_snowpark(found.path) or found.path == "snowflake"):
            return None
        self.context.paths[node] = found
        return found

    def expression(self, node: ast.expr) -> str:
        kind = self.evaluate(node)
        self.context.kinds[node] = kind = self.facts.kinds.get(node, UNKNOWN) if kind == UNKNOWN else kind
        return kind

    def evaluate(self, node: ast.expr) -> str:
        context = self.context
        if found := self.imported(node):
            return OTHER if found.path == "snowflake" else references.convert_reference(context, node)
        match node:
            case ast.Name(id=name):
                kind = str(context.scope.get(name, UNKNOWN))
                kind = self.facts.kinds.get((context.function, name), UNKNOWN) if kind == UNKNOWN else kind
                if kind == "session" and renames_session(context, name):
                    self.source.replace(self.source.span(node), "spark")
                return kind
            case ast.Constant(value=value):
                return "text" if isinstance(value, str) else "number" if isinstance(value, int | float) else OTHER
            case ast.Call():
                return self.call(node)
            case ast.Attribute(value=owner):
                self.expression(owner)
                return calls.convert_property(context, node)
            case ast.NamedExpr(target=target, value=value):
                self.bind(target, self.expression(value))
                return context.kind(value)
            case ast.Lambda() | ast.ListComp() | ast.SetComp() | ast.GeneratorExp() | ast.DictComp():
                return self.nested_scope(node)
        children = list(ast.iter_child_nodes(node))
        for child in children:
            self.visit(child)
        return self.combined(node, [context.kind(child) for child in children if isinstance(child, ast.expr)])

    def nested_scope(self, node: ast.expr) -> str:
        context, outer, function = self.context, self.context.scope, self.context.function
        context.scope = outer.new_child()
        if isinstance(node, ast.Lambda):
            context.scope.update({each.arg: UNKNOWN for each in ast.walk(node.args) if isinstance(each, ast.arg)})
            context.function = node
        for child in sorted(ast.iter_child_nodes(node), key=lambda child: isinstance(child, ast.expr)):
            self.visit(child)
        context.scope, context.function = outer, function
        return "list" if isinstance(node, ast.ListComp) else OTHER

    def combined(self, node: ast.expr, kinds: list[str]) -> str:
        """The kind of an expression, from those of its parts."""
        match node:
            case ast.Subscript(slice=key):
                if kinds[0] in ("row", "pandas", UNKNOWN):
                    texts = [each.value for each in ast.walk(key) if isinstance(each, ast.Constant)]
                    self.facts.reads_upper_case |= any(isinstance(text, str) and text.isupper() for text in texts)
                if kinds[0] == "frame" and (name := quoted_name(key)):
                    self.source.replace(self.source.span(key), string_code(name))
                if kinds[0] in ("frame", "column"):
                    return "frame" if kinds[0] == "frame" and kinds[1] in ("list", "column") else "column"
                return kinds[0] if isinstance(key, ast.Slice) else ITEMS.get(kinds[0], UNKNOWN)
            case ast.BinOp() | ast.Compare() | ast.UnaryOp():
                return next((kind for kind in ("column", "text", "list", UNKNOWN, "number") if kind in kinds), OTHER)
            case ast.IfExp():
                return kinds[1] if kinds[1] != OTHER else kinds[2]
            case ast.List() | ast.Tuple():
                return "frames" if set(kinds) == {"frame"} else "list"
            case ast.JoinedStr():
                return "text"
        return OTHER if isinstance(node, ast.Set) else UNKNOWN

    def call(self, node: ast.Call) -> str:
        context, callee = self.context, node.func
        is_imported = self.imported(callee)
        if not is_imported:
            self.expression(callee.value if isinstance(callee, ast.Attribute) else callee)
        for argument in [*node.args, *(each.value for each in node.keywords)]:
            self.expression(argument)
        if is_imported:
            return references.convert_call(context, node)
        if isinstance(callee, ast.Attribute):
            if context.kind(callee.value) == "class" or getattr(callee.value, "id", "") == "self":
                self.learn_parameters(node, callee.attr)
            return calls.convert_method(context, node, callee)
        name = callee.id if isinstance(callee, ast.Name) else ""
        self.learn_parameters(node, name)
        if context.kind(callee) != UNKNOWN:
            return "column" if context.kind(callee) == "udf" else OTHER
        return self.facts.kinds.get((name, "return"), BUILTINS.get(name, UNKNOWN))

    def learn_parameters(self, call: ast.Call, name: str) -> None:
        if function := self.definitions.get(name):
            names = [
                each.arg for each in function.args.posonlyargs + function.args.args if each.arg not in ("self", "cls")
            ]
            for parameter, value in [
                *zip(names, call.args, strict=False),
                *((each.arg, each.value) for each in call.keywords),
            ]:
                self.facts.learn((name, parameter), self.context.kind(value))
