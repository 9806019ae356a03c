orders = spark.table("orders")
customers = spark.table("customers")

sold = orders.join(customers, "customer_id")

sold.groupBy("segment").count().show()
