"""The namespace of Snowflake's packages. Only `snowpark_connect` is here."""
