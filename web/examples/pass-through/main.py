# SnowflakeSession sends SQL as it is, and gives a DataFrame.
from snowflake import snowpark_connect
from snowflake.snowpark_connect.snowflake_session import SnowflakeSession

spark = snowpark_connect.init_spark_session()
snowflake = SnowflakeSession(spark)

chain = snowflake.sql("""
    SELECT name, LEVEL AS depth
    FROM employees
    START WITH manager_id IS NULL
    CONNECT BY manager_id = PRIOR employee_id
""")
chain.where("DEPTH <= 2").orderBy("DEPTH", "NAME").show()
