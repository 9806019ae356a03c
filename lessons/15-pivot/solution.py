sold = spark.table("orders").join(
    spark.table("products"), "product_id"
)

table = sold.groupBy("category").pivot(
    "status", ["delivered", "returned"]
)

table.count().show()
