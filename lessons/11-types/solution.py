from pyspark.sql import functions as F

raw = spark.createDataFrame(
    [("2", "0.10"), ("1.9", "0.20"), ("many", "n/a")],
    "units string, amount string",
)

raw.select(
    F.col("units").cast("int"),
    F.col("amount").cast("decimal(8,2)"),
).show()
