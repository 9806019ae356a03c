"""Uses of the names that a module imports from Snowpark."""

import ast
import builtins

from snowpark_convert.context import OTHER, Context, Imported, symbol
from snowpark_convert.findings import Category, Unsafe
from snowpark_convert.rules.data_types import TYPE_CLASSES, TYPES
from snowpark_convert.rules.functions import FUNCTIONS, UNCHANGED
from snowpark_convert.rules.udfs import decorated_by, hinted_type
from snowpark_convert.templates import MODULES, Site, apply

SNOWPARK = "snowflake.snowpark"

# Each class's module and name in PySpark, and the kind of its instances.
CLASSES = {
    "Session": ("pyspark.sql", "SparkSession", "session"),
    "DataFrame": ("pyspark.sql", "DataFrame", "frame"),
    "Table": ("pyspark.sql", "DataFrame", "frame"),
    "Column": ("pyspark.sql", "Column", "column"),
    "Row": ("pyspark.sql", "Row", "row"),
    "Window": ("pyspark.sql", "Window", "window"),
    "WindowSpec": ("pyspark.sql", "WindowSpec", "unsure window"),
    "RelationalGroupedDataFrame": ("pyspark.sql", "GroupedData", "group"),
    "DataFrameReader": ("pyspark.sql", "DataFrameReader", "reader"),
    "DataFrameWriter": ("pyspark.sql", "DataFrameWriter", "writer"),
    "SnowparkSQLException": ("pyspark.errors", "PySparkException", OTHER),
    "SnowparkClientException": ("pyspark.errors", "PySparkException", OTHER),
}
CATEGORIES: dict[str, Category] = {
    **dict.fromkeys(["udf", "pandas_udf", "udtf", "pandas_udtf", "udaf"], "udf"),
    "sproc": "procedure",
}
NEW_SESSION = symbol("pyspark.sql", "SparkSession") + ".builder.getOrCreate()"


def is_snowpark(path: str) -> bool:
    return path == SNOWPARK or path.startswith(SNOWPARK + ".")


def is_module(path: str) -> bool:
    rest = path.removeprefix(SNOWPARK + ".")
    return path in ("snowflake", SNOWPARK) or (is_snowpark(path) and "." not in rest and rest.islower())


def parts_of(path: str) -> tuple[str, str]:
    """The last module of a path, and the name in it."""
    module, _, name = path.rpartition(".")
    return module.rpartition(".")[2], name


def counterpart(path: str) -> tuple[str, str] | None:
    """The module and name in PySpark of something that can stand in for this wherever it is used."""
    module, name = parts_of(path)
    if module == "functions":
        return (MODULES["F"], name) if name in UNCHANGED else None
    if module == "types":
        return (MODULES["T"], TYPE_CLASSES[name]) if name in TYPE_CLASSES else None
    return CLASSES[name][:2] if name in CLASSES else None


def leave(context: Context, node: ast.expr, place: ast.expr, message: str) -> None:
    """The name stays Snowpark's, so that it fails on Spark and does not quietly mean something else."""
    imported = context.paths[node]
    if isinstance(node, ast.Name):
        context.left_over.add(imported)
    else:
        module, _, name = imported.path.rpartition(".")
        context.source.replace(context.source.span(node), f"{symbol('left over', module)}.{name}")
    context.report(place, "manual", message)


def convert_reference(context: Context, node: ast.expr) -> str:
    """A name that is not called here. Returns its kind."""
    path = context.path(node)
    module, name = parts_of(path)
    function = decorated_by(context, node)
    context.categories.add(CATEGORIES.get(name, "dataframe"))
    try:
        if function and name in ("udf", "pandas_udf"):
            site = Site(context, ast.Call(node, [], []), name, {})
            template = "F.udf(returnType={type})" if name == "udf" else "F.pandas_udf({type})"
            context.source.replace_expression(node, site.fill(template, type=site.fill(hinted_type(function.returns))))
        elif target := counterpart(path):
            context.source.replace_expression(node, symbol(*target))
        elif name == "TimestampTimeZone":
            return OTHER
        elif name == "sproc":
            apply(FUNCTIONS[name], context, ast.Call(node, [], []), name)
        else:
            raise Unsafe(f"{name} is not converted: PySpark has nothing that can simply take its place.")
    except Unsafe as unsafe:
        leave(context, node, node, str(unsafe))
    return {"Session": "session class", "Window": "window"}.get(name, OTHER) if module != "functions" else OTHER


def convert_call(context: Context, node: ast.Call) -> str:
    """A call of one of Snowpark's functions or classes. Returns its kind."""
    module, name = parts_of(context.path(node.func))
    context.categories.add(CATEGORIES.get(name, "dataframe"))
    if name == "get_active_session":
        context.source.replace_expression(node, NEW_SESSION)
        return "session"
    if name == "Row":
        convert_reference(context, node.func)
        return "row"
    rules = {"functions": FUNCTIONS, "types": TYPES}.get(module, {})
    try:
        if name not in rules:
            raise Unsafe(f"{name} is not converted: PySpark has no direct match for it.")
        context.source.replace_expression(node, apply(rules[name], context, node, name)[0])
    except Unsafe as unsafe:
        leave(context, node.func, node, str(unsafe))
    return OTHER if module != "functions" else "udf" if name in CATEGORIES else "column"


def starred(context: Context, name: str) -> Imported | None:
    """What `from … import *` gave a name that nothing else binds."""
    if name in CLASSES:
        module = SNOWPARK
    elif name in TYPES or name in TYPE_CLASSES:
        module = f"{SNOWPARK}.types"
    elif name in FUNCTIONS or (name.islower() and not hasattr(builtins, name) and name in context.called_only):
        module = f"{SNOWPARK}.functions"
    else:
        return None
    return Imported(f"{module}.{name}", name) if f"*{module}" in context.scope else None
