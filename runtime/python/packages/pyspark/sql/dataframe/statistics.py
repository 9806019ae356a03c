"""`describe`, `summary` and `stat`, written as aggregates."""

import itertools
import random
import re
from typing import Any, Self

from pyspark.errors import IllegalArgumentException, PySparkValueError
from pyspark.sql.column import Column, ColumnOrName, call, column_node, flattened
from pyspark.sql.dataframe.actions import Actions
from pyspark.sql.dataframe.shaping import listed, text
from pyspark.sql.types import NumericType, StringType
from pyspark.sql.types.values import literal
from sparkflake import callsite

AGGREGATES = {"mean": "avg", **{name: name for name in ("count", "stddev", "min", "max", "approx_count_distinct")}}
PERCENTILE_ACCURACY = 10_000


def _statistic(name: str, column: Column) -> Column:
    if name in AGGREGATES:
        return call(AGGREGATES[name], column)
    if name == "count_distinct":
        return call("count", column, distinct=True)
    if re.fullmatch(r"[\d.]+%", name):
        return call("percentile_approx", column, float(name[:-1]) / 100, PERCENTILE_ACCURACY)
    raise IllegalArgumentException(f"{name} is not a recognised statistic.")


class Statistics(Actions):
    @property
    def stat(self) -> "DataFrameStatFunctions":
        return DataFrameStatFunctions(self)

    def describe(self, *cols: Any) -> Self:
        return (self.select(*cols) if flattened(cols) else self).summary("count", "mean", "stddev", "min", "max")

    def summary(self, *statistics: Any) -> Self:
        """Computes every figure in one pass, and then turns that one row into a row for each statistic."""
        names = flattened(statistics) or ["count", "mean", "stddev", "min", "25%", "50%", "75%", "max"]
        described = [field.name for field in self._spark_schema if isinstance(field.dataType, NumericType | StringType)]
        labels = self._of("inlineTable", rows=[[literal(at), literal(name)] for at, name in enumerate(names)])
        labels = labels.toDF("position", "summary")
        if not described:
            return labels.sort("position").select("summary")
        cells = [(name, at, column) for at, column in enumerate(described) for name in names]
        figures = self.agg(
            *(_statistic(name, self._column(column)).cast("string").alias(f"{name}_{at}") for name, at, column in cells)
        )

        def chosen(at: int) -> Column:
            branches = [(labels._column("summary") == name, figures._column(f"{name}_{at}")) for name in names]
            return call("when", *(part for branch in branches for part in branch))

        columns = [chosen(at).alias(column) for at, column in enumerate(described)]
        result: Self = labels.crossJoin(figures).sort("position").select(labels._column("summary"), *columns)
        return result

    def _single(self, aggregate: Column) -> Any:
        return self.agg(aggregate).collect()[0][0]

    def _as_double(self, name: str) -> Column:
        """Spark counts a NULL as zero in `corr` and `cov`."""
        return call("coalesce", self[text(name, "col")].cast("double"), 0.0)

    def corr(self, col1: str, col2: str, method: str | None = None) -> float:
        if method not in (None, "pearson"):
            raise PySparkValueError(f"Only the Pearson method is supported, got {method}.", "VALUE_NOT_PEARSON")
        value = self._single(call("corr", self._as_double(col1), self._as_double(col2)))
        return float("nan") if value is None else float(value)

    def cov(self, col1: str, col2: str) -> float:
        return float(self._single(call("covar_samp", self._as_double(col1), self._as_double(col2))) or 0)

    def approxQuantile(self, col: Any, probabilities: list[float], relativeError: float) -> Any:
        if relativeError < 0 or not all(0 <= probability <= 1 for probability in probabilities):
            raise PySparkValueError("Probabilities are from 0 to 1, and the error is not negative.", "NEGATIVE_VALUE")
        values = [
            call("nanvl", self[name].cast("double"), Column(literal(None)).cast("double")) for name in listed(col)
        ]
        wanted = [float(probability) for probability in probabilities]
        row = self.agg(*(call("percentile_approx", value, wanted, PERCENTILE_ACCURACY) for value in values)).collect()[
            0
        ]
        quantiles = [each or [] for each in row]
        return quantiles[0] if isinstance(col, str) else quantiles

    def crosstab(self, col1: str, col2: str) -> Any:
        def label(name: str) -> Column:
            return call("coalesce", self[text(name, "col")].cast("string"), "null")

        pairs = self._project([label(col1).alias(f"{col1}_{col2}"), label(col2).alias("crosstab_value")])
        return pairs.groupBy(pairs[0]).pivot("crosstab_value").count().fillna(0)

    def freqItems(self, cols: list[str], support: float | None = None) -> Any:
        """Exact, where Spark may also list items that are not frequent."""
        from pyspark.sql.window import Window

        result = None
        for name in cols:
            counts = self.groupBy(self[name].alias("item")).count()
            share = counts["count"] / call("sum", counts["count"]).over(Window.partitionBy())
            frequent = counts.withColumn("share", share).filter(Column(column_node("share")) >= (support or 0.01))
            items = frequent.agg(call("collect_list", frequent["item"]).alias(f"{name}_freqItems"))
            result = items if result is None else result.crossJoin(items)
        return result

    def sampleBy(self, col: ColumnOrName, fractions: dict[Any, float], seed: int | None = None) -> Self:
        stratum = Column(column_node(col))
        branches = [part for key, fraction in fractions.items() for part in (stratum.eqNullSafe(key), float(fraction))]
        draw = call("rand") if seed is None else call("rand", seed)
        return self.filter(draw < call("when", *branches, 0.0)) if branches else self.limit(0)

    def randomSplit(self, weights: list[float], seed: int | None = None) -> list[Self]:
        """Snowflake's random numbers differ between queries, and the parts would overlap. A hash does not."""
        from pyspark.sql.window import Window

        if min(weights) < 0 or sum(weights) <= 0:
            raise PySparkValueError("Weights are not negative, and their sum is positive.", "VALUE_NOT_POSITIVE")
        callsite.note("SAMPLE_SEED", "The split goes by a hash of each row, so it picks other rows than Spark does.")
        texts = [self._column(name, at).cast("string") for at, name in enumerate(self.columns)]
        text_of_row = call("concat_ws", "|", str(random.getrandbits(31) if seed is None else seed), *texts)
        # Equal rows are numbered, so that they can part.
        repeat = call("row_number").over(Window.partitionBy(*texts).orderBy(text_of_row))
        drawn = self.withColumn("split_draw", call("md5", call("concat_ws", "|", text_of_row, repeat)))
        shares = itertools.accumulate((weight / sum(weights) for weight in weights[:-1]), initial=0.0)
        bounds = [*(f"{int(share * 16**8):08x}" if share < 1 else "g" for share in shares), "g"]
        draw = drawn["split_draw"]
        return [drawn.filter((draw >= low) & (draw < high)).drop(draw) for low, high in itertools.pairwise(bounds)]


class DataFrameStatFunctions:
    def __init__(self, df: Statistics) -> None:
        self.df = df

    def approxQuantile(self, col: Any, probabilities: list[float], relativeError: float) -> Any:
        return self.df.approxQuantile(col, probabilities, relativeError)

    def corr(self, col1: str, col2: str, method: str | None = None) -> float:
        return self.df.corr(col1, col2, method)

    def cov(self, col1: str, col2: str) -> float:
        return self.df.cov(col1, col2)

    def crosstab(self, col1: str, col2: str) -> Any:
        return self.df.crosstab(col1, col2)

    def freqItems(self, cols: list[str], support: float | None = None) -> Any:
        return self.df.freqItems(cols, support)

    def sampleBy(self, col: ColumnOrName, fractions: dict[Any, float], seed: int | None = None) -> Any:
        return self.df.sampleBy(col, fractions, seed)
