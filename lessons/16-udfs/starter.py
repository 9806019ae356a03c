from pyspark.sql import functions as F

@F.udf("string")
def handle(email):
    return email.split("@")[0]

(
    spark.table("customers")
    .where("segment = 'club'")
    .where(F.col("email").isNotNull())
    .select("name", handle("email").alias("handle"))
    .show()
)
