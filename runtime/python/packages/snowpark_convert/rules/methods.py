"""The methods and properties of each kind of Snowpark object, and the kind that each gives."""

import ast

from snowpark_convert.context import OTHER
from snowpark_convert.findings import Unsafe
from snowpark_convert.rules.data_types import cast_code
from snowpark_convert.rules.frames import FRAME_METHODS, GROUP_METHODS, MISSING_VALUES, STATISTICS, renamed
from snowpark_convert.rules.functions import with_condition
from snowpark_convert.rules.sessions import READER_METHODS, SESSION_METHODS, WRITER_METHODS
from snowpark_convert.rules.strings import whole_match
from snowpark_convert.rules.udfs import register
from snowpark_convert.templates import Action, Rules, Site, manual, rules_of


def over(site: Site) -> str:
    assert isinstance(site.node.func, ast.Attribute)
    function = site.node.func.value
    name = site.context.path(function.func).rpartition(".")[2] if isinstance(function, ast.Call) else ""
    if name == "listagg":
        raise Unsafe("Move over() onto the collect_list inside array_join.")
    if "window" not in site:
        return site.fill("over(S.Window.partitionBy())")
    kind = site.context.kind(site["window"])
    if name not in ("first_value", "last_value", "nth_value") or kind == "framed window":
        return site.fill("over({window})")
    if kind != "window":
        site.report(
            "check", f"With no frame, Snowflake's {name} sees the whole partition, and Spark's only earlier rows."
        )
        return site.fill("over({window})")
    return site.fill("over({window:atom}.rowsBetween(S.Window.unboundedPreceding, S.Window.unboundedFollowing))")


def is_in(site: Site) -> str:
    if any(site.context.kind(each) == "frame" for each in site.arguments["vals"]):
        raise Unsafe('PySpark\'s isin takes no DataFrame. Use a join with how="semi".')
    values = site.arguments["vals"]
    return site.fill("isin(*{vals})" if len(values) == 1 and isinstance(values[0], ast.Tuple) else "isin({vals})")


def like(site: Site) -> str:
    pattern = site.unwrapped(site["pattern"], "lit")
    if site.context.kind(pattern) == "column":
        return site.fill("F.like({self}, {pattern})")
    if "\\" in ast.unparse(pattern):
        site.report("check", "In Spark's LIKE a backslash escapes the next character. In Snowflake's it does not.")
    return f"like({site.argument(pattern)})"


def substr(site: Site) -> str:
    if {site.context.kind(site["start_pos"]), site.context.kind(site["length"])} == {"number"}:
        return site.fill("substr({start_pos}, {length})")
    return site.fill("substr({start_pos:literal}, {length:literal})")


COLUMN_METHODS: dict[str, Action] = {
    "alias as_ name(alias)": "alias({alias:name})",
    "asc desc asc_nulls_first asc_nulls_last desc_nulls_first desc_nulls_last()": lambda site: f"{site.name}()",
    "is_null isNull()": "isNull()",
    "is_not_null isNotNull()": "isNotNull()",
    "equal_null eqNullSafe(other)": "eqNullSafe({other})",
    "equal_nan()": "F.isnan({self})",
    "in_ isin(*vals)": is_in,
    "between(lower_bound, upper_bound)": "between({lower_bound}, {upper_bound})",
    "bitand bitwiseAnd(other)": "bitwiseAND({other})",
    "bitor bitwiseOR(other)": "bitwiseOR({other})",
    "bitxor bitwiseXOR(other)": "bitwiseXOR({other})",
    "cast astype try_cast(to)": cast_code,
    "like(pattern)": like,
    "regexp rlike(pattern, parameters?)": lambda site: f"rlike({whole_match(site)})",
    "startswith endswith(other)": lambda site: site.fill(f"{site.name}({{other}})"),
    # Snowpark reads text here as a column's name, and PySpark as the text itself.
    "contains(string)": "contains({string:column})",
    "substr substring(start_pos, length)": substr,
    "getItem getField(field)": "getItem({field})",
    "when(condition, value)": with_condition("when({test}, {value})"),
    "otherwise else_(value)": "otherwise({value})",
    "over(window?)": over,
    "within_group": manual("Collect struct(key, value), sort the array with array_sort, and take the values."),
    "collate": manual("Spark 3.5 has no collations. Compare lower() of both sides."),
}

WINDOW_METHODS = rules_of(
    {
        "partition_by partitionBy(*cols)": renamed("partitionBy"),
        "order_by orderBy(*cols)": renamed("orderBy"),
        "rows_between rowsBetween(start, end)": renamed("rowsBetween"),
        "range_between rangeBetween(start, end)": renamed("rangeBetween"),
    }
)

METHODS: dict[str, Rules] = {
    "session": rules_of(SESSION_METHODS),
    "frame": rules_of(FRAME_METHODS | STATISTICS),
    "group": rules_of(GROUP_METHODS),
    "column": rules_of(COLUMN_METHODS),
    "window": WINDOW_METHODS,
    "framed window": WINDOW_METHODS,
    "unsure window": WINDOW_METHODS,
    "na": rules_of(MISSING_VALUES),
    "stat": rules_of(STATISTICS),
    "reader": rules_of(READER_METHODS),
    "writer": rules_of(WRITER_METHODS),
    "udfs": rules_of({"register": register}),
    "row": rules_of(
        {
            "as_dict asDict(recursive?)": renamed("asDict"),
            "count index(value)": lambda site: site.fill(f"{site.name}({{value}})"),
        }
    ),
}

# For each kind: what its methods usually give, and the methods that give something else.
RESULTS: dict[str, tuple[str, dict[str, str]]] = {
    "session": (OTHER, {"table sql create_dataframe createDataFrame range table_function generator": "frame"}),
    "frame": (
        "frame",
        {
            "group_by groupBy rollup cube pivot group_by_grouping_sets": "group",
            "col": "column",
            "collect to_local_iterator toLocalIterator": "rows",
            "first take": "row",
            "to_pandas toPandas": "pandas",
            "count": "number",
            "random_split randomSplit": "frames",
            "corr cov approx_quantile approxQuantile update delete merge to_arrow to_pandas_batches": OTHER,
        },
    ),
    "group": ("frame", {"pivot": "group"}),
    "column": ("column", {"get_name getName": "text"}),
    "window": ("window", {"rows_between rowsBetween range_between rangeBetween": "framed window"}),
    "framed window": ("framed window", {}),
    "unsure window": ("unsure window", {}),
    "na": ("frame", {}),
    "stat": (OTHER, {"crosstab sample_by sampleBy": "frame"}),
    "reader": ("frame", {"option options schema format": "reader"}),
    "writer": ("writer", {}),
    "udfs": ("udf", {}),
    "row": (OTHER, {}),
}


def result_kind(kind: str, method: str, call: ast.Call) -> str:
    usual, others = RESULTS[kind]
    result = next((result for names, result in others.items() if method in names.split()), usual)
    return "rows" if result == "row" and (call.args or call.keywords) else result


BOUNDS = {
    "UNBOUNDED_PRECEDING": "unboundedPreceding",
    "UNBOUNDED_FOLLOWING": "unboundedFollowing",
    "CURRENT_ROW": "currentRow",
}

# Each property's name in PySpark, and its kind.
PROPERTIES: dict[str, dict[str, tuple[str, str]]] = {
    "session": {"read": ("read", "reader"), "udf": ("udf", "udfs"), "conf": ("conf", OTHER)},
    "frame": {
        "write": ("write", "writer"),
        "na": ("na", "na"),
        "stat": ("stat", "stat"),
        "session": ("sparkSession", "session"),
    },
    "window": {old: (new, "number") for name, new in BOUNDS.items() for old in (name, new)},
}
