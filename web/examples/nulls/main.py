# Point at the dotted SQL: each guard keeps Spark's meaning.
from pyspark.sql import functions as F

df = spark.createDataFrame(
    [("12", 4), ("7", 0), ("n/a", 2), (None, None)],
    "text string, parts int",
)
number = F.col("text").cast("int")

df.select(
    "text",
    number.alias("number"),
    (number / F.col("parts")).alias("share"),
    F.greatest(number, "parts").alias("larger"),
).orderBy("text").show()
