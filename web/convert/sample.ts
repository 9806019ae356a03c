/** Snowpark code over the sample tables, with the traps that renaming alone falls into. */
export const SAMPLE = `from snowflake.snowpark import Session
from snowflake.snowpark.functions import col, count, iff

settings = {"user": "me", "password": "secret"}
session = Session.builder.configs(settings).create()

orders = session.table("orders")
large = orders.filter(col("amount") > 200)
returned = orders.filter(col("status") == "returned")

# An order that is both counts once.
watched = (
    large.union(returned)
    .with_column("size", iff(col("amount") > 200, "large", "small"))
    .group_by("status", "size")
    .agg(count("*").as_("orders"))
    .order_by("status", "size")
)
watched.show()
`;
