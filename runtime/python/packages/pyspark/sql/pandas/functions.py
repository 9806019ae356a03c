from pyspark.sql.udf import PandasUDFType, pandas_udf

__all__ = ["PandasUDFType", "pandas_udf"]
