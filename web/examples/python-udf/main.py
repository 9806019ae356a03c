# The function travels to Snowflake, with what it uses.
from pyspark.sql import functions as F

SEPARATOR = "."


@F.udf("string")
def initials(name):
    return SEPARATOR.join(part[0] for part in name.split())


employees = spark.table("employees").orderBy("name")
employees.select("name", initials("name").alias("initials")).show()
