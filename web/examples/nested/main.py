# In Snowflake these are OBJECT and ARRAY. See Types.
from pyspark.sql import functions as F

events = spark.table("events").where(F.col("device.mobile"))

events.select(
    "event_id",
    "device",
    F.col("properties")["language"].alias("language"),
    F.explode("tags").alias("tag"),
).orderBy("event_id", "tag").limit(12).show(truncate=False)
