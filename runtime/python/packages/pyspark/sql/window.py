from typing import Any

from pyspark.sql.column import column_nodes, sort_order
from pyspark.sql.types.values import literal
from sparkflake.bridge import Node, node

# Scripts write `sys.maxsize` for "unbounded", and in WebAssembly that has 32 bits.
UNBOUNDED_ROWS = 2**31 - 1
UNBOUNDED_RANGE = 2**63 - 1


def _bound(offset: int, unit: str) -> Node:
    if offset == 0:
        return node("currentRow")
    if abs(offset) >= (UNBOUNDED_ROWS if unit == "rows" else UNBOUNDED_RANGE) or abs(offset) == UNBOUNDED_ROWS:
        return node("unboundedPreceding" if offset < 0 else "unboundedFollowing")
    return node("preceding" if offset < 0 else "following", offset=literal(abs(offset)))


class WindowSpec:
    def __init__(self, **parts: object) -> None:
        self._spec: dict[str, Any] = {"partitionBy": [], "orderBy": [], **parts}

    def _with(self, **parts: object) -> "WindowSpec":
        return WindowSpec(**{**self._spec, **parts})

    def _framed(self, unit: str, start: int, end: int) -> "WindowSpec":
        return self._with(frame={"unit": unit, "start": _bound(start, unit), "end": _bound(end, unit)})

    def partitionBy(self, *cols: Any) -> "WindowSpec":
        return self._with(partitionBy=column_nodes(cols))

    def orderBy(self, *cols: Any) -> "WindowSpec":
        return self._with(orderBy=[sort_order(column) for column in column_nodes(cols)])

    def rowsBetween(self, start: int, end: int) -> "WindowSpec":
        return self._framed("rows", start, end)

    def rangeBetween(self, start: int, end: int) -> "WindowSpec":
        return self._framed("range", start, end)


class Window:
    unboundedPreceding = -UNBOUNDED_RANGE - 1
    unboundedFollowing = UNBOUNDED_RANGE
    currentRow = 0

    partitionBy = staticmethod(WindowSpec().partitionBy)
    orderBy = staticmethod(WindowSpec().orderBy)
    rowsBetween = staticmethod(WindowSpec().rowsBetween)
    rangeBetween = staticmethod(WindowSpec().rangeBetween)
