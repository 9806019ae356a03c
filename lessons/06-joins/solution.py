orders = spark.table("orders")
customers = spark.table("customers")

sold = orders.join(customers, "customer_id", "left")

sold.groupBy("segment").count().show()
