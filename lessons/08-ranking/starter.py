from pyspark.sql import Window, functions as F

by_pay = Window.orderBy(F.desc("salary"))

ranked = (
    spark.table("employees")
    .select("department", "name", "salary")
    .withColumn("place", F.rank().over(by_pay))
)

ranked.show()
