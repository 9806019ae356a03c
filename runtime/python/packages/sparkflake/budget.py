"""Stops a preview that takes too long, such as a loop whose exit has not been typed yet."""

import sys
from math import inf
from time import monotonic
from types import CodeType

TOOL = 4
EVENTS = (sys.monitoring.events.JUMP, sys.monitoring.events.PY_START)

_deadline = inf


class TimedOut(BaseException):
    """`except Exception` does not catch this. After a bare `except`, the next turn of the loop raises it again."""


def is_spent() -> bool:
    return monotonic() > _deadline


def _check(*_: object) -> None:
    if is_spent():
        raise TimedOut


def start(seconds: float | None) -> None:
    global _deadline
    _deadline = monotonic() + (seconds or inf)
    if sys.monitoring.get_tool(TOOL) is None:
        sys.monitoring.use_tool_id(TOOL, "sparkflake")
    for event in EVENTS:
        sys.monitoring.register_callback(TOOL, event, _check)


def watch(code: CodeType) -> None:
    """Checks the clock at each loop and call of the user's code only, so that other code keeps its speed."""
    if _deadline == inf:
        return
    sys.monitoring.set_local_events(TOOL, code, sum(EVENTS))
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            watch(constant)
