from pyspark.sql import functions as F

events = spark.table("events")
tagged = events.select("device.os", F.explode("tags").alias("tag"))
tagged.groupBy("tag").pivot("os", ["iOS", "Android"]).count().show()

events.select("event_id", F.transform("tags", lambda tag: F.upper(tag)).alias("tags")).show(3)
