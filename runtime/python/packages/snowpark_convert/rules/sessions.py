"""The methods of Session, and of what reads and writes."""

import ast
import re

from snowpark_convert.context import symbol
from snowpark_convert.findings import PROCEDURE_ADVICE, Unsafe, categories_of_sql
from snowpark_convert.templates import Action, Site, flagged, manual

SNOWFLAKE_SESSION = symbol("snowflake.snowpark_connect.snowflake_session", "SnowflakeSession")
PASS_THROUGH = (
    "Snowflake SQL goes through SnowflakeSession, which needs Snowpark Connect. "
    "On any other Spark, rewrite it as Spark SQL for spark.sql."
)


def sql(site: Site) -> str:
    texts = (each.value for each in ast.walk(site["query"]) if isinstance(each, ast.Constant))
    site.context.categories |= categories_of_sql(" ".join(map(str, texts)))
    site.report("note", PASS_THROUGH)
    if isinstance(site.context.source.parents[site.node], ast.Expr):
        site.report(
            "check", "With no collect(), Snowpark never ran this statement. SnowflakeSession may run it at once."
        )
    source = site.context.source
    arguments = site.fill("({query})") if site.node.keywords else source.render(source.arguments_span(site.node))
    return SNOWFLAKE_SESSION + site.fill("({self}).sql") + arguments


def is_scalar(site: Site, node: ast.expr) -> bool:
    if isinstance(node, ast.Call) and re.search(r"\b(date|datetime|Decimal)\b", ast.unparse(node.func)):
        return True
    return isinstance(node, ast.Constant) or site.context.kind(node) in ("text", "number")


def create_dataframe(site: Site) -> str:
    data = site["data"]
    is_flat = isinstance(data, ast.List) and any(is_scalar(site, each) for each in data.elts)
    keyword = "schema=" if any(each.arg == "schema" for each in site.node.keywords) else ""
    schema = f", {keyword}{{schema:name}}" if "schema" in site else ""
    if not schema and any(isinstance(each, ast.Dict) for each in getattr(data, "elts", [])):
        site.report("check", "Spark sorts the keys of these dictionaries, so the columns may come in another order.")
    return site.fill(f"createDataFrame({'[(value,) for value in {data}]' if is_flat else '{data}'}{schema})")


def table_name(site: Site, name: str) -> str:
    site.report("note", "Table names are unchanged. Put your catalog before them if it is not the default one.")
    if isinstance(site[name], ast.List | ast.Tuple):
        return site.fill(f'".".join({{{name}}})')
    return site.fill(f"{{{name}}}")


def save_as_table(site: Site) -> str:
    if "table_type" in site and str(site.constant("table_type")).startswith("temp"):
        raise Unsafe("Spark has no temporary tables. Use createOrReplaceTempView.")
    chain = ast.unparse(site.node).lower()
    if "'append'" in chain and "column_order='name'" not in chain:
        site.report(
            "check", "Snowpark appends by the columns' positions, and saveAsTable by name. insertInto goes by position."
        )
    mode = f", mode={checked_mode(site, 'mode')}" if "mode" in site else ""
    return f"saveAsTable({table_name(site, 'table_name')}{mode})"


def checked_mode(site: Site, name: str) -> str:
    if ast.unparse(site[name]).lower() == "'truncate'":
        raise Unsafe("Spark has no truncate mode. Use insertInto with overwrite=True.")
    return site.fill(f"{{{name}}}")


FILE_OPTIONS = {
    "field_delimiter": "sep",
    "parse_header": "header",
    "infer_schema": "inferSchema",
    "field_optionally_enclosed_by": "quote",
    "escape": "escape",
    "encoding": "encoding",
    "strip_outer_array": "multiLine",
    **{name.lower(): name for name in ("header", "sep", "delimiter", "inferSchema")},
}


def file_option(site: Site, key: ast.expr | None, value: ast.expr) -> tuple[str, str]:
    name = str(key.value).lower() if isinstance(key, ast.Constant) else ""
    if name == "skip_header" and ast.unparse(value) in ("0", "1"):
        return '"header"', str(ast.unparse(value) == "1")
    if name not in FILE_OPTIONS:
        raise Unsafe("This file format option has no direct match. Look for one among Spark's data source options.")
    return f'"{FILE_OPTIONS[name]}"', site.argument(value)


def options(site: Site) -> str:
    given = site["configs"]
    if not isinstance(given, ast.Dict):
        raise Unsafe("options is converted only when its dictionary is written out.")
    pairs = (file_option(site, key, value) for key, value in zip(given.keys, given.values, strict=True))
    return ".".join(f"option({key}, {value})" for key, value in pairs)


STAGES = "Spark reads and writes paths, not stages. Put the storage location in place of the @name."

SESSION_METHODS: dict[str, Action] = {
    "table(name)": lambda site: f"table({table_name(site, 'name')})",
    "sql(query)": sql,
    "sql(query, params)": manual("SnowflakeSession binds no parameters. Rewrite it for spark.sql(query, args)."),
    "create_dataframe createDataFrame(data, schema?)": create_dataframe,
    "range(start, end?, step?)": lambda site: (
        "range" + site.context.source.render(site.context.source.arguments_span(site.node))
    ),
    "close()": "stop()",
    **{
        f"use_{name}({name})": flagged("note", f"{SNOWFLAKE_SESSION}({{self}}).use_{name}({{{name}}})", PASS_THROUGH)
        for name in ("database", "schema", "role", "warehouse")
    },
    "get_current_schema()": "catalog.currentDatabase()",
    "get_current_database()": "catalog.currentCatalog()",
    "write_pandas": manual("Use spark.createDataFrame(frame).write.saveAsTable(name)."),
    "add_packages add_requirements add_import": manual(
        "Install packages on the cluster, and ship files with addPyFile."
    ),
    "call call_nowait": manual(PROCEDURE_ADVICE),
    "generator": manual("Use spark.range(count).select(...)."),
    "table_function flatten": manual("Use explode or posexplode in a select."),
}

READER_METHODS: dict[str, Action] = {
    "table(name)": lambda site: f"table({table_name(site, 'name')})",
    "schema(schema)": "schema({schema})",
    "format(format)": "format({format})",
    "option(key, value)": lambda site: f"option({', '.join(file_option(site, site['key'], site['value']))})",
    "options(configs)": options,
    "csv parquet orc load(path)": flagged("check", lambda site: site.fill(f"{site.name}({{path}})"), STAGES),
    "json(path)": flagged("check", "json({path})", f"{STAGES} It gives a column for each field, not one VARIANT."),
}

WRITER_METHODS: dict[str, Action] = {
    "mode(save_mode)": lambda site: f"mode({checked_mode(site, 'save_mode')})",
    "save_as_table saveAsTable(table_name, mode?, column_order?, table_type?)": save_as_table,
    "insert_into insertInto(table_name)": "insertInto({table_name})",
    "insert_into insertInto(table_name, overwrite)": "insertInto({table_name}, overwrite={overwrite})",
    "format(file_format_name)": "format({file_format_name})",
    "option(key, value)": READER_METHODS["option(key, value)"],
    "options(configs)": options,
    "csv json parquet save(location)": flagged("check", lambda site: site.fill(f"{site.name}({{location}})"), STAGES),
    "csv(location, header)": flagged("check", "csv({location}, header={header})", STAGES),
    "copy_into_location": manual("Use write.csv, write.json or write.parquet with a storage path."),
}
