products = spark.table("products")
skis = products.where("category = 'Skis'")
boards = products.where("category = 'Boards'")

skis.write.saveAsTable("gear")
boards.write.mode("overwrite").saveAsTable("gear")

spark.table("gear").select("name", "category").show()
