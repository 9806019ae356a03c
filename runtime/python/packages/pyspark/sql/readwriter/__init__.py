from pyspark.sql.readwriter.reader import DataFrameReader
from pyspark.sql.readwriter.table_writer import DataFrameWriterV2
from pyspark.sql.readwriter.writer import DataFrameWriter

__all__ = ["DataFrameReader", "DataFrameWriter", "DataFrameWriterV2"]

DataFrameReader.__module__ = DataFrameWriter.__module__ = DataFrameWriterV2.__module__ = __name__
