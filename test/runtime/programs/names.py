from pyspark.errors import AnalysisException
from pyspark.sql import Observation, Window, functions as F
from pyspark.sql.types import *

odd = spark.createDataFrame([(1, 2, 3, 4, 5)], ["a.b", "x y", "Select", 'q"', "é"])
odd.select("`a.b`", "x y", "select", odd[3], odd.é).show()
odd.withColumn("a.b", F.col("`a.b`") + 1).withColumnRenamed("X Y", "z").drop('q"').show()
print(odd.select(odd.colRegex("`(select|é)?+.+`")).columns)

left = spark.createDataFrame([(1, None), (2, 5)], "id int, n int")
right = spark.createDataFrame([(1, 7), (2, None)], "id int, n int")
both = left.join(right, left.id == right.id).orderBy(left.id)
both.fillna(0).show()
both.replace(5, 6).show()
both.drop(right.id).toDF("id", "a", "b").withColumn("a", F.col("b")).show()
try:
    both.select("n")
except AnalysisException as error:
    print(error.getErrorClass())

numbers = spark.createDataFrame([([1, 2], 10)], "items array<int>, x int")
numbers.select(
    F.transform("items", lambda x: x + F.col("x")).alias("a"),
    F.transform("items", lambda x: F.transform("items", (lambda outer: lambda x: x * 10 + outer)(x))).alias("b"),
).show(truncate=False)

noted = left.withMetadata("n", {"unit": "kg"})
for frame in [noted.select("n"), noted.select(F.col("n").alias("z")), noted.toDF("p", "q").drop("p"), noted.select(F.col("n") + 1)]:
    print(frame.schema[0].metadata)
print(spark.createDataFrame([], StructType([StructField("a", LongType(), True, {"k": 1})])).filter("a > 0").schema.json())

one, two = spark.range(3), spark.range(3)
print(one.select(one.id * 2).sameSemantics(two.select((two.id * 2).alias("z"))), one.select(one.id * 2).sameSemantics(two.select(two.id * 3)))
watch = Observation("watch")
one.observe(watch, F.count(F.lit(1)).alias("rows"), F.max("id")).collect()
print(watch.get)

many = spark.range(200).select((F.col("id") % 7).alias("n"))
parts = many.randomSplit([3.0, 1.0], 1)
print(parts[0].union(parts[1]).exceptAll(many).count(), 120 < parts[0].count() < 180, sum(part.count() for part in parts))

left.withColumnRenamed("n", "m").filter(F.col("n") > 1).show()
left.toDF("a", "b").hint("x").orderBy(F.desc("id")).show()
left.withColumns({"a": F.lit(1), "b": F.col("a") + F.col("id")}).show()
print(spark.createDataFrame([({"a": 1, "b": "x"},)]).first(), spark.createDataFrame([(1,)], "a double", verifySchema=False).first())
left.agg(F.product("id"), F.product(F.col("n") * -0.5), F.product(F.lit(None).cast("int")).alias("none")).show()
left.select(F.product(F.col("id") + 1).over(Window.orderBy("id")).alias("running")).orderBy("running").show()
