"""Every function of the compiler's registry, with PySpark's parameters where `signatures.py` gives them."""

from typing import Any

import pyspark.sql as _sql
from pyspark.sql import types as _types
from pyspark.sql.functions import special as _special
from pyspark.sql.functions.generic import SqlFunction as _SqlFunction
from pyspark.sql.functions.signatures import SIGNATURES as _SIGNATURES
from sparkflake.bridge import request as _request


def _public_functions() -> dict[str, Any]:
    functions = {name: getattr(_special, name) for name in _special.__all__}
    # PySpark's `import *` brings these along, and scripts have come to rely on it.
    functions |= {name: getattr(_types, name) for name in ("ArrayType", "DataType", "StringType", "StructType")}
    functions |= {"Column": _sql.Column, "DataFrame": _sql.DataFrame}
    for parameters, entries in _SIGNATURES.items():
        for entry in entries.split():
            name, _, sql_name = entry.partition(">")
            functions[name] = _SqlFunction(name, sql_name or name, parameters)
    return functions


_FUNCTIONS = _public_functions()
__all__ = list(_FUNCTIONS)


def __getattr__(name: str) -> Any:
    """Looked up on demand, so that `sum`, `max` and `filter` here do not hide Python's own from this module."""
    if name in _FUNCTIONS:
        return _FUNCTIONS[name]
    if not name.startswith("_") and _request("isFunction", name=name):
        return _SqlFunction(name, name, "*args")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
