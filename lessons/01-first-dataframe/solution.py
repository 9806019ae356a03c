products = spark.table("products")

products.where("price > 500").select("name", "price").show()
