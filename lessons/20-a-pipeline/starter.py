from pyspark.sql import functions as F

orders = spark.table("orders").repartition(8)
customers = F.broadcast(spark.table("customers"))

sold = orders.where("status = 'delivered'").join(
    customers, "customer_id"
)

revenue = {}
for row in sold.select("country", "amount").collect():
    so_far = revenue.get(row.country, 0)
    revenue[row.country] = so_far + row.amount

print(sorted(revenue, key=revenue.get, reverse=True)[:3])
