from pyspark.sql import Window, functions as F

sales = spark.createDataFrame(
    [("north", "ski", 10, 1.5), ("north", "hat", 10, None), ("north", "ski", 40, 2.0), ("south", "hat", 5, 4.0)],
    "region string, item string, units int, price double",
)
sales.groupBy("region").count().orderBy("region").show()
sales.groupBy("region").sum().orderBy("region").show()
sales.groupBy(F.upper("item").alias("what")).agg(F.avg("units"), F.countDistinct("region"), F.count("*")).sort("what").show()
sales.agg({"units": "max"}).show()

ordered = Window.partitionBy("region").orderBy(F.desc("units"), "item")
sales.select(
    "region",
    "units",
    F.row_number().over(ordered).alias("place"),
    F.lag("units").over(ordered).alias("before"),
    F.sum("units").over(ordered.rowsBetween(Window.unboundedPreceding, Window.currentRow)).alias("so_far"),
    F.max("price").over(ordered.rowsBetween(-1, 1)).alias("nearby"),
).orderBy("region", "place").show()
