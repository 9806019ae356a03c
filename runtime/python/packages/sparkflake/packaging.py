"""Gathers all that a UDF needs on Snowflake: its source, packages, and files."""

import inspect
import os
from collections.abc import Callable
from typing import Any

from pyspark import files
from pyspark.errors import PySparkException, exception_for
from sparkflake.bridge import request
from sparkflake.capture import Module, NotCapturable

IMPORTS_SETTING = "snowpark.connect.udf.imports"
MAX_CARRIED_BYTES = 90_000
PACKAGE_OF_MODULE = {
    "sklearn": "scikit-learn",
    "dateutil": "python-dateutil",
    "yaml": "pyyaml",
    "PIL": "pillow",
    "bs4": "beautifulsoup4",
    **{name: name for name in ("numpy", "pandas", "pyarrow", "pytz", "scipy", "requests")},
}


def _failure(kind: str, code: str, message: str, suggestion: str) -> PySparkException:
    return exception_for({"kind": kind, "code": code, "message": message, "suggestion": suggestion})


def _staged_files() -> list[str]:
    listed = request("getConf", key=IMPORTS_SETTING) or ""
    paths = [path.strip().strip("'\"") for path in listed.strip().strip("[]").split(",") if path.strip()]
    if wrong := [path for path in paths if not path.startswith("@")]:
        message = f"{IMPORTS_SETTING} lists paths on stages, and {wrong[0]} is not one."
        raise _failure("analysis", "INVALID_CONF_VALUE", message, f"Write @stage/{wrong[0]}, or use addArtifact.")
    return paths


def _packages(modules: list[str], shipped: list[str]) -> list[str]:
    """Any module may be in a shipped archive, apart from those of well-known packages."""
    stems = {os.path.splitext(path.lstrip("@").rpartition("/")[2])[0] for path in shipped}
    has_archive = any(path.endswith(".zip") for path in shipped)
    needed = [name for name in modules if name not in stems and (name in PACKAGE_OF_MODULE or not has_archive)]
    if local := [name for name in needed if os.path.exists(f"{name}.py") or os.path.isdir(name)]:
        message = f"The UDF imports {local[0]}, which is in the workspace and would not be on Snowflake."
        suggestion = f'Call spark.addArtifact("{local[0]}.py", pyfile=True) first, or list it in {IMPORTS_SETTING}.'
        raise _failure("unsupported", "UDF_IMPORT_NOT_SHIPPED", message, suggestion)
    return [PACKAGE_OF_MODULE.get(name, name) for name in needed]


def _carried_files() -> str:
    if sum(map(len, files.added.values())) > MAX_CARRIED_BYTES:
        message = f"The added files travel in each UDF's text, and are over its limit of {MAX_CARRIED_BYTES:,} bytes."
        raise _failure("limit", "ARTIFACTS_TOO_LARGE", message, f"Stage them, and list them in {IMPORTS_SETTING}.")
    entries = "".join(f"\n    {name!r}: {content!r}," for name, content in files.added.items())
    return f"spark_files.add({{{entries}\n}})" if entries else "spark_files.add({})"


def packaged(function: Callable[..., object]) -> dict[str, Any]:
    """The parts of a `PythonFunction` (`runtime/udf/functions.ts`) that come from the function itself."""
    module = Module()
    try:
        entry = module.expression(function)
    except NotCapturable as error:
        kind = "runtime" if error.spark_fails_too else "unsupported"
        suggestion = "It runs inside Snowflake, with only plain values, functions and imports."
        raise _failure(kind, "UDF_CANNOT_CAPTURE", f"A UDF cannot use {error}.", suggestion) from None
    imports = _staged_files()
    shipped = [*imports, *files.added]
    code = function.__code__ if inspect.isfunction(function) else None
    return {
        "source": f"{_carried_files()}\n\n{module.text()}" if shipped else module.text(),
        "entry": entry,
        "parameters": code.co_varnames[: code.co_argcount] if code else [],
        "packages": _packages(module.foreign_modules(), shipped),
        "imports": imports,
    }
