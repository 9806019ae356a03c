from pyspark.sql import Window, functions as F

by_pay = Window.partitionBy("department").orderBy(
    F.desc("salary")
)

ranked = (
    spark.table("employees")
    .select("department", "name", "salary")
    .withColumn("place", F.dense_rank().over(by_pay))
    .where("place <= 2")
)

ranked.show()
