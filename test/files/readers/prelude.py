import gzip
import os
import tempfile

from pyspark.sql import functions as F

ROOT = tempfile.mkdtemp()


def at(name):
    return f"{ROOT}/{name}"


def put(name, text, encoding="utf-8"):
    os.makedirs(os.path.dirname(at(name)), exist_ok=True)
    data = text.encode(encoding)
    with open(at(name), "wb") as file:
        file.write(gzip.compress(data) if name.endswith(".gz") else data)
    return at(name)


def check(title, read):
    """Prints a DataFrame's schema and its sorted rows, or only that Spark fails."""
    try:
        df = read()
        names = [f"c{index}" for index in range(len(df.columns))]
        rows = df.toDF(*names).select([F.col(name).cast("string") for name in names]).collect()
    except Exception as error:
        # A refusal or a bug of ours must not pass for one of Spark's errors.
        is_ours = type(error).__name__ in ("PySparkNotImplementedError", "UnknownException")
        return print(f"{title}: {error if is_ours else 'fails'}")
    print(f"{title}: {df.schema.simpleString()}")
    for row in sorted(repr(list(row)) for row in rows):
        print(" ", row)
