"""The files that UDFs may import or open."""

import os

from pyspark.errors import exception_for

added: dict[str, bytes] = {}
"""By name. They travel in the text of each UDF."""


def add(path: str) -> None:
    path = os.fspath(path).removeprefix("file://")
    if not os.path.isfile(path):
        message = f"There is no file {path} in the workspace."
        suggestion = "Add it to the workspace, or write it from the program first."
        raise exception_for({"kind": "runtime", "code": "FILE_NOT_FOUND", "message": message, "suggestion": suggestion})
    with open(path, "rb") as file:
        added[os.path.basename(path)] = file.read()


class SparkFiles:
    @classmethod
    def get(cls, filename: str) -> str:
        return os.path.abspath(filename)

    @classmethod
    def getRootDirectory(cls) -> str:
        return os.getcwd()
