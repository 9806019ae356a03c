import datetime
import functools
import math
import re
from collections import namedtuple
from decimal import Decimal

from pyspark.errors import PythonException
from pyspark.sql import Row, functions as F
from pyspark.sql.functions import udf, udtf
from pyspark.sql.types import *

df = spark.createDataFrame([(1, "ann lee", 2.5), (2, None, None), (3, "zoë", -1.0)], "id int, name string, x double")
RATES = {1: 0.5, 2: 2.0}
WORD = re.compile(r"\w+")


def initials(text):
    return None if text is None else "".join(word[0].upper() for word in WORD.findall(text))


@udf("double")
def scaled(key, value=10):
    return math.floor(value) * RATES.get(key, 1.0)


@udf
def described(*values):
    return values[0] if len(values) == 1 else str(values)


def adder(amount):
    return udf(lambda value: value + amount, IntegerType())


def power(exponent, base):
    return base**exponent


class Prefixer:
    def __init__(self, prefix):
        self.prefix = prefix

    def __call__(self, value):
        return f"{self.prefix}{value}"


df.select(udf(initials)("name"), scaled("id"), described("x"), described("id", "name"), adder(1)("id"), adder(2)("id")).show()
df.select(udf(functools.partial(power, 2), "long")("id").alias("a"), udf(Prefixer("$$'"))("id").alias("b")).show()
df.select(udf(len, "int")(F.coalesce("name", F.lit(""))), udf(str.upper)(F.lit("é"))).show()
df.filter(udf(lambda n: n % 2 == 1, "boolean")("id")).groupBy(adder(0)(F.lit(1)).alias("k")).agg(F.sum(adder(1)("id"))).show()

# A result of another type than the declared one is NULL.
df.select(udf(lambda n: n, "double")("id").alias("a"), udf(lambda n: 1.5, "int")("id").alias("b"), udf(lambda n: [n])("id").alias("c")).show()

spark.udf.register("shout", lambda text: text and text + "!")
twice = spark.udf.register("twice", udf(lambda n: n * 2, LongType()))
df.createOrReplaceTempView("people")
spark.sql("SELECT shout(name), twice(twice(id)) FROM people WHERE twice(id) > 2").show()
df.select(twice("id"), F.expr("shout(name)"), F.call_udf("twice", F.lit(4))).show()

values = [
    (Decimal("1.50"), "decimal(5,2)"),
    (Decimal("7"), "decimal(5,0)"),
    (datetime.date(2024, 2, 29), "date"),
    (datetime.datetime(2024, 7, 1, 12, 30, 0, 5), "timestamp"),
    (datetime.datetime(2024, 7, 1, 12, 30), "timestamp_ntz"),
    (datetime.timedelta(days=1, seconds=2), "interval day to second"),
    (bytearray(b"\x00\xff"), "binary"),
    (float("inf"), "double"),
    (2**62 + 1, "long"),
    ([1.0, None], "array<double>"),
    ({1: [datetime.date(2020, 1, 1)]}, "map<int,array<date>>"),
    (Row(a=Decimal("0.10"), t=datetime.datetime(2024, 1, 1)), "struct<a:decimal(3,2),t:timestamp>"),
]
for zone in ["UTC", "America/Los_Angeles"]:
    spark.conf.set("spark.sql.session.timeZone", zone)
    for value, ddl in values if zone == "UTC" else [values[3], values[-1]]:
        frame = spark.createDataFrame([(value,), (None,)], f"v {ddl}")
        print(frame.select(udf(lambda v: v, ddl)("v").alias("same"), udf(lambda v: repr(v))("v").alias("seen")).collect())
spark.conf.set("spark.sql.session.timeZone", "UTC")

Pair = namedtuple("Pair", "left right")
pair = "struct<left:int,right:string>"
for make in [lambda n: (n, "a"), lambda n: Pair(n, "b"), lambda n: {"right": "c"}, lambda n: Row(left=n, right="d")]:
    print(df.limit(1).select(udf(make, pair)("id").alias("p")).select("p.*").first())

shared = spark.sparkContext.broadcast({1: "one"})
df.select(udf(lambda n: shared.value.get(n))("id").alias("word")).show()

try:
    df.select(udf(lambda text: text.upper())("name")).collect()
except PythonException as error:
    print("AttributeError: 'NoneType' object has no attribute 'upper'" in str(error))


@udtf(returnType="word: string, size: int")
class Words:
    def eval(self, text):
        for word in (text or "").split():
            yield word, len(word)


Words(F.lit("a bc")).show()
spark.udtf.register("words", Words)
spark.sql("SELECT id, word FROM people, LATERAL words(name) ORDER BY id, word").show()


def result(list):
    return [list + 1]


df.select(udf(result, "array<int>")("id"), udf(lambda row: "id" in row and str(row.asDict(True)))(F.struct("id", F.struct("x").alias("s"))).alias("d")).show(truncate=False)
