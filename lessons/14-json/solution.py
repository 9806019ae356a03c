from pyspark.sql import functions as F

CART = "items array<struct<product_id int, quantity int>>"

carts = (
    spark.table("events")
    .where("event_type = 'purchase'")
    .select(F.from_json("payload", CART).alias("cart"))
)

items = carts.select(F.inline("cart.items"))

items.agg(F.sum("quantity").alias("units")).show()
