"""Reads the doctests and the public names of the installed PySpark, and judges what we printed for them."""

import ast
import doctest
import importlib
import inspect
import json
import re
import sys
from types import ModuleType
from typing import Any

FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
# These have no underscore, but are PySpark's own machinery and are not in its API reference.
INTERNAL = r"dfapi|df_varargs_api|classproperty|DataTypeSingleton|\w+Converter|UserDefinedType"
NEEDS = {
    "RDD": r"\.rdd\b|\bsc\.|sparkContext\.parallelize|\.toJSON\(",
    "JVM": r"_jvm|_jdf|_jc\b|registerJava|AS 'test\.org\.apache",
    "pandas": r"import pandas|pandas_udf|Pandas(UDF|\()|pyarrow|numpy|mapInArrow|useArrow",
    "streaming": r"readStream|writeStream|\.streams\b",
}


class Echo(ast.NodeTransformer):
    """Prints the value of each expression statement, as Python's prompt does."""

    def visit_Expr(self, node: ast.Expr) -> ast.Expr:
        return ast.Expr(ast.Call(ast.Name("_echo"), [node.value], []))

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.FunctionDef:
        return node


def describe(test: doctest.DocTest) -> dict[str, Any] | None:
    examples = [example for example in test.examples if not example.options.get(doctest.SKIP)]
    if not examples:
        return None
    source = "".join(example.source for example in examples)
    return {
        "name": test.name,
        "needs": next((need for need, pattern in NEEDS.items() if re.search(pattern, source)), None),
        "examples": [
            {"source": ast.unparse(Echo().visit(ast.parse(each.source))), "want": each.want, "raises": each.exc_msg}
            for each in examples
        ],
    }


def parameters(member: object) -> list[str]:
    """Those that a caller can name."""
    if not inspect.isfunction(member):
        return []
    named = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)
    return [each.name for each in inspect.signature(member).parameters.values() if each.kind in named]


def public_names(module: ModuleType) -> dict[str, list[str]]:
    """Each class, function and member of a class that the module defines, with its parameters."""
    names = {}
    for name, value in vars(module).items():
        if name.startswith("_") or getattr(value, "__module__", None) != module.__name__ or not callable(value):
            continue
        if re.fullmatch(INTERNAL, name):
            continue
        names[name] = parameters(value)
        inherited = {*dir(tuple), *dir(Exception)}
        for member in set(dir(value)) - inherited if inspect.isclass(value) else []:
            if not member.startswith("_") and member != "EPOCH_ORDINAL":
                names[f"{name}.{member}"] = parameters(inspect.getattr_static(value, member))
    return names


def read(name: str) -> dict[str, Any]:
    module = importlib.import_module(f"pyspark.{name}")
    tests = filter(None, map(describe, doctest.DocTestFinder().find(module)))
    # A doctest sees its module's names, those that the module imports too.
    homes = {key: getattr(value, "__module__", None) for key, value in vars(module).items() if key[0] != "_"}
    imports = {key: home for key, home in homes.items() if home}
    modules = [key for key, value in vars(module).items() if inspect.ismodule(value) and value.__name__ == key]
    return {"name": name, "tests": list(tests), "imports": imports, "modules": modules, "names": public_names(module)}


def main(request: dict[str, Any]) -> object:
    if "modules" in request:
        return [read(name) for name in request["modules"]]
    return [doctest.OutputChecker().check_output(want, got, FLAGS) for want, got in request["compare"]]


print(json.dumps(main(json.load(sys.stdin))))
