"""The methods that send SQL."""

import contextlib
import sys
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from pyspark.errors import wrong_type
from pyspark.sql.dataframe.shaping import Shaping, text, whole_number
from pyspark.sql.types import Row
from pyspark.sql.types.results import reader
from pyspark.sql.types.row import named_row
from sparkflake import callsite
from sparkflake.bridge import node, request
from sparkflake.printer import Printer

if TYPE_CHECKING:
    from pyspark.sql.readwriter import DataFrameWriter, DataFrameWriterV2

DEFAULT_TRUNCATE = 20
MAX_SHOWN_ROWS = 2**31 - 2


def _with_dicts(row: Row, positions: list[int]) -> Row:
    """Snowpark Connect hands back a UDF's struct as a dict."""
    values = [v.asDict(recursive=True) if at in positions and isinstance(v, Row) else v for at, v in enumerate(row)]
    return named_row(row.__fields__, values)


class Actions(Shaping):
    def show(self, n: int = 20, truncate: bool | int = True, vertical: bool = False) -> None:
        count = min(max(whole_number(n, "n"), 0), MAX_SHOWN_ROWS)
        if not isinstance(vertical, bool):
            raise wrong_type("vertical", "bool", vertical)
        try:
            width = DEFAULT_TRUNCATE if truncate is True else int(truncate)
        except ValueError:
            raise wrong_type("truncate", "bool", truncate) from None
        sys.stdout.flush()
        is_redirected = not isinstance(sys.stdout, Printer)
        options = {"count": count, "truncate": width, "vertical": vertical, "asText": is_redirected}
        printed = request("show", id=self._id, action=callsite.action("show"), **options)
        if is_redirected:
            sys.stdout.write(printed)

    def display(self) -> None:
        from pyspark.notebook import display

        display(self)

    def collect(self) -> list[Row]:
        rows = request("collect", id=self._id, action=callsite.action("collect"))
        read = reader(self.schema)
        as_dicts = [at for at, each in enumerate(self._result_columns) if each.get("isUdfResult")]
        if as_dicts and request("profile")["structsAsDicts"]:
            return [_with_dicts(read(row), as_dicts) for row in rows]
        return list(map(read, rows))

    def toPandas(self) -> Any:
        from pyspark.sql.pandas.conversion import to_pandas

        return to_pandas(self.schema, self.collect)

    def count(self) -> int:
        return int(self.groupBy().count().collect()[0][0])

    def take(self, num: int) -> list[Row]:
        return self.limit(num).collect()

    def tail(self, num: int) -> list[Row]:
        return self.collect()[-num:] if whole_number(num, "num") > 0 else self.take(num)

    def head(self, n: int | None = None) -> Any:
        return self.first() if n is None else self.take(n)

    def first(self) -> Row | None:
        return next(iter(self.take(1)), None)

    def isEmpty(self) -> bool:
        return self.limit(1).count() == 0

    def toLocalIterator(self, prefetchPartitions: bool = False) -> Iterator[Row]:
        return iter(self.collect())

    def foreach(self, f: Callable[[Row], None]) -> None:
        def visit(rows: Iterator[Row]) -> None:
            for row in rows:
                f(row)

        self.foreachPartition(visit)

    def foreachPartition(self, f: Callable[[Iterator[Row]], None]) -> None:
        callsite.note(
            "FOREACH_RUNS_HERE",
            "The rows are collected, and the function runs in this program. In Spark it runs on the workers, "
            "where it cannot change the program's variables.",
        )
        rows = self.toLocalIterator()
        # What a worker prints goes to standard error.
        with contextlib.redirect_stdout(sys.stderr):
            f(rows)

    def explain(self, extended: bool | str | None = None, mode: str | None = None) -> None:
        print(request("explain", id=self._id, action=callsite.action("explain")))

    def _create_view(self, name: str, replace: bool, is_global: bool) -> None:
        parts = request("parseName", sql=callsite.embedded_sql(text(name, "name")))
        statement = node("createView", name=parts, query=self._id, temporary=True, replace=replace)
        request("command", statement={**statement, "global": is_global}, action=callsite.action("createTempView"))

    def createTempView(self, name: str) -> None:
        self._create_view(name, replace=False, is_global=False)

    def createOrReplaceTempView(self, name: str) -> None:
        self._create_view(name, replace=True, is_global=False)

    registerTempTable = createOrReplaceTempView

    def createGlobalTempView(self, name: str) -> None:
        self._create_view(name, replace=False, is_global=True)

    def createOrReplaceGlobalTempView(self, name: str) -> None:
        self._create_view(name, replace=True, is_global=True)

    @property
    def write(self) -> "DataFrameWriter":
        from pyspark.sql.readwriter import DataFrameWriter

        return DataFrameWriter(self)

    def writeTo(self, table: str) -> "DataFrameWriterV2":
        from pyspark.sql.readwriter import DataFrameWriterV2

        return DataFrameWriterV2(self, table)
