"""Methods and properties: converted where the object is known to be Snowpark's, and left alone elsewhere."""

import ast

from snowpark_convert.context import OTHER, UNKNOWN, Context
from snowpark_convert.findings import PROCEDURE_ADVICE, Unsafe
from snowpark_convert.references import NEW_SESSION
from snowpark_convert.rules.frames import CASE_NOTE, UPPER_CASE
from snowpark_convert.rules.methods import METHODS, PROPERTIES, result_kind
from snowpark_convert.templates import apply

# Polars, pandas and SQLAlchemy share most of Snowpark's method names, but not these.
ONLY_SNOWPARK = {
    "frame": (
        "with_column with_column_renamed select_expr union_by_name union_all_by_name cache_result print_schema "
        "create_or_replace_temp_view create_or_replace_view to_local_iterator"
    ),
    "writer": "save_as_table copy_into_location",
    "column": "equal_null equal_nan",
}
SESSION_SIGNS = {
    "table",
    "sql",
    "create_dataframe",
    "createDataFrame",
    "range",
    "read",
    "udf",
    "sproc",
    "use_schema",
    "use_database",
}
# These need converting if the object is Snowpark's.
SUSPECTS = {name for kind in ("frame", "column", "window") for name in METHODS[kind] if "_" in name} | {"union"}
SUSPECTS -= {name for name in SUSPECTS if "_nulls_" in name}


def learn(context: Context, node: ast.expr, kind: str) -> None:
    """Records what a value must be, and with it the start of the chain that gave it."""
    match node:
        case ast.Name(id=name):
            context.facts.learn((context.function, name), kind)
        case ast.Attribute(value=ast.Name(id="self"), attr=name):
            context.facts.learn(("self", name), kind)
        case ast.Attribute(value=inner, attr="write") if kind == "writer":
            learn(context, inner, "frame")
        case ast.Call(func=ast.Attribute(value=inner, attr=name)) if (
            name in METHODS[kind] and context.kind(inner) == UNKNOWN
        ):
            learn(context, inner, kind)
        case ast.Call(func=ast.Attribute(value=ast.Call(func=ast.Attribute(value=inner, attr="group_by")))):
            learn(context, inner, kind)
        case _:
            context.facts.learn(node, kind)


def guess(context: Context, attribute: ast.Attribute, call: ast.Call | None) -> None:
    """Looks for signs that an object of unknown kind is Snowpark's."""
    owner, name = attribute.value, attribute.attr
    called = getattr(owner, "id", None) or getattr(owner, "attr", "")
    takes_column = call and any(context.kind(each) == "column" for each in call.args)
    if called.lower().endswith("session") and name in SESSION_SIGNS:
        learn(context, owner, "session")
    elif takes_column and name in METHODS["frame"] and name not in ("update", "count", "replace", "alias"):
        learn(context, owner, "frame")
    elif kind := next((kind for kind, names in ONLY_SNOWPARK.items() if call and name in names.split()), None):
        learn(context, owner, kind)
    elif call and name in SUSPECTS and context.import_statements:
        advice = "If it is, give it a type hint and convert the original again."
        message = f"{name} is left as it is, since its object may not be Snowpark's. {advice}"
        context.report(call, "manual", message)


def convert_builder(context: Context, node: ast.Call, method: str) -> str:
    """Every setting of a Snowflake session is dropped, so that no credential is carried over."""
    assert isinstance(node.func, ast.Attribute)
    source = context.source
    if method in ("create", "getOrCreate"):
        name: ast.expr = node.func.value
        while isinstance(name, ast.Call) and isinstance(name.func, ast.Attribute):
            if name.func.attr in ("app_name", "appName") and name.args:
                named = NEW_SESSION.replace(".get", f".appName({source.code(name.args[0])}).get")
                source.replace(source.span(node), named)
                return "session"
            name = name.func.value
        source.replace(source.span(node), NEW_SESSION)
        return "session"
    if method in ("config", "configs"):
        context.session_settings += [*node.args, *(each.value for each in node.keywords)]
        context.report(node, "note", "The connection's settings are dropped, with its credentials and default schema.")
        source.replace(source.span(node), NEW_SESSION.removesuffix(".getOrCreate()"))
    elif method == "app_name":
        source.replace(source.name_span(node.func), "appName")
    return "builder"


def convert_method(context: Context, node: ast.Call, attribute: ast.Attribute) -> str:
    """Returns the kind of the call's result."""
    kind, name, source = context.kind(attribute.value), attribute.attr, context.source
    if kind == UNKNOWN:
        guess(context, attribute, node)
        return context.facts.kinds.get((name, "return"), UNKNOWN)
    if kind == "builder":
        return convert_builder(context, node, name)
    if kind == "session class" and name in ("get_active_session", "getActiveSession"):
        source.replace_expression(node, NEW_SESSION)
        return "session"
    if kind == "text" and name in ("format", "upper", "lower", "strip", "replace", "join"):
        return kind
    if kind not in METHODS:
        return "pandas" if kind == "pandas" else OTHER
    context.categories.add("udf" if kind == "udfs" else "dataframe")
    context.facts.reads_upper_case |= kind == "row" and name in ("as_dict", "asDict")
    try:
        if name not in METHODS[kind]:
            raise Unsafe(f"{name} is not converted: PySpark has no direct match for it.")
        code, site = apply(METHODS[kind][name], context, node, name)
        span = (source.name_span(attribute)[0], source.span(node)[1])
        if site.replaces_object:
            source.replace_expression(node, code)
        elif code != source.render(span):
            source.replace(span, code, node)
    except Unsafe as unsafe:
        context.report(node, "manual", str(unsafe))
    return result_kind(kind, name, node)


def convert_property(context: Context, node: ast.Attribute) -> str:
    """Returns the kind of the property."""
    kind, name, source = context.kind(node.value), node.attr, context.source
    if name in PROPERTIES.get(kind, {}):
        new_name, result = PROPERTIES[kind][name]
        if new_name != name:
            source.replace(source.name_span(node), new_name)
        return result
    match kind, name:
        case "session class", "builder":
            return "builder"
        case "frame", "columns" | "schema" | "dtypes":
            context.report(node, "note", CASE_NOTE)
            if name != "columns":
                context.report(node, "check", f"Spark's {name} has other types than Snowflake's, and other attributes.")
            source.replace(source.name_span(node), f"{UPPER_CASE}.{name}")
            return "list" if name == "columns" else OTHER
        case "frame", _ if name not in METHODS["frame"] and name not in ("analytics", "queries", "ai", "table_name"):
            return "column"
        case "session", "sproc":
            context.categories.add("procedure")
            context.report(node, "manual", PROCEDURE_ADVICE)
        case (("session" | "frame" | "group" | "column"), _):
            context.report(node, "manual", f"{name} is not converted: PySpark has no direct match for it.")
        case (("row" | "pandas"), _):
            context.facts.reads_upper_case |= name.isupper() and name != "T"
            return "pandas" if kind == "pandas" else UNKNOWN
        case "unknown", _:
            guess(context, node, None)
            return context.facts.kinds.get(("self", name), UNKNOWN)
    return OTHER
