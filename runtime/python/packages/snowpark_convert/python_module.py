import ast
import re

from snowpark_convert.context import Context, Facts
from snowpark_convert.credentials import drop_credentials
from snowpark_convert.findings import CONTAINER_ADVICE, Result, open_comments
from snowpark_convert.imports import Importer
from snowpark_convert.source import Source
from snowpark_convert.walk import Walker

HEADER = "# Converted from Snowpark by Sparkflake. While this line is here, the file is not converted again."
MAX_PASSES = 8


def is_pyspark(source: Source) -> bool:
    """Whether the module is converted already, or never was Snowpark."""
    imports = " ".join(ast.unparse(each) for each in source.parents if isinstance(each, ast.Import | ast.ImportFrom))
    has_snowflake = re.search(r"\bsnowpark\b|snowflake\.(ml|cortex|core)\b", imports)
    return any(text == HEADER for _, text in source.comments) or ("pyspark" in imports and not has_snowflake)


def walk_until_settled(source: Source, facts: Facts) -> Context:
    for _ in range(MAX_PASSES):
        before = (dict(facts.kinds), facts.reads_upper_case)
        context = Context(source, facts)
        Walker(context).run()
        if before == (facts.kinds, facts.reads_upper_case):
            break
    return context


def with_header(text: str) -> str:
    """A shebang and an encoding must keep their lines."""
    fixed = re.match(r"(#!.*\n)?(#.*coding[:=].*\n)?", text)
    at = fixed.end() if fixed else 0
    return f"{text[:at]}{HEADER}\n{text[at:]}"


def convert_python(text: str, shares_session: bool = False) -> Result:
    """`shares_session` says that another module imports a variable named `session`, so that it keeps its name."""
    source = Source(text)
    if is_pyspark(source):
        return Result(text, open_comments(text))
    is_taken = any(
        "spark" in (getattr(node, "id", ""), getattr(node, "arg", ""))
        or (isinstance(node, ast.alias) and (node.asname or node.name) in ("spark", "session"))
        or (isinstance(node, ast.Global | ast.Nonlocal) and "session" in node.names)
        for node in source.parents
    )
    context = walk_until_settled(source, Facts(keeps_session_name=shares_session or is_taken))
    for node in source.parents:
        # Snowflake mounts this file in every container that it runs.
        if isinstance(node, ast.Constant) and node.value == "/snowflake/session/token":
            context.categories.add("container")
            context.report(node, "check", CONTAINER_ADVICE)
    if context.import_statements and not context.categories:
        context.categories.add("dataframe")
    converted = Importer(context).rewrite(drop_credentials(context))
    if converted != text and not is_pyspark(check_output(converted)):
        converted = with_header(converted)
    return Result(converted, sorted(context.findings), context.categories)


def check_output(converted: str) -> Source:
    try:
        return Source(converted)
    except Exception as error:
        raise RuntimeError(f"the converted code does not parse ({error})") from None
