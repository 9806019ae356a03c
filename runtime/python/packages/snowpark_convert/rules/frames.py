"""The methods of DataFrame, and of what groups one."""

import ast

from snowpark_convert.context import symbol
from snowpark_convert.findings import Unsafe
from snowpark_convert.rules.functions import FUNCTIONS, SQL_TEXT
from snowpark_convert.templates import Action, Handler, Site, flagged, manual, same

UPPER_CASE = f"transform({symbol('helper', 'upper_case_columns')})"
CASE_NOTE = "Snowpark gives column names in upper case. Spark keeps the case that they were written in."


def reads_rows(template: str) -> Handler:
    def handler(site: Site) -> str:
        site.report("note", CASE_NOTE)
        return (f"{UPPER_CASE}." if site.context.facts.reads_upper_case else "") + site.fill(template)

    return handler


def renamed(method: str) -> Handler:
    """The method under PySpark's name, with the same arguments."""

    def handler(site: Site) -> str:
        source = site.context.source
        written = [site.argument(each, "name") for each in site.node.args] + [
            source.code(k) for k in site.node.keywords
        ]
        return f"{method}({', '.join(written)})"

    return handler


def spread(site: Site, form: str = "name") -> str:
    """Snowpark takes names one by one or in a list."""
    items = site.arguments["cols"]
    if len(items) == 1 and isinstance(items[0], ast.List | ast.Tuple):
        items = items[0].elts
    elif len(items) == 1 and site.context.kind(items[0]) == "list":
        return "*" + site.argument(items[0], "atom")
    elif (
        len(items) == 1
        and site.context.kind(items[0]) not in ("text", "column")
        and not isinstance(items[0], ast.Starred)
    ):
        site.report("check", f"If the argument of {site.name} is a list, put * before it.")
    return ", ".join(site.argument(each, form) for each in items)


def aggregate(site: Site, function: ast.expr, column: ast.expr) -> str:
    name = str(function.value).lower() if isinstance(function, ast.Constant) else ""
    name = {"average": "avg", "std": "stddev", "size": "count"}.get(name, name)
    if name not in FUNCTIONS or FUNCTIONS[name][0][1] is not same:
        raise Unsafe("agg is converted only when the functions that it names are the same in Spark.")
    return site.fill(f"F.{name}({{column}})", column=site.argument(column, "name"))


def agg(site: Site) -> str:
    def items(node: ast.expr) -> list[str]:
        match node:
            case ast.Tuple(elts=[column, function]) if site.context.kind(function) == "text":
                return [aggregate(site, function, column)]
            case ast.List() | ast.Tuple():
                return [code for each in node.elts for code in items(each)]
            case ast.Dict():
                # PySpark takes a dictionary too, but does not keep its order.
                return [aggregate(site, f, column or f) for column, f in zip(node.keys, node.values, strict=True)]
        return ["*" + site.argument(node, "atom") if site.context.kind(node) == "list" else site.argument(node)]

    return f"agg({', '.join(code for each in site.arguments['exprs'] for code in items(each))})"


def shorthand(site: Site) -> str:
    """PySpark's `sum("a")` on a group takes only the names of numeric columns."""
    columns = site.arguments["cols"]
    if any(isinstance(each, ast.Starred) for each in columns):
        return site.fill(f"{site.name}({{cols}})")
    if site.name in ("sum", "avg", "mean") and all(site.context.kind(each) == "text" for each in columns):
        return site.fill(f"{site.name}({{cols:name}})")
    return f"agg({', '.join(aggregate(site, ast.Constant(site.name), each) for each in columns)})"


def report_moved(site: Site, names: list[ast.expr]) -> None:
    earlier = site.context.source.text[: site.context.source.span(site.node)[1]].lower()
    for name in names:
        written = str(getattr(name, "value", None)).lower()
        if earlier.count(f'"{written}"') + earlier.count(f"'{written}'") > 1:
            site.report(
                "check", "If this replaces a column, Snowpark moves it to the end and Spark leaves it in place."
            )


def with_column(site: Site) -> str:
    if "keep_column_order" not in site:
        report_moved(site, [site["col_name"]])
    return site.fill("withColumn({col_name:name}, {col})")


def with_columns(site: Site) -> str:
    names, values = site["col_names"], site["values"]
    if not (isinstance(names, ast.List) and isinstance(values, ast.List) and len(names.elts) == len(values.elts)):
        return site.fill("withColumns(dict(zip({col_names}, {values})))")
    report_moved(site, names.elts)
    pairs = (f"{site.argument(n, 'name')}: {site.argument(v)}" for n, v in zip(names.elts, values.elts, strict=True))
    return f"withColumns({{{', '.join(pairs)}}})"


def rename(site: Site) -> str:
    mapping = site["col_or_mapper"]
    if not isinstance(mapping, ast.Dict) or None in mapping.keys:
        return site.fill("withColumnsRenamed({col_or_mapper})")
    pairs = zip(filter(None, mapping.keys), mapping.values, strict=True)
    entries = (f"{site.argument(old, 'bare')}: {site.argument(new, 'name')}" for old, new in pairs)
    return f"withColumnsRenamed({{{', '.join(entries)}}})"


def join(site: Site) -> str:
    on, how = ("using_columns" if "using_columns" in site else "on"), ("join_type" if "join_type" in site else "how")
    if "lsuffix" in site or "rsuffix" in site:
        raise Unsafe("Spark's join has no suffixes. Rename the columns that both sides have before the join.")
    if how in site and ast.unparse(site[how]).lower() == "'asof'":
        raise Unsafe("Spark has no as-of join. Join on the inequality, and keep the nearest row with a window.")
    if on in site and site.context.kind(site[on]) == "column":
        site.report(
            "note", "Where both sides of a join have a column of one name, Snowpark renames the two. Spark does not."
        )
    by_name = {each.arg for each in site.node.keywords}
    parts = ["{right}"]
    parts += [("on=" if on in by_name else "") + f"{{{on}:name}}"] if on in site else []
    parts += [("how=" if by_name or on not in site else "") + f"{{{how}}}"] if how in site else []
    return site.fill(f"join({', '.join(parts)})")


def fill(site: Site) -> str:
    if isinstance(getattr(site["value"], "value", None), float):
        site.report("check", "Spark fills integer columns with this too. Snowpark fills only float columns.")
    elif site.context.kind(site["value"]) == "number":
        site.report("note", "Spark fills decimal columns with a number too. Snowpark leaves them.")
    return renamed(site.name)(site)


def sort(site: Site) -> str:
    if "cols" not in site:
        raise Unsafe("PySpark needs the columns to sort by. Pass the DataFrame's columns.")
    return renamed("sort" if site.name == "sort" else "orderBy")(site)


def where(site: Site) -> str:
    if site.context.kind(site["expr"]) == "text":
        site.report("check", SQL_TEXT)
    return site.fill(f"{site.name}({{expr}})")


def unpivot(site: Site) -> str:
    names = site["column_list"]
    if not isinstance(names, ast.List):
        raise Unsafe("unpivot is converted only when its columns are written out.")
    code = site.fill(
        "transform(lambda wide: wide.unpivot(wide.drop({names}).columns, [{upper}], {name_column}, {value_column}))",
        names=", ".join(site.argument(each, "bare") for each in names.elts),
        # The names become values, which Snowpark gives in upper case.
        upper=", ".join(
            site.fill("F.col({n}).alias({n}.upper())", n=site.argument(each, "bare")) for each in names.elts
        ),
    )
    keeps_nulls = "include_nulls" in site and site.constant("include_nulls")
    return code if keeps_nulls else code + site.fill(".filter(F.col({value_column}).isNotNull())")


DISTINCT = "Snowpark's union and union_by_name remove duplicates and Spark's do not, so distinct() follows them."
DML = "Spark's DataFrame cannot change a table. Use spark.sql on a table format that allows it, such as Delta."

FRAME_METHODS: dict[str, Action] = {
    "select(*cols)": renamed("select"),
    "select_expr selectExpr(*exprs)": flagged("check", renamed("selectExpr"), SQL_TEXT),
    "filter where(expr)": where,
    "col(col_name)": "{self}[{col_name:name}]",
    "alias(name)": "alias({name})",
    "drop(*cols)": lambda site: f"drop({spread(site)})",
    "to_df toDF(*cols)": lambda site: f"toDF({spread(site)})",
    "with_column withColumn(col_name, col, keep_column_order?)": with_column,
    "with_columns(col_names, values, keep_column_order?)": with_columns,
    "with_column_renamed withColumnRenamed(existing, new)": "withColumnRenamed({existing:bare}, {new:name})",
    "rename(col_or_mapper, new_column)": "withColumnRenamed({col_or_mapper:bare}, {new_column:name})",
    "rename(col_or_mapper)": rename,
    "sort(*cols, ascending?)": sort,
    "order_by orderBy(*cols, ascending?)": sort,
    "limit(n)": "limit({n})",
    "limit(n, offset)": "offset({offset}).limit({n})",
    "distinct()": "distinct()",
    "drop_duplicates dropDuplicates()": "dropDuplicates()",
    "drop_duplicates dropDuplicates(*cols)": lambda site: f"dropDuplicates([{spread(site)}])",
    "union(other)": flagged("note", "union({other}).distinct()", DISTINCT),
    "union_all unionAll(other)": "unionAll({other})",
    "union_by_name unionByName(other)": flagged("note", "unionByName({other}).distinct()", DISTINCT),
    "union_by_name unionByName(other, allow_missing_columns)": flagged(
        "note", "unionByName({other}, allowMissingColumns={allow_missing_columns}).distinct()", DISTINCT
    ),
    "union_all_by_name unionAllByName(other)": "unionByName({other})",
    "union_all_by_name unionAllByName(other, allow_missing_columns)": (
        "unionByName({other}, allowMissingColumns={allow_missing_columns})"
    ),
    "intersect(other)": "intersect({other})",
    "except_ minus subtract(other)": "subtract({other})",
    "join(right, on?, how?, using_columns?, join_type?, lsuffix?, rsuffix?)": join,
    "cross_join crossJoin(right)": "crossJoin({right})",
    "natural_join": manual("Join on the list of the columns that both sides have."),
    "join_table_function lateral_join flatten": manual("Use explode or posexplode in a select."),
    "group_by groupBy(*cols)": renamed("groupBy"),
    "rollup(*cols)": renamed("rollup"),
    "cube(*cols)": renamed("cube"),
    "group_by_grouping_sets": manual("Write GROUP BY GROUPING SETS in spark.sql."),
    "agg(*exprs)": agg,
    "pivot": manual("Spark pivots a group: put groupBy with all the columns that should stay before it."),
    "unpivot(value_column, name_column, column_list, include_nulls?)": unpivot,
    "sample(frac)": "sample(fraction={frac})",
    "sample(frac, seed)": "sample(fraction={frac}, seed={seed})",
    "sample(n)": "orderBy(F.rand()).limit({n})",
    "random_split randomSplit(weights, seed?)": renamed("randomSplit"),
    "dropna(how?, thresh?, subset?)": renamed("dropna"),
    "fillna(value, subset?)": fill,
    "replace(to_replace, value?, subset?)": renamed("replace"),
    "describe(*cols)": flagged("check", renamed("describe"), "Spark's describe gives every figure as text."),
    "count()": "count()",
    "collect()": reads_rows("collect()"),
    "first take()": reads_rows("first()"),
    "first take(n)": reads_rows("take({n})"),
    "to_local_iterator toLocalIterator()": reads_rows("toLocalIterator()"),
    "to_pandas toPandas()": reads_rows("toPandas()"),
    "show(n?)": "show({n})",
    "show(n?, max_width)": lambda site: site.fill(f"show({'{n}, ' * ('n' in site)}truncate={{max_width}})"),
    "explain()": "explain()",
    "print_schema printSchema(level?)": "printSchema({level})",
    "cache_result()": flagged(
        "check", "cache()", "cache() is lazy and may be computed again. cache_result took a snapshot at once."
    ),
    "create_or_replace_temp_view createOrReplaceTempView(name)": "createOrReplaceTempView({name})",
    "create_temp_view createTempView(name)": "createTempView({name})",
    "create_or_replace_view createOrReplaceView": manual("Write CREATE VIEW in spark.sql, or make a temporary view."),
    "create_or_replace_dynamic_table": manual("Write the table from a scheduled job."),
    "update delete merge": manual(DML),
    "drop_table": manual("Write DROP TABLE in spark.sql."),
    "copy_into_table": manual("Read the files with spark.read, and write them with saveAsTable."),
}

STATISTICS: dict[str, Action] = {
    "corr cov crosstab(col1, col2)": lambda site: site.fill(f"{site.name}({{col1:bare}}, {{col2:bare}})"),
    "approx_quantile approxQuantile(col, percentile)": "approxQuantile({col:bare}, {percentile}, 0.0)",
    "sample_by sampleBy(col, fractions, seed?)": renamed("sampleBy"),
}

MISSING_VALUES: dict[str, Action] = {
    "drop(how?, thresh?, subset?)": renamed("drop"),
    "fill(value, subset?)": fill,
    "replace(to_replace, value?, subset?)": renamed("replace"),
}

GROUP_METHODS: dict[str, Action] = {
    "agg(*exprs)": agg,
    "count()": "count()",
    "sum avg mean min max median(*cols)": shorthand,
    "pivot(pivot_col, values?)": flagged(
        "check",
        lambda site: site.fill("pivot({pivot_col:bare}" + (", {values})" if "values" in site else ")")),
        "Snowpark names a pivoted column 'a' with its quotes, and Spark a. A count with no rows is NULL in Spark.",
    ),
    "apply_in_pandas applyInPandas(func, output_schema)": flagged(
        "check", "applyInPandas({func}, {output_schema})", "The function no longer gets column names in upper case."
    ),
}
