"""`snowflake.snowpark.functions`."""

from snowpark_convert.rules.collections import COLLECTION_FUNCTIONS
from snowpark_convert.rules.data_types import cast_code
from snowpark_convert.rules.dates import DATE_FUNCTIONS
from snowpark_convert.rules.strings import STRING_FUNCTIONS
from snowpark_convert.rules.udfs import UDF_FUNCTIONS
from snowpark_convert.templates import Action, Site, flagged, manual, rules_of, same

SQL_TEXT = "This text was Snowflake SQL, and Spark will read it as Spark SQL."


def extreme(site: Site) -> str:
    """One NULL makes Snowflake's result NULL, where Spark skips it."""
    present = " & ".join(f"{site.argument(each, 'operand')}.isNotNull()" for each in site.arguments["columns"])
    return site.fill(f"F.when({{present}}, F.{site.name}({{columns}}))", present=present)


def condition(site: Site) -> str:
    if site.context.kind(site["condition"]) != "text":
        return site.fill("{condition}")
    site.report("check", SQL_TEXT)
    return site.fill("F.expr({condition})")


def with_condition(template: str) -> Action:
    return lambda site: site.fill(template, test=condition(site))


def neighbour(site: Site) -> str:
    offset = "{offset}" if "offset" in site else "1"
    default = site.unwrapped(site["default_value"], "lit")
    if site.context.kind(default) == "column":
        return site.fill(f'F.call_function("{site.name}", {{e}}, F.lit({offset}), {{default_value}})')
    return site.fill(f"F.{site.name}({{e}}, {offset}, {{default}})", default=site.argument(default))


def numeric(site: Site) -> str:
    """Snowpark takes a number wherever it takes a column."""
    return site.fill(f"F.{site.name}({', '.join(f'{{{name}:column}}' for name in site.arguments)})")


CORE_FUNCTIONS: dict[str, Action] = {
    "col column(name1)": "F.col({name1:name})",
    "lit(literal)": same,
    "lit(literal, datatype)": "F.lit({literal}).cast({datatype})",
    "sql_expr expr(sql)": flagged("check", "F.expr({sql})", SQL_TEXT),
    "asc desc asc_nulls_first asc_nulls_last desc_nulls_first desc_nulls_last(c)": lambda site: site.fill(
        f"{{c:operand}}.{site.name}()" if site.context.kind(site["c"]) == "column" else f"F.{site.name}({{c:name}})"
    ),
    "when(condition, value)": with_condition("F.when({test}, {value})"),
    "iff(condition, expr1, expr2)": with_condition("F.when({test}, {expr1}).otherwise({expr2})"),
    "coalesce(*e)": same,
    "nvl ifnull equal_null(e1, e2)": same,
    "nullif(expr1, expr2)": same,
    "nvl2(expr1, expr2, expr3)": same,
    "zeroifnull(expr)": "F.coalesce({expr}, F.lit(0))",
    "nullifzero(e)": "F.nullif({e}, F.lit(0))",
    "decode(expr, *args)": flagged(
        "note", 'F.call_function("decode", {expr}, {args})', "Spark's decode may give text."
    ),
    "greatest least(*columns)": extreme,
    "greatest_ignore_nulls(*columns)": "F.greatest({columns})",
    "least_ignore_nulls(*columns)": "F.least({columns})",
    "is_null(e)": "F.isnull({e})",
    "equal_nan(e)": "F.isnan({e})",
    "not_(e)": "~{e:operand}",
    "cast try_cast(column, to)": lambda site: site.fill("{column:operand}.") + cast_code(site),
    "to_double(e)": '{e:operand}.cast("double")',
    "to_boolean(e)": '{e:operand}.cast("boolean")',
    "to_decimal(e, precision, scale)": "{e:operand}.cast(T.DecimalType({precision}, {scale}))",
    "current_user()": same,
    "current_schema()": same,
    "current_database()": "F.current_catalog()",
    "call_udf(udf_name, *args)": lambda site: site.fill(
        "F.call_udf({udf_name}, {args:literal})" if "args" in site else "F.call_udf({udf_name})"
    ),
    "call_function call_builtin builtin function": manual("It names a Snowflake function. Find Spark's match for it."),
    "bucket xpath xpath_string xpath_boolean xpath_number xpath_int xpath_float xpath_double xpath_long xpath_short "
    "bitmap_bit_position bitmap_bucket_number bitmap_construct_agg": manual("Compare it with PySpark's own first."),
}

NUMBER_FUNCTIONS: dict[str, Action] = {
    "abs ceil floor sqrt cbrt exp factorial negate degrees radians sin cos tan asin acos atan "
    "sinh cosh tanh asinh acosh atanh(e)": same,
    "sign signum(col)": lambda site: site.fill('F.signum({col}).cast("int")'),
    "cot(expr)": same,
    "ln(c)": same,
    "pi()": same,
    "atan2(y, x)": same,
    "pow(left, right)": same,
    "log10 log2 log1p(x)": numeric,
    "log(base, x)": "F.ln({x:column}) / F.ln({base:column})",
    "square(expr)": "F.pow({expr}, 2)",
    "mod(expr1, expr2)": "{expr1:operand} % {expr2:operand}",
    "round(e)": same,
    "round(e, scale)": "F.round({e}, {scale:plain})",
    "bround(col, scale)": "F.bround({col}, {scale:plain})",
    "trunc": manual("Spark's trunc is for dates. For a number, use floor of its absolute value."),
    "div0(dividend, divisor)": (
        "F.when({divisor:operand} == 0, {dividend:operand} * 0).otherwise({dividend:operand} / {divisor:operand})"
    ),
    "divnull(dividend, divisor)": "F.try_divide({dividend:column}, {divisor:column})",
    "width_bucket(expr, min_value, max_value, num_buckets)": numeric,
    "bitnot(e)": "F.bitwise_not({e})",
    "bitand(expr1, expr2)": "{expr1:operand}.bitwiseAND({expr2:column})",
    "bitor(expr1, expr2)": "{expr1:operand}.bitwiseOR({expr2:column})",
    "bitxor(expr1, expr2)": "{expr1:operand}.bitwiseXOR({expr2:column})",
    "bitshiftleft(to_shift_column, n)": 'F.shiftleft({to_shift_column:operand}.cast("long"), {n:plain})',
    "bitshiftright(to_shift_column, n)": "F.shiftright({to_shift_column}, {n:plain})",
    "getbit(integer_expr, bit_position)": numeric,
    "randn(seed?)": flagged("note", "F.randn({seed:plain})", "With the same seed, Spark draws other numbers."),
    "random uniform normal": manual("Use rand, which gives a double from 0 to 1, or randn."),
    "seq1 seq2 seq4 seq8 monotonically_increasing_id(sign?)": flagged(
        "check",
        "F.monotonically_increasing_id()",
        "Spark's ids jump by billions between partitions. Use row_number for consecutive ones.",
    ),
}

AGGREGATE_FUNCTIONS: dict[str, Action] = {
    "count sum avg mean min max median mode any_value sum_distinct approx_count_distinct "
    "stddev stddev_samp stddev_pop variance var_samp var_pop(e)": same,
    "count_distinct countDistinct grouping_id(*cols)": same,
    "grouping(col)": same,
    "grouping(*cols)": "F.grouping_id({cols})",
    "corr covar_pop covar_samp(column1, column2)": same,
    "regr_avgx regr_avgy regr_count regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy(y, x)": same,
    "max_by(col_to_return, col_containing_maximum)": same,
    "min_by(col_to_return, col_containing_minimum)": same,
    "approx_percentile percentile_approx(col, percentile)": flagged(
        "check", same, "Spark's estimate is always one of the values. Snowflake's may lie between two."
    ),
    "booland_agg(expr)": 'F.bool_and({expr:operand}.cast("boolean"))',
    "boolor_agg(expr)": 'F.bool_or({expr:operand}.cast("boolean"))',
    "bitand_agg(expr)": "F.bit_and({expr})",
    "bitor_agg(expr)": "F.bit_or({expr})",
    "bitxor_agg(expr)": "F.bit_xor({expr})",
    "kurtosis skew": manual("Snowflake uses the formula for a sample, and Spark the one for a population."),
    "percentile_cont": manual("Use percentile(column, fraction)."),
    "row_number rank dense_rank percent_rank cume_dist()": same,
    "ntile(e)": "F.ntile({e:plain})",
    "lag lead(e, offset?)": same,
    "lag lead(e, offset?, default_value)": neighbour,
    "first_value last_value(e, ignore_nulls?)": same,
    "nth_value(e, n, ignore_nulls?)": same,
}

FUNCTIONS = rules_of(
    CORE_FUNCTIONS
    | NUMBER_FUNCTIONS
    | AGGREGATE_FUNCTIONS
    | DATE_FUNCTIONS
    | STRING_FUNCTIONS
    | COLLECTION_FUNCTIONS
    | UDF_FUNCTIONS
)

# These may be imported, or passed around as values, under the same name.
UNCHANGED = {"col", "when", "udf", "pandas_udf", "asc", "desc"} | {
    name for name, forms in FUNCTIONS.items() if forms[0][1] is same
}
