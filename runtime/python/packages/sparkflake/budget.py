"""Stops a preview that takes too long, such as a loop whose exit has not been typed yet."""

import sys
from time import monotonic
from types import CodeType

TOOL = 4
EVENTS = (sys.monitoring.events.JUMP, sys.monitoring.events.PY_START)

_deadline = 0.0


class TimedOut(BaseException):
    """`except Exception` does not catch this. After a bare `except`, the next turn of the loop raises it again."""


def _check(*_: object) -> None:
    if monotonic() > _deadline:
        raise TimedOut


def _watch(code: CodeType) -> None:
    sys.monitoring.set_local_events(TOOL, code, sum(EVENTS))
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            _watch(constant)


def limit(codes: list[CodeType], seconds: float) -> None:
    """Checks the clock at each loop and call in `codes` only, so that other code keeps its speed."""
    global _deadline
    _deadline = monotonic() + seconds
    if sys.monitoring.get_tool(TOOL) is None:
        sys.monitoring.use_tool_id(TOOL, "sparkflake")
    for event in EVENTS:
        sys.monitoring.register_callback(TOOL, event, _check)
    for code in codes:
        _watch(code)
