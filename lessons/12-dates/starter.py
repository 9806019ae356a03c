from pyspark.sql import functions as F

year_end = F.lit("2024-12-31").cast("date")

spark.table("employees").select(
    "name",
    F.date_format("hire_date", "yyyy-mm").alias("month"),
    F.datediff("hire_date", year_end).alias("days"),
).show()
