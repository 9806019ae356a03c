"""Runs PySpark programs on real Spark. Reads a JSON list of sources, and answers with what each printed."""

import contextlib
import io
import json
import sys
import tempfile

from ask_spark import start_spark


def main() -> None:
    sources = json.load(sys.stdin.buffer)
    printed = []
    with tempfile.TemporaryDirectory() as warehouse, start_spark(warehouse) as spark:
        tempfile.tempdir = warehouse
        for source in sources:
            with contextlib.redirect_stdout(io.StringIO()) as output:
                exec(source, {"spark": spark})
            printed.append(output.getvalue())
    print(json.dumps(printed))


if __name__ == "__main__":
    main()
