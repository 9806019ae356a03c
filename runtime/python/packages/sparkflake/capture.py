"""Writes a function as a module of its own, with the imports and values that it uses.

Spark pickles a UDF. Source can be read, and does not depend on the version of Python that runs it.
"""

import ast
import builtins
import copy
import datetime
import dis
import functools
import math
import pickle
import re
import sys
from collections.abc import Iterator
from decimal import Decimal
from types import CodeType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any

from sparkflake import definitions

OUR_PACKAGES = ("pyspark", "snowflake", "sparkflake")
MAX_DEPTH = 50


class NotCapturable(Exception):
    def __init__(self, what: str, spark_fails_too: bool = False) -> None:
        super().__init__(what)
        self.spark_fails_too = spark_fails_too


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


def _uncached(value: Any) -> Any:
    """The function inside `functools.cache`."""
    return value.__wrapped__ if hasattr(type(value), "cache_info") else value


def _used_values(function: FunctionType) -> dict[str, object]:
    instructions = [each for code in _codes(function.__code__) for each in dis.get_instructions(code)]
    names = [each.argval for each in instructions if each.opname in ("LOAD_GLOBAL", "LOAD_NAME")]
    cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
    values = {
        **{name: function.__globals__[name] for name in names if name in function.__globals__},
        **{name: cell.cell_contents for name, cell in cells},
    }
    return {name: _uncached(value) for name, value in values.items()}


def _import_path(value: object) -> tuple[str, str] | None:
    """The module that a library's function or class can be imported from, and its name there."""
    owner = getattr(value, "__objclass__", None) or getattr(value, "__self__", None)
    module = getattr(value, "__module__", None) or getattr(owner, "__module__", None) or "__main__"
    for path in (getattr(value, "__name__", None), getattr(value, "__qualname__", None)):
        found: object = sys.modules.get(module)
        for part in str(path).split("."):
            found = getattr(found, part, None)
        if found is not None and (found is value or (callable(value) and found == value)) and module != "__main__":
            return module, str(path)
    return None


def _without_our_decorators(node: ast.ClassDef) -> ast.ClassDef:
    known = vars(sys.modules["__main__"])

    def is_ours(decorator: ast.expr) -> bool:
        root = known.get(re.split(r"\W", ast.unparse(decorator))[0])
        home = root.__name__ if isinstance(root, ModuleType) else getattr(root, "__module__", "")
        return home.startswith(OUR_PACKAGES)

    node = copy.copy(node)
    node.decorator_list = [decorator for decorator in node.decorator_list if not is_ours(decorator)]
    return node


class Module:
    def __init__(self) -> None:
        self.imports: dict[str, None] = {}
        self.blocks: list[str] = []
        self.values: dict[str, object] = {}
        self.trees: list[ast.AST] = []
        self.depth = 0

    def text(self) -> str:
        return "\n\n".join(filter(None, ["\n".join([*self.imports, *self._submodules()]), *self.blocks]))

    def foreign_modules(self) -> list[str]:
        """Those that it imports from outside the standard library."""
        names = set()
        for node in ast.walk(ast.parse(self.text())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                paths = [node.module or ""] if isinstance(node, ast.ImportFrom) else [each.name for each in node.names]
                names |= {path.partition(".")[0] for path in paths}
        return sorted(names - sys.stdlib_module_names)

    def _submodules(self) -> list[str]:
        """`urllib.parse.quote` needs more than `import urllib`."""
        paths = {ast.unparse(node) for tree in self.trees for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
        roots = {name for name, value in self.values.items() if getattr(value, "__name__", None) == name}
        return [f"import {path}" for path in sorted(paths) if path in sys.modules and path.partition(".")[0] in roots]

    def define(self, name: str, value: object) -> None:
        if name in self.values:
            if self.values[name] is not value:
                raise NotCapturable(f"two different values that are both named {name}")
            return
        self.values[name] = value
        if isinstance(value, ModuleType):
            self._import(value.__name__, None, name)
        elif isinstance(value, FunctionType) and (function := definitions.find_function(value)):
            self._define_function(name, value, *function)
        elif isinstance(value, type) and value.__module__ == "__main__":
            self._define_class(name, value)
        elif (path := _import_path(value)) and "." not in path[1] and not path[0].startswith(OUR_PACKAGES):
            self._import(*path, name)
        else:
            self.blocks.append(f"{name} = {self.expression(value)}")

    def _import(self, module: str, member: str | None, name: str) -> None:
        if module.partition(".")[0] in OUR_PACKAGES:
            raise NotCapturable(f"{module}, whose functions work on columns and not on values", spark_fails_too=True)
        statement = f"from {module} import {member}" if member else f"import {module}"
        self.imports[statement if name == (member or module) else f"{statement} as {name}"] = None

    def _define_function(self, name: str, function: FunctionType, source: Any, node: Any) -> None:
        own = function.__code__.co_freevars
        if any(isinstance(each, ast.Nonlocal) and set(each.names) & set(own) for each in ast.walk(node)):
            raise NotCapturable("a nonlocal variable")
        self.trees.append(node)
        for used, value in _used_values(function).items():
            self.define(used, value)
        self.blocks.append(definitions.function_text(source, node, function, name, self.expression))

    def _define_class(self, name: str, user_class: Any) -> None:
        found = definitions.find_class(user_class)
        if found is None and hasattr(user_class, "_fields"):
            self._import("collections", "namedtuple", "namedtuple")
            return self.blocks.append(f"{name} = namedtuple({user_class.__name__!r}, {user_class._fields!r})")
        if found is None:
            raise NotCapturable(f"the class {user_class.__name__}, which has no source")
        found = found[0], _without_our_decorators(found[1])
        self.trees.append(found[1])
        names = [node for node in ast.walk(found[1]) if isinstance(node, ast.Name | ast.arg)]
        local = {
            n.arg if isinstance(n, ast.arg) else n.id for n in names if not isinstance(getattr(n, "ctx", 0), ast.Load)
        }
        known = vars(sys.modules["__main__"])
        for used in sorted({node.id for node in names if isinstance(node, ast.Name)} - local - {user_class.__name__}):
            if used in known:
                self.define(used, known[used])
        alias = "" if name == user_class.__name__ else f"\n{name} = {user_class.__name__}"
        self.blocks.append(definitions.class_text(*found) + alias)

    def name_of(self, value: object) -> str:
        """Defines a function, a class or a module under a name that is free."""
        for name, known in self.values.items():
            if known is value:
                return name
        stem = name = re.sub(r"\W", "_", getattr(value, "__name__", "function").replace("<lambda>", "function"))
        taken = set(self.values)
        if isinstance(value, FunctionType) and definitions.find_function(value):
            taken |= {used for used, other in _used_values(value).items() if other is not value}
        while name in taken or getattr(builtins, name, value) is not value:
            name = f"{stem}_{len(taken)}"
            taken.add(f"{name}_")
            stem = name
        self.define(name, value)
        return name

    def expression(self, value: Any) -> str:
        """Python that builds an equal value."""
        self.depth += 1
        try:
            if self.depth > MAX_DEPTH:
                raise NotCapturable(f"a value that holds itself, or is nested more than {MAX_DEPTH} deep")
            return self._plain_expression(_uncached(value))
        finally:
            self.depth -= 1

    def _plain_expression(self, value: Any) -> str:
        kind, write = type(value), self.expression
        if (
            value is None
            or kind in (bool, int, str, bytes, bytearray, range)
            or (kind is float and math.isfinite(value))
        ):
            return repr(value)
        if kind is float:
            return f"float('{value}')"
        if kind is dict:
            return "{" + ", ".join(f"{write(key)}: {write(item)}" for key, item in value.items()) + "}"
        if kind in (list, tuple, set, frozenset):
            items = list(map(write, value))
            listed = f"[{', '.join(sorted(items) if kind in (set, frozenset) else items)}]"
            return listed if kind is list else f"{kind.__name__}({listed})"
        return self._object_expression(value)

    def _object_expression(self, value: Any) -> str:
        kind, write = type(value), self.expression
        owner = value if isinstance(value, type | FunctionType) else kind
        if owner.__module__.partition(".")[0] in OUR_PACKAGES:
            return self._spark_expression(value, owner.__name__)
        if isinstance(value, FunctionType) and not definitions.find_function(value) and not _import_path(value):
            raise NotCapturable(f"the function {value.__name__}, which has no source")
        if isinstance(value, ModuleType | FunctionType | type):
            return self.name_of(value)
        if path := _import_path(value):
            return path[1] if path[0] == "builtins" else f"{self.name_of(sys.modules[path[0]])}.{path[1]}"
        if kind is Decimal:
            return f"{write(kind)}('{value}')"
        if kind in (datetime.date, datetime.datetime, datetime.time):
            return f"{write(kind)}.fromisoformat('{value.isoformat()}')"
        if kind is re.Pattern:
            return f"{write(re)}.compile({value.pattern!r}{'' if value.flags == re.UNICODE else f', {value.flags}'})"
        if kind is functools.partial:
            return f"{write(kind)}({write(value.func)}, *{write(list(value.args))}, **{write(value.keywords)})"
        if kind is MethodType:
            return f"{write(value.__self__)}.{value.__name__}"
        if kind.__module__ == "__main__":
            return self._instance_expression(value)
        try:
            return f"{write(pickle)}.loads({pickle.dumps(value, 4)!r})"
        except Exception as error:
            raise NotCapturable(f"a {kind.__name__}, which cannot be pickled", spark_fails_too=True) from error

    def _spark_expression(self, value: Any, class_name: str) -> str:
        if class_name == "Broadcast":
            return f"{self.expression(SimpleNamespace)}(value={self.expression(value.value)})"
        if class_name == "SparkFiles":
            return "spark_files"
        if class_name != "Row":
            raise NotCapturable(f"a Spark object ({getattr(value, '__name__', class_name)})", spark_fails_too=True)
        if isinstance(value, type):
            return "spark_row"
        if value._names is None:
            return f"(lambda *values: spark_row(**dict(zip({list(value)!r}, values))))"
        return f"spark_row(**{self.expression(value.asDict())})"

    def _instance_expression(self, value: Any) -> str:
        kind = self.expression(type(value))
        if hasattr(value, "_fields"):
            return f"{kind}(*{self.expression(list(value))})"
        if hasattr(value, "_name_"):
            return f"{kind}[{value._name_!r}]"
        if isinstance(value, tuple | list | dict | str | int) or not hasattr(value, "__dict__"):
            raise NotCapturable(f"an instance of {type(value).__name__}")
        return f"(lambda new: vars(new).update({self.expression(vars(value))}) or new)(object.__new__({kind}))"
