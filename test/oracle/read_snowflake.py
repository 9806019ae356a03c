"""Has SQLGlot parse our Snowflake SQL, and fakesnow run it: sessions as JSON in, a reading of each step out."""

import json
import logging
import math
import os
import re
import sys
import warnings
from typing import Any, TypedDict

# The connector, which fakesnow imports, would otherwise ask cloud metadata addresses where it runs.
os.environ["SNOWFLAKE_DISABLE_PLATFORM_DETECTION"] = "true"

import sqlglot
from fakesnow.instance import FakeSnow
from sqlglot import exp

NUMBER = re.compile(r"(tiny|small|big)?int|decimal.*|double|float")
COMPARED = re.compile(rf"{NUMBER.pattern}|string|boolean|date")

Row = list[str | None]


class Step(TypedDict, total=False):
    name: str
    isSetup: bool
    statements: list[str]
    types: list[str]
    rows: list[Row]


def parse_problem(statement: str) -> str | None:
    try:
        tree = sqlglot.parse_one(statement, dialect="snowflake")
    except sqlglot.errors.SqlglotError as error:
        return f"{statement}\n{error}"
    if isinstance(tree, exp.Command):
        return f"{statement}\nIt is kept as an opaque command."
    body = re.fullmatch(r"CREATE [^\n]*FUNCTION [^\n]*\nRETURNS [^\n ]*\nAS \$\$(.*)\$\$", statement, re.DOTALL)
    return parse_problem(f"SELECT {body[1]}") if body else None


def same_value(theirs: object, ours: str | None, spark_type: str) -> bool:
    if theirs is None or ours is None:
        return theirs is ours
    if spark_type == "date":
        # DuckDB's date arithmetic gives a timestamp, which fakesnow passes on.
        return str(theirs).removesuffix(" 00:00:00") == ours
    if not NUMBER.fullmatch(spark_type):
        return (str(theirs).lower() if isinstance(theirs, bool) else str(theirs)) == ours
    try:
        a, b = float(str(theirs)), float(ours)
    except ValueError:
        return False
    return math.isclose(a, b, rel_tol=1e-6 if spark_type == "float" else 1e-9) or (math.isnan(a) and math.isnan(b))


def row_differences(theirs: list[tuple[object, ...]], step: Step) -> str:
    """Only the columns of simple types count, since the two sides write the others differently."""
    columns = [(index, name) for index, name in enumerate(step["types"]) if COMPARED.fullmatch(name)]
    if any(len(row) != len(step["types"]) for row in theirs):
        return "fakesnow gives other columns"
    missing, extra = list(step["rows"]), []
    for row in theirs:
        match = next(
            (ours for ours in missing if all(same_value(row[at], ours[at], name) for at, name in columns)), None
        )
        if match is None:
            extra.append(row)
        else:
            missing.remove(match)
    lines = [f"only we have       {row}" for row in missing[:3]] + [
        f"only fakesnow has {list(row)}" for row in extra[:3]
    ]
    return "\n".join(lines)


def run(cursor: Any, step: Step) -> tuple[str, str]:
    try:
        for statement in step["statements"]:
            # fakesnow has no session parameters, and would take a function's body for its value.
            if not re.match(r"ALTER SESSION|CREATE [A-Z ]*FUNCTION", statement):
                cursor.execute(statement)
        if "rows" not in step or not step["statements"]:
            return "uncompared", ""
        # fakesnow's own fetch keeps only one column of each name.
        theirs = list(zip(*(column.to_pylist() for column in cursor._arrow_table.columns), strict=True))
    except Exception as error:  # fakesnow fails in many ways on what it lacks
        if step["isSetup"]:
            # An empty table would give wrong rows, where a missing one gives an error.
            cursor.execute(f"DROP TABLE IF EXISTS {step['name']}")
        return "cannot", str(error)[:200]
    differences = row_differences(theirs, step)
    return "differs" if differences else "agrees", differences


def read_session(steps: list[Step]) -> list[dict[str, object]]:
    fake = FakeSnow()
    for setting in ("autoinstall_known_extensions", "autoload_known_extensions"):
        fake.duck_conn.execute(f"SET GLOBAL {setting} = false")
    cursor = fake.connect(database="db", schema="public").cursor()
    readings: list[dict[str, object]] = []
    for step in steps:
        outcome, details = run(cursor, step)
        unparsed = [problem for problem in map(parse_problem, step["statements"]) if problem]
        readings.append({"unparsed": unparsed, "run": outcome, "details": details})
    fake.duck_conn.close()
    return readings


if __name__ == "__main__":
    logging.disable()
    warnings.simplefilter("ignore")
    print(json.dumps([reading for steps in json.load(sys.stdin.buffer) for reading in read_session(steps)]))
