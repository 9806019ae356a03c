# Spark and Snowflake count days and months differently.
from pyspark.sql import functions as F

spark.table("orders").select(
    "order_date",
    F.dayofweek("order_date").alias("weekday"),
    F.weekofyear("order_date").alias("week"),
    F.add_months("order_date", 1).alias("due"),
).orderBy("order_date").limit(10).show()
