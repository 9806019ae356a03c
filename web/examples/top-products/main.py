# Change anything: the Snowflake SQL follows as you type.
# What sells best, and what does an item fetch?
from pyspark.sql import functions as F

orders = spark.table("orders")
products = spark.table("products")
revenue = F.sum("amount")

best_sellers = (
    orders.join(products, "product_id")
    .where(F.col("status") == "delivered")
    .groupBy("category")
    .agg(
        F.count("*").alias("orders"),
        revenue.alias("revenue"),
        F.round(revenue / F.sum("quantity"), 2).alias("per_item"),
    )
    .orderBy(F.desc("revenue"))
)
best_sellers.show()
