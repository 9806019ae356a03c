# Each status becomes a column.
from pyspark.sql import functions as F

sales = spark.table("orders").join(spark.table("products"), "product_id")

(
    sales.groupBy("category")
    .pivot("status", ["delivered", "shipped", "cancelled"])
    .agg(F.sum("quantity"))
    .orderBy("category")
    .show()
)
