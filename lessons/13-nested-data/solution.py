from pyspark.sql import functions as F

events = spark.table("events")

tags = events.where("device.mobile").select(
    F.explode("tags").alias("tag")
)

tags.groupBy("tag").count().show()
