"""Requests to the session. `runtime/python/bridge.ts` answers them."""

import json
from typing import Any

import sparkflake_host

Node = dict[str, Any]
"""A part of a plan, as `compiler/plan` defines it."""


class Stopped(BaseException):
    """The preview cannot go on. `except Exception` does not catch this."""


def node(kind: str, **parts: object) -> Node:
    """Builds a node. A part that is None is left out."""
    return {"kind": kind} | {name: part for name, part in parts.items() if part is not None}


def present(**parts: object) -> dict[str, Any]:
    return {name: part for name, part in parts.items() if part is not None}


def request(method: str, **arguments: object) -> Any:
    reply = json.loads(sparkflake_host.request(json.dumps({"method": method, **present(**arguments)})))
    if "stop" in reply:
        raise Stopped
    if "failure" in reply:
        # Imported late, because `pyspark` imports this module.
        from pyspark.errors import exception_for

        raise exception_for(reply["failure"])
    return reply.get("value")
