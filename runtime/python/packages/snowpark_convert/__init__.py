"""Converts Snowpark code to PySpark. It reads the code as a syntax tree, and never runs it."""

import dataclasses
import json
import re
import warnings

from snowpark_convert.findings import CONTAINER_ADVICE, Finding, Result, Unparsable, place_of
from snowpark_convert.notebook import convert_notebook
from snowpark_convert.python_module import convert_python
from snowpark_convert.sql_script import convert_sql

JVM_ADVICE = "Java and Scala are not converted. Spark's own API for them is close to Snowpark's, so port it by hand."


def classify_other(extension: str, text: str) -> Result:
    """A file that is only listed in the report."""
    if extension in ("java", "scala") and (found := re.search(r"com\.snowflake\.snowpark", text)):
        finding = Finding(*place_of(text, found.start()), "manual", JVM_ADVICE)
        return Result(text, [finding], {"dataframe", "udf"} if re.search(r"\budf\b", text) else {"dataframe"})
    if extension in ("yaml", "yml") and (found := re.search(r"^spec:\s*\n(.*\n)*? +containers?:", text, re.M)):
        return Result(text, [Finding(*place_of(text, found.start()), "manual", CONTAINER_ADVICE)], {"container"})
    return Result(text)


def convert_text(extension: str, text: str, shares_session: bool) -> Result:
    if extension == "py":
        return convert_python(text, shares_session)
    if extension == "ipynb":
        return convert_notebook(text)
    return convert_sql(text) if extension == "sql" else classify_other(extension, text)


def convert_file(path: str, original: str, shares_session: bool) -> dict[str, object]:
    mark = "\ufeff" * original.startswith("\ufeff")
    text = re.sub(r"\r\n?", "\n", original.removeprefix(mark))
    untouched = {"path": path, "text": original, "changed": False, "categories": [], "findings": []}
    try:
        result = convert_text(path.rpartition(".")[2].lower(), text, shares_session)
    except Unparsable as error:
        return untouched | {
            "error": {"kind": "syntax", "message": str(error), "line": error.line, "column": error.column}
        }
    except RecursionError:
        return untouched | {"error": {"kind": "limit", "message": "The code is nested too deeply."}}
    except Exception as error:
        # One file's trouble must not cost the report of a whole folder.
        return untouched | {"error": {"kind": "internal", "message": f"A fault in Sparkflake: {error!r}"}}
    converted = mark + (result.text.replace("\n", "\r\n") if "\r\n" in original else result.text)
    return {
        "path": path,
        "text": converted if result.text != text else original,
        "changed": result.text != text,
        "categories": sorted(result.categories),
        "findings": [dataclasses.asdict(finding) for finding in result.findings],
    }


def convert_files(files_json: str) -> str:
    """Takes and gives the JSON of `runtime/convert/conversion.ts`."""
    files = json.loads(files_json)
    shared = re.compile(
        r"^\s*from (?!snowflake)\S+ import [^#\n]*\bsession\b|\b(?!self\.|snowpark\.)\w+\.session\b", re.M
    )
    shares_session = len(files) > 1 and any(shared.search(file["text"]) for file in files)
    # Python warns of an escape such as "\d" as it parses.
    with warnings.catch_warnings(action="ignore"):
        return json.dumps([convert_file(file["path"], file["text"], shares_session) for file in files])
