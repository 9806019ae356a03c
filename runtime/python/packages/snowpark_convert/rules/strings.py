import re

from snowpark_convert.findings import Unsafe
from snowpark_convert.source import string_code
from snowpark_convert.templates import Action, Site, flagged, manual, same

JAVA_CLASSES = {"xdigit": "XDigit", "ascii": "ASCII"}
BRACKETS = re.compile(r"\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]", re.S)


def java_regex(site: Site, name: str) -> str:
    def inside(found: re.Match[str]) -> str:
        if found[1]:
            return rf"\p{{{JAVA_CLASSES.get(found[1], found[1].capitalize())}}}"
        return found[0] if found[0][0] == "\\" else "\\" + found[0]

    def bracket(found: re.Match[str]) -> str:
        return found[0][0] + re.sub(r"\[:(\w+):\]|\\.|[\[&]", inside, found[0][1:]) if found[0][0] == "[" else found[0]

    pattern = str(site.constant(name))
    if not pattern or re.search(r"[*+?}][?+]", BRACKETS.sub("x", pattern)):
        raise Unsafe("Spark reads an empty pattern, or a repeat such as +?, in another way than Snowflake.")
    if "|" in BRACKETS.sub("x", pattern) and site.name not in ("rlike", "regexp", "regexp_like"):
        site.report("check", "Of alternatives that start alike, Spark takes the first that fits, not the longest.")
    return BRACKETS.sub(bracket, pattern)


def whole_match(site: Site) -> str:
    """Snowflake's pattern must match all of the text, and Spark's any part."""
    parameters = str(site.constant("parameters")) if "parameters" in site else ""
    flags = "i" * (parameters.rfind("i") > parameters.rfind("c")) + "".join(sorted(set(parameters) & set("ms")))
    return string_code(rf"\A(?{flags}:{java_regex(site, 'pattern')})\z")


def regexp_replace(site: Site) -> str:
    def escape(found: re.Match[str]) -> str:
        if found[1]:
            return f"${found[1]}" + ("\\" if found.string[found.end() :][:1].isdigit() else "")
        return "\\" + found[0][-1]

    replacement = re.sub(r"\\(\d)|\\\\?|\$", escape, str(site.constant("replacement")) if "replacement" in site else "")
    pattern = string_code(java_regex(site, "pattern"))
    return site.fill("F.regexp_replace({subject}, {regex}, {new})", regex=pattern, new=string_code(replacement))


def with_regex(template: str, name: str) -> Action:
    return lambda site: site.fill(template, regex=string_code(java_regex(site, name)))


def split(site: Site) -> str:
    separator = str(site.constant("pattern", in_lit=True))
    if not separator:
        return site.fill("F.when({str:operand}.isNotNull(), F.array({str}))")
    site.report(
        "note", "Snowpark splits at plain text, and Spark at a regular expression, so the separator is escaped."
    )
    return site.fill(
        "F.split({str}, {regex})", regex=string_code(re.sub(r"[\\^$.|?*+()\[\]{}]", r"\\\g<0>", separator))
    )


def concat_ws(site: Site) -> str:
    site.report("note", "concat_ws became concat: one NULL makes Snowflake's result NULL, and Spark's would skip it.")
    parts = [site.argument(each, "column") for each in site.arguments["cols"]]
    return site.fill("F.concat({parts})", parts=f", {site.argument(site['separator'], 'column')}, ".join(parts))


STRING_FUNCTIONS: dict[str, Action] = {
    "upper lower length trim ltrim rtrim ascii soundex md5 sha1 bit_length octet_length(e)": same,
    "reverse(col)": same,
    "concat(*cols)": same,
    "concat_ws(separator, *cols)": concat_ws,
    "sha2(e, num_bits)": same,
    "unicode(input_str)": "F.ascii({input_str})",
    "char chr(col)": flagged("check", "F.char({col})", "Spark's char knows only the codes up to 255."),
    "trim(e, trim_string)": "F.btrim({e}, {trim_string})",
    "ltrim rtrim(e, trim_string)": lambda site: site.fill(f'F.call_function("{site.name}", {{trim_string}}, {{e}})'),
    "initcap(e)": flagged("check", same, "In Spark only a space starts a word. In Snowflake most punctuation does."),
    "lpad rpad(e, len, pad)": lambda site: site.fill(f"F.{site.name}({{e}}, {{len:plain}}, {{pad:plain}})"),
    "repeat(s, n)": "F.repeat({s}, {n:plain})",
    "substring substr(str, pos, len)": "F.substring({str}, {pos:plain}, {len:plain})",
    "substring substr(str, pos, len?)": lambda site: site.fill(
        "F.substr({str}, {pos:column}" + (", {len:column})" if "len" in site else ")")
    ),
    "left right(str_expr, length)": lambda site: site.fill(f"F.{site.name}({{str_expr}}, {{length:column}})"),
    "replace(subject, pattern)": "F.replace({subject}, {pattern:literal})",
    "replace(subject, pattern, replacement)": "F.replace({subject}, {pattern:literal}, {replacement:literal})",
    "translate(src, source_alphabet, target_alphabet)": (
        "F.translate({src}, {source_alphabet:plain}, {target_alphabet:plain})"
    ),
    "insert(base_expr, position, length, insert_expr)": "F.overlay({base_expr}, {insert_expr}, {position}, {length})",
    "contains(col, string)": same,
    "startswith endswith(col, str)": same,
    "instr(str, substr)": same,
    "locate(expr1, expr2, start_pos?)": same,
    "position(expr1, expr2)": same,
    "position(expr1, expr2, start_pos)": "F.position({expr1}, {expr2}, {start_pos:column})",
    "charindex(target_expr, source_expr)": "F.position({target_expr}, {source_expr})",
    "charindex(target_expr, source_expr, position)": "F.position({target_expr}, {source_expr}, {position:column})",
    "editdistance(e1, e2)": "F.levenshtein({e1}, {e2})",
    "split(str, pattern)": split,
    "split_part(string, delimiter, part_number)": "F.split_part({string}, {delimiter}, {part_number:column})",
    "substring_index(text, delim, count)": flagged(
        "check",
        "F.substring_index({text}, {delim:plain}, {count})",
        "Snowpark splits at each character of the delimiter and drops empty parts. Spark does neither.",
    ),
    "regexp_like(subject, pattern, parameters?)": lambda site: site.fill(
        "{subject:operand}.rlike({regex})", regex=whole_match(site)
    ),
    "regexp_replace(subject, pattern, replacement?)": regexp_replace,
    "regexp_extract(value, regexp, idx)": with_regex(
        'F.coalesce(F.regexp_extract({value}, {regex}, {idx:plain}), F.lit(""))', "regexp"
    ),
    "regexp_count(subject, pattern)": with_regex("F.regexp_count({subject}, F.lit({regex}))", "pattern"),
    "regexp_instr(subject, pattern)": with_regex("F.regexp_instr({subject}, F.lit({regex}))", "pattern"),
    "regexp_substr(subject, pattern)": with_regex("F.regexp_substr({subject}, F.lit({regex}))", "pattern"),
    "regexp_substr_all(subject, pattern)": with_regex("F.regexp_extract_all({subject}, F.lit({regex}), 0)", "pattern"),
    "base64 base64_encode(e)": r'F.regexp_replace(F.base64({e}), r"\s", "")',
    "unbase64 base64_decode_string(e)": 'F.unbase64({e}).cast("string")',
    "hex hex_encode(e)": 'F.hex({e:operand}.cast("string"))',
    "hex_decode_string(input_expr)": 'F.unhex({input_expr}).cast("string")',
    "to_binary try_to_binary(e)": same,
    "uuid_string()": 'F.expr("uuid()")',
    "parse_url": manual("Spark's parse_url gives one part at a time, as in parse_url(url, lit('HOST'))."),
    "format_number": manual("Spark's format_number adds thousands separators. Use bround and a cast to string."),
    "collate collation": manual("Spark 3.5 has no collations. Compare lower() of both sides."),
    "hash": manual("Spark's hash and xxhash64 give other numbers, so stored hashes will not match."),
}
