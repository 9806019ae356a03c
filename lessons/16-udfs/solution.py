from pyspark.sql import functions as F

@F.udf("string")
def handle(email):
    if email is None:
        return None
    return email.split("@")[0]

(
    spark.table("customers")
    .where("segment = 'club'")
    .select("name", handle("email").alias("handle"))
    .show()
)
