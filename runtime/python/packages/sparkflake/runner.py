"""Runs the cells of a program. `runtime/python/python.ts` calls `start`, `run_cell` and `load_udf`."""

import ast
import io
import json
import linecache
import sys
import types

import pyspark.sql.functions
from pyspark.notebook import display_last, predefined_names
from sparkflake import budget, callsite, failures, handlers
from sparkflake.bridge import Stopped, request
from sparkflake.isolation import Snapshot, cache_library_code
from sparkflake.printer import Printer
from sparkflake.source import Source


class Program:
    def __init__(self, budget_seconds: float | None) -> None:
        self.budget_seconds = budget_seconds
        self.cell_count = 0
        self.printers = Printer("stdout"), Printer("stderr")
        sys.stdout, sys.stderr = self.printers
        sys.stdin = io.StringIO()
        sys.modules["__main__"] = self.module = types.ModuleType("__main__")
        vars(self.module).update(predefined_names())

    def next_source(self, text: str) -> Source:
        self.cell_count += 1
        number = "" if self.cell_count == 1 else f" {self.cell_count}"
        source = Source(text, f"{failures.USER_FILE_PREFIX}{number}>")
        linecache.cache[source.filename] = len(text), None, source.lines, source.filename
        return source

    def run(self, source: Source) -> None:
        """As in a notebook, a DataFrame that ends the program is displayed."""
        body = source.tree.body
        for line in source.magics:
            span = {"start": source.offset(line, 0), "end": source.offset(line, len(source.lines[line - 1].rstrip()))}
            message = "This is a notebook's command, and it is skipped."
            request("note", diagnostic={"severity": "note", "code": "MAGIC_SKIPPED", "message": message, "span": span})
        last = body[-1] if body and isinstance(body[-1], ast.Expr) else None
        codes = [compile(ast.Module(body[:-1] if last else body, []), source.filename, "exec")]
        if last:
            codes.append(compile(ast.Expression(last.value), source.filename, "eval"))
        budget.start(self.budget_seconds)
        for code in codes:
            budget.watch(code)
        try:
            values = [eval(code, vars(self.module)) for code in codes]
        finally:
            for printer in self.printers:
                printer.flush()
        if last:
            label = last.value.id if isinstance(last.value, ast.Name) else "DataFrame"
            display_last(values[-1], {"label": label, "span": source.span(last)})


cache_library_code()
_snapshot = Snapshot()
_program: Program
load_udf = handlers.load


def start(budget_seconds: float | None) -> None:
    global _program
    _snapshot.restore()
    pyspark.files.added.clear()
    callsite.sources.clear()
    budget.start(None)
    _program = Program(budget_seconds)


def run_cell(text: str) -> str | None:
    source = _program.next_source(text)
    callsite.enter(source)
    try:
        _program.run(source)
    except Stopped:
        return None
    except BaseException as error:
        return _ending(error, source)
    finally:
        callsite.enter(None)
    return None


def _ending(error: BaseException, source: Source) -> str | None:
    # In a UDF, the time-out comes back as the error of a query.
    if isinstance(error, budget.TimedOut) or (budget.is_spent() and "TimedOut" in str(error)):
        return json.dumps({"timedOutAt": failures.place_of(error, source)})
    if isinstance(error, SystemExit) and not error.code:
        return None
    return json.dumps(failures.failure_of(error, source))


def convert(files_json: str) -> str:
    """Imports the converter only when it is used, so that no program waits for it."""
    from snowpark_convert import convert_files

    return convert_files(files_json)
