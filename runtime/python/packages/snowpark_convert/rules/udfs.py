import ast

from snowpark_convert.context import Context, symbol
from snowpark_convert.findings import PROCEDURE_ADVICE, Unsafe
from snowpark_convert.templates import Action, Site, manual

Function = ast.FunctionDef | ast.AsyncFunctionDef

HINTS = {
    "int": "T.LongType()",
    "float": "T.DoubleType()",
    "str": "T.StringType()",
    "bool": "T.BooleanType()",
    "bytes": "T.BinaryType()",
    "date": "T.DateType()",
    "datetime": "T.TimestampType()",
    "Decimal": "T.DecimalType(38, 18)",
}
# What Spark has no option for, and what to do in its place.
OPTIONS = {
    "packages": "Install the UDF's packages on the cluster.",
    "imports": "Ship the UDF's files with spark.sparkContext.addPyFile.",
    "is_permanent": "A Python UDF lasts for one Spark session, so register it at the start of each.",
    "strict": "Spark calls a UDF for NULL arguments too, so test for None in the function.",
    "secrets": "Read the UDF's secrets from your platform's secret store.",
    "external_access_integrations": "Allow the UDF's network access in the cluster's settings.",
}


def hinted_type(hint: ast.expr | None) -> str:
    """The template of the Spark type that Snowpark reads from a type hint."""
    match hint:
        case ast.Name(id=name) | ast.Attribute(attr=name) if name in HINTS:
            return HINTS[name]
        case ast.BinOp(left=inner, right=ast.Constant(value=None)):
            return hinted_type(inner)
        case ast.Subscript(value=ast.Name(id=outer) | ast.Attribute(attr=outer), slice=inner):
            if outer in ("Optional", "PandasSeries"):
                return hinted_type(inner)
            if outer.lower() == "list":
                return f"T.ArrayType({hinted_type(inner)})"
            if outer.lower() == "dict" and isinstance(inner, ast.Tuple):
                return f"T.MapType({', '.join(map(hinted_type, inner.elts))})"
    raise Unsafe("The UDF is not converted: Spark needs its return type. Give it a return_type.")


def decorated_by(context: Context, node: ast.expr) -> Function | None:
    parent = context.source.parents[node]
    return parent if isinstance(parent, Function) and node in parent.decorator_list else None


def session_code(context: Context) -> str:
    for name, kind in context.scope.items():
        if kind == "session":
            return "spark" if renames_session(context, name) else name
    return symbol("pyspark.sql", "SparkSession") + ".builder.getOrCreate()"


def renames_session(context: Context, name: str) -> bool:
    """A parameter keeps its name, which callers may use."""
    if name != "session" or context.facts.keeps_session_name:
        return False
    node: ast.AST | None = context.function
    while node:
        if isinstance(node, Function | ast.Lambda) and any(
            isinstance(each, ast.arg) and each.arg == name for each in ast.walk(node.args)
        ):
            return False
        node = context.source.parents.get(node)
    return True


def return_type(site: Site) -> str:
    """Reads the call's options too, which are too many for a signature."""
    node, context = site.node, site.context
    if any(each.arg is None for each in node.keywords) or any(isinstance(each, ast.Starred) for each in node.args):
        raise Unsafe("The UDF is not converted, because its options are not written out.")
    site.arguments = {
        name: [value] for name, value in zip(["func", "return_type", "input_types", "name"], node.args, strict=False)
    }
    site.arguments |= {str(each.arg): [each.value] for each in node.keywords}
    function = decorated_by(context, node)
    if not function and "func" in site and isinstance(site["func"], ast.Name):
        definitions = (each for each in ast.walk(context.source.tree) if isinstance(each, Function))
        function = next((each for each in definitions if each.name == ast.unparse(site["func"])), None)
    code = site.fill("{return_type}" if "return_type" in site else hinted_type(function.returns if function else None))
    for option, advice in OPTIONS.items():
        if option in site and ast.unparse(site[option]) not in ("False", "None"):
            site.report("check", f"PySpark's UDFs have no {option} option. {advice}")
    site.report("note", "Spark gives NULL when a UDF returns another type than it declares, such as 1 for a double.")
    return code


def udf(site: Site) -> str:
    returns, context = return_type(site), site.context
    if site.name == "pandas_udf":
        site.report("note", "A pandas UDF sees one batch at a time, and Spark cuts batches elsewhere than Snowflake.")
    if function := decorated_by(context, site.node):
        if "name" in site:
            registration = site.fill(
                "{session}.udf.register({name}, {udf})", session=session_code(context), udf=function.name
            )
            context.source.add_below(function, ["", "", registration][0 if function.col_offset == 0 else 1 :])
        return site.fill("F.udf(returnType={type})" if site.name == "udf" else "F.pandas_udf({type})", type=returns)
    if "func" not in site:
        raise Unsafe("The UDF is converted only as a decorator, or with its function as the first argument.")
    code = site.fill(f"F.{site.name}({{func}}, {{type}})", type=returns)
    if "name" not in site:
        return code
    return site.fill("{session}.udf.register({name}, {udf})", session=session_code(context), udf=code)


def register(site: Site) -> str:
    """`session.udf.register`."""
    returns = return_type(site)
    if "func" not in site:
        raise Unsafe("register is converted only with its function as the first argument.")
    if "name" in site:
        return site.fill("register({name}, {func}, {type})", type=returns)
    site.replaces_object = True
    return site.fill("F.udf({func}, {type})", type=returns)


UDF_FUNCTIONS: dict[str, Action] = {
    "udf pandas_udf": udf,
    "udtf pandas_udtf": manual("Give the class an eval method in place of process, and use PySpark's udtf."),
    "udaf": manual("Write it as a pandas_udf that takes a Series and returns one value."),
    "sproc": manual(PROCEDURE_ADVICE),
}
