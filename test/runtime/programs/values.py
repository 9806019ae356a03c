import datetime
from decimal import Decimal

from pyspark.sql import Row

schema = """flag boolean, tiny tinyint, big bigint, single float, wide double, money decimal(38,10), raw binary,
    day date, moment timestamp, wall timestamp_ntz, gap interval day to second"""
moment = datetime.datetime(2024, 2, 29, 23, 59, 58, 120000)
rows = [
    (True, -128, 2**63 - 1, 0.1, 1e10, Decimal("1234567890123456789012345678.0123456789"), b"\x00\xff",
     datetime.date(1969, 12, 31), moment, moment, datetime.timedelta(days=-1, seconds=5, microseconds=10)),
    (False, 0, -(2**63), float("inf"), float("nan"), Decimal("-0.00000001"), b"",
     datetime.date(9999, 12, 31), datetime.datetime(1969, 12, 31, 23, 59, 59, 999999), None, datetime.timedelta(0)),
    (None,) * 11,
]
df = spark.createDataFrame(rows, schema)
df.printSchema()
df.show(truncate=False)
for row in df.collect():
    print(row)

nested = spark.createDataFrame(
    [([1, None], {2: "b", 10: None}, Row(day=datetime.date(2024, 1, 2), at=moment, cost=Decimal("1.50"), raw=b"A"))],
    "items array<int>, lookup map<int,string>, detail struct<day:date,at:timestamp,cost:decimal(4,2),raw:binary>",
)
nested.printSchema()
nested.printSchema(1)
nested.show(truncate=False)
print(nested.first().asDict(True))
print(nested, nested.dtypes, nested.schema, nested.schema.json(), sep="\n")
