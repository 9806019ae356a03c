"""SQL UDFs and simple SQL procedures. Everything else in a script stays as it is."""

import re
import textwrap

from snowpark_convert.findings import (
    CONTAINER_ADVICE,
    ML_ADVICE,
    PROCEDURE_ADVICE,
    Category,
    Finding,
    Level,
    Result,
    Unparsable,
    Unsafe,
    categories_of_sql,
    comment_lines,
    place_of,
)
from snowpark_convert.sql_body import spark_sql, spark_type
from snowpark_convert.sql_tokens import Token, closing, statements_of, tokens_of

Remarks = list[tuple[Level, str]]

CLAUSES = {
    "LANGUAGE",
    "AS",
    "NOT",
    "NULL",
    "CALLED",
    "RETURNS",
    "STRICT",
    "VOLATILE",
    "IMMUTABLE",
    "MEMOIZABLE",
    "COMMENT",
    "EXECUTE",
}
SIMPLE_STATEMENTS = {"TRUNCATE", "INSERT", "DELETE", "UPDATE", "MERGE"}


class Routine:
    """A CREATE FUNCTION or CREATE PROCEDURE in Snowflake's form."""

    def __init__(self, script: str, tokens: list[Token], kind: str) -> None:
        words = [token.word for token in tokens]
        opening = words.index("(")
        end = closing(tokens, opening)
        if words[end + 1 : end + 2] != ["RETURNS"] or "AS" not in words[end:]:
            raise Unsafe(f"This {kind.lower()} has no body in the script.")
        body = next(at for at in range(end, len(words)) if words[at] == "AS" and words[at - 1] != "EXECUTE") + 1
        self.options = words[end + 2 : body]
        self.returns = tokens[end + 2 : next(at for at in range(end + 2, body) if words[at] in CLAUSES)]
        self.comments = re.findall(
            r"--.*|/\*[\s\S]*?\*/", re.sub(r"'[^']*'", "", script[tokens[0].start : tokens[body].start])
        )
        prefix = [word for word in words[: words.index(kind)] if word != "SECURE"]
        name = spark_sql(script[tokens[words.index(kind) + 1].start : tokens[opening].start].strip())
        self.name = name.rpartition(".")[2]
        self.head = f"{' '.join('TEMPORARY' if word == 'TEMP' else word for word in prefix)} {kind} {name}"
        self.parameters = split_at_commas(tokens[opening + 1 : end])
        self.body = script[tokens[body].start : tokens[-1].end]
        if tokens[body].kind == "string":
            self.body = unquoted(tokens[body].text)

    def signature(self) -> str:
        declared = (f"{spark_sql(name.text)} {spark_type(rest)}" for name, *rest in self.parameters)
        return "\n".join([*self.comments, f"{self.head}({', '.join(declared)})"])


def split_at_commas(tokens: list[Token]) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        depth += (token.text == "(") - (token.text == ")")
        if token.text == "," and depth == 0:
            parts.append([])
        else:
            parts[-1].append(token)
    return [part for part in parts if part]


def unquoted(literal: str) -> str:
    if literal.startswith("$$"):
        return literal[2:-2]
    escapes = {"n": "\n", "t": "\t", "r": "\r"}
    return re.sub(r"''|\\(.)", lambda found: escapes.get(found[1], found[1]) if found[1] else "'", literal[1:-1])


def convert_function(routine: Routine, remarks: Remarks) -> str:
    if "STRICT" in routine.options or "RETURNS" in routine.options:
        raise Unsafe("Spark calls a function for NULL arguments too. Test for them in the body.")
    body = textwrap.dedent(spark_sql(routine.body).strip("\n")).strip().removesuffix(";")
    tokens = tokens_of(body)
    if not tokens or tokens[0].word in ("BEGIN", "DECLARE"):
        raise Unsafe("Its body is not one expression.")
    ending = "\n" if tokens[-1].end < len(body) else ""
    returns = spark_type(routine.returns)
    if returns == "BIGINT":
        remarks.append(("note", "If the body gives a fraction, Spark cuts it off where Snowflake rounds it."))
    remarks.append(("note", "SQL functions need Databricks, Spark 4 or Sparkflake. Spark 3.5 has none."))
    expression = f"({body}{ending})" if tokens[0].word in ("SELECT", "WITH") else body + ending
    return f"{routine.signature()}\nRETURNS {returns}\nRETURN {expression}"


def convert_procedure(routine: Routine, remarks: Remarks) -> str:
    body = routine.body.strip().removesuffix(";").rstrip()
    tokens = tokens_of(body)
    if len(tokens) < 2 or tokens[0].word != "BEGIN" or tokens[-1].word != "END":
        raise Unsafe(PROCEDURE_ADVICE)
    statements = statements_of(tokens[1:-1])
    if statements and statements[-1][0].word == "RETURN":
        returned = statements.pop()
        body = body[: returned[0].start].rstrip(" \t") + body[returned[-1].end :].lstrip("; \t").removeprefix("\n")
        remarks.append(("check", "A Databricks procedure returns no value, so the RETURN is dropped."))
    if not statements or any(statement[0].word not in SIMPLE_STATEMENTS for statement in statements):
        raise Unsafe(PROCEDURE_ADVICE)
    remarks.append(("note", "SQL procedures need Databricks. Apache Spark and Sparkflake have none."))
    if "CALLER" not in routine.options:
        remarks.append(("note", "The procedure ran with its owner's rights, and now runs with its caller's."))
    names = {name.word for name, *_ in routine.parameters}
    return f"{routine.signature()}\nLANGUAGE SQL\nSQL SECURITY INVOKER\nAS\n{spark_sql(body, names, routine.name)}"


def categories_of(tokens: list[Token]) -> set[Category]:
    return categories_of_sql(" ".join(token.word for token in tokens if token.kind != "string").replace(" . ", "."))


def convert_statement(script: str, tokens: list[Token], remarks: Remarks) -> str | None:
    """The statement in Spark's form, or None if it has nothing to convert."""
    words = [token.word for token in tokens]
    categories = categories_of(tokens)
    if "container" in categories or "ml" in categories:
        raise Unsafe(CONTAINER_ADVICE if "container" in categories else ML_ADVICE)
    kind = next((word for word in words[:6] if word in ("FUNCTION", "PROCEDURE")), None)
    if words[0] != "CREATE" or not kind or "(" not in words:
        return None
    head = words[: words.index("BEGIN")] if "BEGIN" in words else words
    if "RETURNS" not in head or "RETURN" in head:
        return None
    language = head[head.index("LANGUAGE") + 1] if "LANGUAGE" in head[:-1] else "SQL"
    if language != "SQL":
        advice = PROCEDURE_ADVICE if kind == "PROCEDURE" else "Rewrite it as a PySpark UDF, and register that."
        raise Unsafe(f"A {kind.lower()} in {language} is not converted. {advice}")
    try:
        routine = Routine(script, tokens, kind)
        return (convert_function if kind == "FUNCTION" else convert_procedure)(routine, remarks)
    except (Unsafe, Unparsable) as problem:
        raise Unsafe(f"This {kind.lower()} is not converted. {problem}") from None
    except (IndexError, StopIteration):
        raise Unparsable(f"this {kind.lower()} is incomplete", *place_of(script, tokens[0].start)) from None


def convert_sql(script: str) -> Result:
    result, parts, done = Result(script), [], 0
    for tokens in statements_of(tokens_of(script)):
        start, end = tokens[0].start, tokens[-1].end
        remarks: Remarks = []
        try:
            converted = convert_statement(script, tokens, remarks)
        except Unsafe as unsafe:
            converted, remarks = None, [("manual", str(unsafe))]
        if remarks:
            result.categories |= categories_of(tokens)
        result.findings += [Finding(*place_of(script, start), level, message) for level, message in remarks]
        comments = "".join(
            f"{line}\n" for level, text in remarks if level != "note" for line in comment_lines(text, "--")
        )
        before = script[done:start]
        parts += [before, "" if before.endswith(comments) else comments, converted or script[start:end]]
        done = end
    result.text = "".join(parts) + script[done:]
    return result
