products = spark.table("products")

products.show()
