"""Just enough of Snowflake's syntax to find statements and read their heads."""

import re
from dataclasses import dataclass

from snowpark_convert.findings import Unparsable, place_of

TOKEN = re.compile(
    r"""(?P<skipped>\s+|(?:--|//).*|/\*[\s\S]*?\*/)
    |(?P<string>\$\$[\s\S]*?\$\$|'(?:[^'\\]|\\[\s\S]|'')*')
    |(?P<quoted>"(?:[^"]|"")*"|`[^`]*`)
    |(?P<open>\$\$|'|"|/\*)
    |(?P<word>[^\W\d][\w$]*)
    |(?P<other>\d+|::|:=|=>|[\s\S])""",
    re.X,
)
BLOCK_ENDS = ("IF", "FOR", "WHILE", "LOOP", "REPEAT")


@dataclass(frozen=True)
class Token:
    kind: str
    text: str
    start: int

    @property
    def word(self) -> str:
        return self.text.upper()

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def tokens_of(text: str) -> list[Token]:
    tokens = [Token(found.lastgroup or "", found[0], found.start()) for found in TOKEN.finditer(text)]
    for token in tokens:
        if token.kind == "open":
            raise Unparsable(f"{token.text} is never closed", *place_of(text, token.start))
    return [token for token in tokens if token.kind != "skipped"]


def statements_of(tokens: list[Token]) -> list[list[Token]]:
    """Splits at each semicolon outside a block."""
    statements: list[list[Token]] = [[]]
    depth, declares = 0, False
    words = ["", *(token.word for token in tokens), ";"]
    for before, token, after in zip(words, tokens, words[2:], strict=False):
        if token.word == "DECLARE":
            declares = True
        elif (token.word == "CASE" and before != "END") or (
            token.word == "BEGIN" and after not in (";", "TRANSACTION", "WORK", "NAME")
        ):
            depth, declares = depth + 1, declares and token.word == "CASE"
        elif token.word == "END" and after not in BLOCK_ENDS:
            depth = max(depth - 1, 0)
        if token.text == ";" and depth == 0 and not declares:
            statements.append([])
        else:
            statements[-1].append(token)
    return [statement for statement in statements if statement]


def closing(tokens: list[Token], opening: int) -> int:
    """The index of the bracket that closes the one at `opening`, or the number of tokens."""
    depth = 0
    for at in range(opening, len(tokens)):
        depth += (tokens[at].text == "(") - (tokens[at].text == ")")
        if depth == 0:
            return at
    return len(tokens)
