# Look at Types, and then switch the Profile to Apache Spark.
from pyspark.sql import functions as F

df = spark.range(1).select(
    F.lit(1).cast("tinyint").alias("tiny"),
    F.lit(1).alias("whole"),
    F.lit(1.5).cast("float").alias("fraction"),
    F.lit(None).alias("nothing"),
    F.array(F.lit(1), F.lit(2)).alias("list"),
)
df.printSchema()
df.show()
