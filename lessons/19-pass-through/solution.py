from snowflake.snowpark_connect.snowflake_session import (
    SnowflakeSession,
)

tree = SnowflakeSession(spark).sql("""
    SELECT name, LEVEL AS depth
    FROM employees
    START WITH manager_id IS NULL
    CONNECT BY manager_id = PRIOR employee_id
""")

tree.groupBy("depth").count().show()
