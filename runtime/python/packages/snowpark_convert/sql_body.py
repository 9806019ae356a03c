"""Turns Snowflake SQL into Spark SQL, but only where every word is known to mean the same in both."""

import re
from collections.abc import Collection

from snowpark_convert.findings import Unsafe
from snowpark_convert.sql_tokens import Token, closing, tokens_of

SAME_FUNCTIONS = """
    ABS AVG CEIL COALESCE CONCAT CONTAINS COS COUNT CURRENT_DATE CURRENT_TIMESTAMP DAY DAYOFMONTH DENSE_RANK
    ENDSWITH EXP FLOOR HOUR IFNULL LAST_DAY LEFT LENGTH LN LOWER LPAD MAX MD5 MIN MINUTE MOD MONTH NULLIF NVL NVL2
    PI POW POWER QUARTER RANK REPEAT REPLACE REVERSE RIGHT ROUND ROW_NUMBER RPAD SECOND SHA1 SIN SPLIT_PART SQRT
    STARTSWITH STDDEV SUBSTR SUBSTRING SUM TAN UPPER YEAR CAST TRY_CAST
"""
# Keywords that a bracket may follow.
BEFORE_BRACKET = """
    ALL AND AS BETWEEN BY CASE DISTINCT ELSE EXISTS FROM HAVING IN INSERT JOIN NOT ON OR OVER SELECT THEN UNION
    USING VALUES WHEN WHERE
"""
ONE_ARGUMENT = ("TRIM", "LTRIM", "RTRIM")
RENAMED = {"IFF": "IF", "LEN": "LENGTH"}
SNOWFLAKE_ONLY = {
    "QUALIFY",
    "CONNECT",
    "LATERAL",
    "RLIKE",
    "REGEXP",
    "SAMPLE",
    "TOP",
    "EXCLUDE",
    "PIVOT",
    "::",
    "$",
    "@",
    "[",
    "{",
}

TYPES = {
    "DOUBLE": "FLOAT FLOAT4 FLOAT8 REAL DOUBLE",
    "STRING": "VARCHAR STRING TEXT CHAR CHARACTER NVARCHAR",
    "BIGINT": "INT INTEGER BIGINT SMALLINT TINYINT BYTEINT",
    "DECIMAL": "NUMBER DECIMAL NUMERIC",
    "BOOLEAN": "BOOLEAN",
    "DATE": "DATE",
    "BINARY": "BINARY VARBINARY",
    "TIMESTAMP": "TIMESTAMP_LTZ",
    "TIMESTAMP_NTZ": "TIMESTAMP TIMESTAMP_NTZ DATETIME",
}


def spark_type(tokens: list[Token]) -> str:
    name = next((new for new, olds in TYPES.items() if tokens and tokens[0].word in olds.split()), None)
    size = "".join(token.text for token in tokens[1:]).upper().removeprefix("PRECISION")
    if not name or not re.fullmatch(r"(\(\d+(,\d+)?\))?", size):
        raise Unsafe(f"Spark has no match for the type {' '.join(token.text for token in tokens)}.")
    return name + (size or "(38,0)") if name == "DECIMAL" else name


def spark_string(literal: str) -> str:
    """Spark reads '' as two strings side by side."""
    if literal.startswith("$$") or re.search(r"\\[^\\'nrt]", literal):
        raise Unsafe("It has a string with escapes that Spark reads differently.")
    return "'" + re.sub(r"\\.|''", lambda found: found[0].replace("''", "\\'"), literal[1:-1]) + "'"


def check_call(tokens: list[Token], at: int) -> None:
    name, inside = tokens[at].word, tokens[at + 2 : closing(tokens, at + 1)]
    first = at
    while first >= 2 and tokens[first - 1].text == ".":
        first -= 2
    if first and tokens[first - 1].word == "INTO":
        return
    is_plain = name in ONE_ARGUMENT and all(token.text != "," for token in inside)
    if not is_plain and name not in (*SAME_FUNCTIONS.split(), *BEFORE_BRACKET.split(), *RENAMED):
        raise Unsafe(f"It calls {name}, which Spark lacks or defines differently.")


def spark_sql(text: str, parameters: Collection[str] = (), routine: str = "") -> str:
    """`:name` becomes `routine.name`, since a bare name would mean a column first."""
    tokens = tokens_of(text)
    words = [token.word for token in tokens]
    edits: dict[int, tuple[int, str]] = {}
    for at, token in enumerate(tokens):
        following = words[at + 1] if at + 1 < len(words) else ""
        if any(start <= token.start < end for start, (end, _) in edits.items()):
            continue
        if token.word in SNOWFLAKE_ONLY or (token.text == ":" and following not in parameters):
            raise Unsafe(f"It uses {token.text}, which Spark lacks or defines differently.")
        if token.word == "ORDER" and "NULLS" not in words[at:]:
            raise Unsafe(
                "It sorts without NULLS FIRST or NULLS LAST, and Spark's default is the reverse of Snowflake's."
            )
        if token.kind == "word" and following == "(":
            check_call(tokens, at)
        if token.word in ("CAST", "TRY_CAST") and following == "(":
            end = closing(tokens, at + 1)
            start = max((index for index in range(at, end) if words[index] == "AS"), default=end - 1) + 1
            target = spark_type(tokens[start:end])
            # Snowflake rounds a fraction to an integer, and Spark does so only for a decimal.
            edits[tokens[start].start] = (tokens[end - 1].end, "DECIMAL(38,0)" if target == "BIGINT" else target)
        elif token.word in RENAMED and following == "(":
            edits[token.start] = (token.end, RENAMED[token.word])
        elif token.kind == "string":
            edits[token.start] = (token.end, spark_string(token.text))
        elif token.kind == "quoted":
            edits[token.start] = (token.end, "`" + token.text[1:-1].replace('""', '"').replace("`", "``") + "`")
        elif token.text == ":":
            edits[token.start] = (token.end, f"{routine}.")
    for start, (end, new) in sorted(edits.items(), reverse=True):
        text = text[:start] + new + text[end:]
    return re.sub(r"('(?:[^'\\]|\\.)*'|`[^`]*`|--.*)|//", lambda found: found[1] or "--", text)
