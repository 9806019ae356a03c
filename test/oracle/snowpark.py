"""Runs Snowpark programs in Snowpark's local testing mode, and their conversions on real Spark. No account is used."""

import contextlib
import io
import json
import os
import sys
import tempfile
import time
import warnings
from collections.abc import Iterator

from ask_spark import start_spark


def output_of(source: str) -> str:
    printed = io.StringIO()
    try:
        with contextlib.redirect_stdout(printed), warnings.catch_warnings(action="ignore"):
            exec(source, {"__name__": "__main__"})
    except Exception as error:
        printed.write(f"{type(error).__name__}: {str(error)[:300]}\n")
    return printed.getvalue()


def on_snowpark(sources: list[str]) -> Iterator[str]:
    # Left to themselves, the connector probes cloud metadata addresses and local testing reports its use to Snowflake.
    os.environ["SNOWFLAKE_DISABLE_PLATFORM_DETECTION"] = "true"
    from snowflake.snowpark import Session
    from snowflake.snowpark.mock._telemetry import LocalTestOOBTelemetryService

    LocalTestOOBTelemetryService.get_instance().disable()
    for source in sources:
        yield output_of(source)
        if session := Session.get_active_session():
            session.close()


def on_spark(sources: list[str]) -> list[str]:
    with tempfile.TemporaryDirectory() as warehouse, start_spark(warehouse) as spark:
        spark.conf.set("spark.sql.session.timeZone", "UTC")
        return [output_of(source) for source in sources]


def main() -> None:
    request = json.load(sys.stdin.buffer)
    os.environ["TZ"] = "UTC"
    time.tzset()
    print(json.dumps({"snowpark": list(on_snowpark(request["snowpark"])), "spark": on_spark(request["spark"])}))


if __name__ == "__main__":
    main()
