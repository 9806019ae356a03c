# Snowpark programs. Each is this first part followed by one of the named parts below.
# ruff: noqa: ANN001, ANN201, ANN204
import datetime
import numbers

import snowflake.snowpark.functions as F
from snowflake.snowpark import Row, Session, Window
from snowflake.snowpark.functions import col, lit, udf
from snowflake.snowpark.types import (
    DecimalType,
    FloatType,
    IntegerType,
    LongType,
    StringType,
    StructField,
    StructType,
    TimestampType,
)

settings = {"local_testing": True, "disable_local_testing_telemetry": True}
session = Session.builder.configs(settings).create()

pets = session.create_dataframe(
    [
        (1, "Rex", "dog", 4, 20.5),
        (2, "Tom", "cat", 7, 4.5),
        (3, "Ada", "cat", 2, 3.25),
        (4, "Bo", "dog", 7, None),
        (5, None, "fish", 1, 0.1),
    ],
    schema=["id", "name", "kind", "age", "weight"],
)
visits = session.create_dataframe(
    [
        (1, datetime.date(2023, 12, 31), datetime.date(2024, 1, 1), 30),
        (1, datetime.date(2024, 1, 31), datetime.date(2024, 3, 1), 45),
        (2, datetime.date(2024, 2, 29), datetime.date(2024, 2, 1), 20),
        (9, datetime.date(2024, 6, 15), datetime.date(2025, 6, 14), 80),
    ],
    schema=["id", "booked", "seen", "fee"],
)


def plain(value):
    """Snowflake and Spark hold one number in different types."""
    if isinstance(value, numbers.Number) and not isinstance(value, bool):
        return round(float(value), 6)
    return value if value is None else str(value)


def emit(df, ordered=False):
    lines = [str([plain(value) for value in row]) for row in df.collect()]
    print(*(lines if ordered else sorted(lines)), "--", sep="\n")


## filter and select
emit(pets.filter((col("age") > 2) & ~(col("kind") == "fish")).select("id", (col("age") * 2 + 1).as_("n")))
emit(pets.where(col("name").is_null() | col("weight").is_not_null()).select(pets.col("id"), pets["kind"], pets.age))

## new and renamed columns
emit(pets.with_column("months", col("age") * 12).with_column_renamed(col("name"), "title").select("title", "months"))
emit(pets.with_columns(["a", "b"], [col("id") + 1, lit("x")]).drop(["weight", "name"]))
emit(pets.rename(col("id"), "key").select("key"))
emit(pets.to_df(["a", "b", "c", "d", "e"]).select("e", "a"))

## union removes duplicates
kinds = pets.select("kind")
emit(kinds.union(kinds))
emit(kinds.union_all(kinds))

## union by name
left, right = pets.select("kind", "age"), pets.select("age", "kind")
emit(left.union_by_name(right))
emit(left.union_all_by_name(right))

## except and intersect
emit(pets.select("id").except_(visits.select("id")))
emit(pets.select("id").intersect(visits.select("id")))

## duplicates
emit(pets.drop_duplicates("kind").select("kind"))
emit(pets.select("kind", "age").drop_duplicates(["age"]).select("age"))
emit(pets.select("kind").distinct())

## sorting puts nulls first
emit(pets.sort(col("name")).select("id"), ordered=True)
emit(pets.order_by(col("weight").desc()).select("id"), ordered=True)
emit(pets.sort(["age", "id"], ascending=[False, True]).select("id"), ordered=True)

## limit with an offset
emit(pets.sort("id").limit(2, offset=1).select("id"), ordered=True)
print([row[0] for row in pets.sort("id").first(2)], pets.sort("id").first()[1], pets.count())

## grouped aggregates
emit(pets.group_by("kind").agg(F.count("*").alias("n"), F.sum("age").alias("years"), F.max("id").alias("last")))
emit(pets.agg(F.count_distinct("kind"), F.avg("age"), F.median("age")))

## aggregates named in text
emit(pets.group_by("kind").agg([("age", "sum"), ("id", "min")]))
emit(pets.group_by("kind").agg({"id": "max", "age": "min"}))
emit(pets.group_by("kind").sum(col("age")))
emit(pets.group_by("kind").count())

## joins by name
emit(pets.join(visits, "id").select("id", "name", "fee"))
emit(pets.join(visits, using_columns=["id"], join_type="left").select("id", "fee"))
emit(pets.join(visits, "id", "anti").select("id"))

## joins on a condition
emit(pets.join(visits, pets["id"] == visits["id"], "full").select(pets["name"], visits["fee"]))
emit(pets.select("kind").distinct().cross_join(visits.select("fee")))

## iff and when
emit(pets.select(F.iff(col("age") > 3, lit("old"), lit("young")), F.iff(col("weight") > 4, 1, 0)))
emit(pets.select(F.when(col("age") < 2, "a").when(col("age") < 5, "b").else_("c")))

## datediff takes the start first
emit(visits.select(F.datediff("day", col("booked"), col("seen"))))
emit(visits.select(F.datediff("dd", "seen", "booked")))

## dateadd
emit(visits.select(F.dateadd("day", col("fee"), col("booked")), F.dateadd("month", lit(1), col("booked"))))

## timestamps keep their time
schema = StructType([StructField("at", TimestampType())])
times = session.create_dataframe([[datetime.datetime(2024, 1, 31, 23, 30, 15)]], schema)
emit(times.select(F.dateadd("day", lit(1), col("at")), F.dateadd("minute", lit(45), col("at")), F.hour("at")))
emit(times.select(F.date_trunc("month", col("at")), F.date_part("year", col("at"))))

## date formats
written = session.create_dataframe([["31/01/2024"], ["01/12/1999"]], schema=["day"])
emit(written.select(F.to_date(col("day"), "DD/MM/YYYY")))
emit(visits.select(F.to_char(col("booked"), "DD.MM.YYYY")))

## text functions
named = pets.filter(col("name").is_not_null())
emit(named.select(F.upper("name"), F.length("name"), F.substring("name", 2, 2), col("name").substr(1, lit(1))))
emit(named.select(F.concat(col("name"), lit("!")), F.concat_ws(lit("-"), "name", "kind")))

## a pattern must match all the text
emit(pets.filter(col("kind").regexp("a")).select("id"))
emit(pets.filter(col("kind").rlike("c.t|dog")).select("id"))
emit(pets.filter(col("kind").like("%o%") | col("kind").startswith("fi")).select("id"))

## in and between
emit(pets.filter(col("kind").in_(["cat", "fish"]) & col("age").between(2, 7)).select("id"))
emit(pets.filter(col("id").in_(1, 5)).select("id"))
emit(pets.filter(col("name").equal_null(lit(None))).select("id"))

## missing values
emit(pets.na.fill({"name": "?", "weight": 0.0}).select("name", "weight"))
emit(pets.na.drop().select("id"))
emit(pets.dropna(subset=["name"]).select("id", F.coalesce("weight", lit(-1.0))))

## a cast to an integer rounds
emit(pets.filter(col("id").in_(1, 3)).select((col("weight") + 0.3).cast(IntegerType())))
emit(visits.select(col("fee").cast(StringType()), col("fee").cast(DecimalType(10, 2))))

## floats have 64 bits
schema = StructType([StructField("x", FloatType()), StructField("n", LongType(), nullable=False)])
emit(session.create_dataframe([(16777217.25, 1)], schema).select(col("x") + col("n"), F.sqrt("n"), F.abs("x")))

## ranking windows
by_kind = Window.partition_by("kind").order_by(col("age").desc())
emit(pets.select("id", F.row_number().over(by_kind), F.rank().over(Window.order_by("age"))))

## frames and neighbours
running = Window.order_by("id").rows_between(Window.UNBOUNDED_PRECEDING, Window.CURRENT_ROW)
emit(pets.select("id", F.sum("age").over(running)))
emit(pets.select("id", F.lag("age", default_value=0).over(Window.order_by("id"))))

## last_value sees the whole partition
emit(pets.select("id", F.last_value("age").over(Window.partition_by("kind").order_by("id"))))

## rows are read by upper-case names
row = pets.sort("id").select("name", col("age").alias("years")).collect()[0]
print(row["NAME"], row.YEARS, sorted(row.as_dict()), pets.columns, "KIND" in pets.columns)

## saved tables
pets.select("id", "kind").write.mode("overwrite").save_as_table("pet_kinds")
pets.filter(col("id") == 1).select("id", "kind").write.save_as_table("pet_kinds", mode="append")
emit(session.table("pet_kinds"))

## temporary views
visits.select("id", "fee").create_or_replace_temp_view("fees")
emit(session.table("fees").filter(col("fee") > 25))

## other ways to make a frame
emit(session.create_dataframe([3, 1, 2], schema=["n"]))
emit(session.create_dataframe([Row(a=1, b="x"), Row(a=2, b="y")]).select("b", "a"))
emit(session.range(1, 8, 3))


## a named udf
@udf(name="shout", return_type=StringType(), input_types=[StringType()], replace=True)
def shout(word):
    return word.upper() + "!"


emit(pets.select(shout("kind"), F.call_udf("shout", col("kind"))))


## udfs typed by hints
@udf
def double(n: int) -> int:
    return 2 * n


half = udf(lambda n: n / 2, return_type=FloatType(), input_types=[LongType()])
emit(pets.select(double("age"), half(col("age"))))


## a registered udf
def initial(word: str) -> str:
    return word[0]


session.udf.register(initial, name="initial")
emit(pets.select(F.call_udf("initial", col("kind"))))


## frames pass through functions and objects
def oldest(df, count):
    return df.order_by(col("age").desc(), "id").limit(count)


def stacked(first, second):
    return first.union(second)


class Clinic:
    def __init__(self, session: Session):
        self.session = session

    def ids(self):
        return self.session.create_dataframe([[2], [3]], schema=["id"])


emit(stacked(oldest(pets, 2).select("id"), Clinic(session).ids()))
print(sorted({1}.union({1, 2})))
