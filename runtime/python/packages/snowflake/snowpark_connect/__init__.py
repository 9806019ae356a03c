"""Snowpark Connect for Spark's entry points."""

from snowflake.snowpark_connect.server import get_session, init_spark_session, skip_session_configuration, start_session

__all__ = ["get_session", "init_spark_session", "skip_session_configuration", "start_session"]
