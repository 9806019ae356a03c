import re
import textwrap
from dataclasses import dataclass, field
from typing import Literal

# manual: left as it was. check: converted, but the result may differ. note: converted, and worth knowing.
Level = Literal["manual", "check", "note"]
Category = Literal["dataframe", "udf", "procedure", "ml", "container"]

TODO = "TODO(sparkflake):"

ML_ADVICE = "Snowpark ML is not converted. Train with scikit-learn or XGBoost, and track and register models in MLflow."
CONTAINER_ADVICE = (
    "Container services are not converted. Serve a model with Databricks Model Serving; "
    "run anything else on Azure Container Apps, as a job if it is scheduled."
)
PROCEDURE_ADVICE = "Spark has no such stored procedures. Rewrite this one as a notebook, and schedule that as a job."


class Unsafe(Exception):
    """This code cannot be converted with certainty. The message says why, and what to do."""


class Unparsable(Exception):
    def __init__(self, message: str, line: int, column: int) -> None:
        super().__init__(message)
        self.line, self.column = line, column


@dataclass(frozen=True, order=True)
class Finding:
    line: int
    column: int
    level: Level
    message: str


@dataclass
class Result:
    text: str
    findings: list[Finding] = field(default_factory=list)
    categories: set[Category] = field(default_factory=set)


def comment_lines(message: str, marker: str) -> list[str]:
    return textwrap.wrap(
        message, 110, initial_indent=f"{marker} {TODO} ", subsequent_indent=f"{marker}   ", break_on_hyphens=False
    )


def open_comments(text: str) -> list[Finding]:
    """What an earlier conversion left to do."""
    comments = re.finditer(rf"(#|--) {re.escape(TODO)} (.*(?:\n[ \t]*\1   \S.*)*)", text)
    return [
        Finding(*place_of(text, found.start()), "manual", re.sub(r"\n\s*(#|--)\s+", " ", found[2]))
        for found in comments
    ]


def place_of(text: str, offset: int) -> tuple[int, int]:
    return text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)


def categories_of_sql(sql: str) -> set[Category]:
    created = {kind.upper() for kind in re.findall(r"\bCREATE\s+(?:\w+\s+){0,4}?(FUNCTION|PROCEDURE)\b", sql, re.I)}
    signs: dict[Category, object] = {
        "udf": "FUNCTION" in created,
        "procedure": "PROCEDURE" in created,
        "ml": re.search(r"\bSNOWFLAKE\.ML\.|\bCREATE\s+(OR\s+REPLACE\s+)?MODEL\b", sql, re.I),
        "container": re.search(r"\b(CREATE|EXECUTE\s+JOB)\s+(SERVICE|COMPUTE\s+POOL)\b|\bSERVICE\s*=", sql, re.I),
    }
    return {category for category, sign in signs.items() if sign}
