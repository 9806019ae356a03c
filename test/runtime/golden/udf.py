import re

from pyspark.sql.functions import udf

DOMAIN = re.compile(r"@(\w+)")


@udf("string")
def provider(email):
    # Some customers have no address.
    found = DOMAIN.search(email or "")
    return found and found[1]


spark.table("customers").groupBy(provider("email").alias("provider")).count().show()
