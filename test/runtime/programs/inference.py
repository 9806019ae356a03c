import datetime
from collections import namedtuple
from decimal import Decimal

from pyspark.sql import Row
from pyspark.sql.types import *

Point = namedtuple("Point", "x y")
Person = Row("name", "age")
cases = [
    ([(1, "a", 1.5, True)], None),
    ([(1,), ("a",)], None),
    ([(None, 1), ("a", None)], ["first"]),
    ([{"b": 1, "a": {"x": 1}}, {"c": 2}], None),
    ([Point(1, 2.0)], None),
    ([Person("Ann", 3)], None),
    ([Row(b=1, a=Row(c=[None, 2]))], None),
    ([(Decimal("1.5"), datetime.date(2020, 1, 2), b"a")], None),
    ([1, None], "int"),
    (["a"], StringType()),
    ([], StructType().add("a", "integer").add("b", ArrayType(StringType(), False), False)),
    ([1, 2], None),
    ([], None),
    ([(1, None)], None),
    ([(1,), (1.5,)], None),
    ([(1, 2)], "a int"),
    ([(1,)], "a double"),
    ([(300,)], "a byte"),
    ([(None,)], "a int not null"),
]
for data, schema in cases:
    try:
        df = spark.createDataFrame(data, schema)
        print(df, df.collect())
    except Exception as error:
        print(type(error).__name__, error.getErrorClass())

row = Person("Bo", 7)
print(Person, row, row.name, row["age"], row[0], "age" in row, row.asDict(), row == ("Bo", 7))
