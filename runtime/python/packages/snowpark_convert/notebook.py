import json
import re

from snowpark_convert.findings import Result, Unparsable
from snowpark_convert.python_module import convert_python

CELL_BREAK = "\n# <sparkflake: next cell>\n"
MAGIC = "# <sparkflake: magic>"


def convert_notebook(text: str) -> Result:
    """Converts the Python cells as one module. Lines are counted through those cells, with one line between two."""
    try:
        notebook = json.loads(text)
        cells = [
            cell
            for cell in notebook["cells"]
            if cell["cell_type"] == "code"
            and cell.get("metadata", {}).get("language", "python") == "python"
            and not "".join(cell["source"]).startswith("%%")
        ]
    except json.JSONDecodeError as error:
        raise Unparsable(error.msg, error.lineno, error.colno) from None
    except (KeyError, TypeError, AttributeError):
        raise Unparsable("this is not a Jupyter notebook", 1, 1) from None
    code = re.sub(r"^(?=[%!]\w)", MAGIC, CELL_BREAK.join("".join(cell["source"]) for cell in cells), flags=re.M)
    result = convert_python(code)
    if result.text == code:
        return Result(text, result.findings, result.categories)
    sources = re.split(rf"\n?{CELL_BREAK.strip()}\n", result.text.replace(MAGIC, ""))
    for cell, source in zip(cells, sources, strict=True):
        # Old outputs are Snowpark's, and may show credentials.
        cell.update(source=source.splitlines(keepends=True), outputs=[], execution_count=None)
    return Result(json.dumps(notebook, indent=1, ensure_ascii=False) + "\n", result.findings, result.categories)
