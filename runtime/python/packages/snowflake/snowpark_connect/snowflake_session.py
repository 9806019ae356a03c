from pyspark.errors import wrong_type
from pyspark.sql import DataFrame, SparkSession
from sparkflake import callsite
from sparkflake.bridge import request


class SnowflakeSession:
    """Sends SQL in Snowflake's own dialect, past the Spark parser."""

    def __init__(self, spark_session: SparkSession) -> None:
        if not isinstance(spark_session, SparkSession):
            raise wrong_type("spark_session", "SparkSession", spark_session)
        self.spark_session = spark_session

    def sql(self, sql_stmt: str) -> DataFrame:
        if not isinstance(sql_stmt, str):
            raise wrong_type("sql_stmt", "str", sql_stmt)
        result = DataFrame(request("passThrough", sql=callsite.embedded_sql(sql_stmt), variable=callsite.variable()))
        result._is_of_command = result.isLocal()
        return result

    def _use(self, kind: str, name: str, preserve_case: bool) -> DataFrame:
        return self.sql(f"USE {kind} " + ('"' + name.replace('"', '""') + '"' if preserve_case else name))

    def use_database(self, database: str, preserve_case: bool = False) -> DataFrame:
        return self._use("DATABASE", database, preserve_case)

    def use_schema(self, schema: str, preserve_case: bool = False) -> DataFrame:
        return self._use("SCHEMA", schema, preserve_case)

    def use_role(self, role: str, preserve_case: bool = False) -> DataFrame:
        return self._use("ROLE", role, preserve_case)

    def use_warehouse(self, warehouse: str, preserve_case: bool = False) -> DataFrame:
        return self._use("WAREHOUSE", warehouse, preserve_case)
