from collections.abc import Iterable
from typing import Any, ClassVar, NoReturn, Self

from pyspark.conf import SparkConf, conf_text
from pyspark.context import SparkContext
from pyspark.errors import PySparkTypeError, PySparkValueError, wrong_type
from pyspark.sql.catalog import Catalog
from pyspark.sql.column import value_node
from pyspark.sql.conf import RuntimeConfig
from pyspark.sql.dataframe import DataFrame
from pyspark.sql.dataframe.physical import refuse_streaming
from pyspark.sql.dataframe.shaping import text, whole_number
from pyspark.sql.readwriter import DataFrameReader
from pyspark.sql.sql_formatter import formatted
from pyspark.sql.types import DataType, Row, StructField, StructType
from pyspark.sql.types.inference import infer_schema
from pyspark.sql.types.notation import parse_schema
from pyspark.sql.types.values import literal, to_plan
from pyspark.sql.udf import UDFRegistration
from pyspark.version import __version__
from sparkflake import callsite
from sparkflake.bridge import node, request


class Builder:
    def __init__(self) -> None:
        self._options: dict[str, str] = {}

    def config(
        self,
        key: str | None = None,
        value: object = None,
        conf: SparkConf | None = None,
        *,
        map: dict[str, Any] | None = None,
    ) -> Self:
        pairs = [*(conf.getAll() if conf else []), *(map or {}).items(), *([(key, value)] if key else [])]
        self._options.update({name: conf_text(setting) for name, setting in pairs})
        return self

    def appName(self, name: str) -> Self:
        return self.config("spark.app.name", name)

    def master(self, master: str) -> Self:
        return self.config("spark.master", master)

    def remote(self, url: str) -> Self:
        return self.config("spark.remote", url)

    def enableHiveSupport(self) -> Self:
        return self.config("spark.sql.catalogImplementation", "hive")

    def getOrCreate(self) -> "SparkSession":
        session = SparkSession.active()
        for key, value in self._options.items():
            session.conf.set(key, value)
        return session

    create = getOrCreate


class _NewBuilder:
    def __get__(self, instance: object, owner: type) -> Builder:
        return Builder()


def _inferred(rows: list[Any], names: list[str]) -> tuple[StructType, list[Any]]:
    schema = infer_schema(rows, names)
    if len(names) > len(schema):
        message = f"There are {len(names)} column names for rows of {len(schema)} values."
        raise PySparkValueError(message, "LENGTH_SHOULD_BE_THE_SAME")
    values = [to_plan(row, schema) for row in rows]
    for field, name in zip(schema, names, strict=False):
        field.name = text(name, "schema")
    return schema, values


class SparkSession:
    """A program has one session, which every way of asking for one returns."""

    Builder = Builder
    builder = _NewBuilder()
    version = __version__
    _active: ClassVar["SparkSession | None"] = None

    def __init__(self, sparkContext: SparkContext | None = None) -> None:
        self.sparkContext = sparkContext or SparkContext()
        self.conf = RuntimeConfig()
        self.catalog = Catalog()
        self.udf = UDFRegistration()

    @classmethod
    def active(cls) -> "SparkSession":
        cls._active = cls._active or cls()
        return cls._active

    getActiveSession = active

    def createDataFrame(
        self, data: Iterable[Any], schema: Any = None, samplingRatio: float | None = None, verifySchema: bool = True
    ) -> DataFrame:
        if isinstance(data, DataFrame):
            raise PySparkTypeError("Argument `data` should not be a DataFrame.", "SHOULD_NOT_DATAFRAME")
        rows = list(data)
        schema = parse_schema(schema) if isinstance(schema, str) else schema
        if schema is None or isinstance(schema, list | tuple | Row):
            schema, values = _inferred(rows, list(schema or []))
        elif isinstance(schema, StructType):
            values = [to_plan(row, schema) for row in rows]
        elif isinstance(schema, DataType):
            schema, values = StructType([StructField("value", schema)]), [[to_plan(row, schema)] for row in rows]
        else:
            raise wrong_type("schema", "list, None or StructType", schema)
        rows = [row or [None] * len(schema) for row in values]
        return DataFrame._of("localRelation", schema=schema._plan()["fields"], rows=rows)

    def range(self, start: int, end: int | None = None, step: int = 1, numPartitions: int | None = None) -> DataFrame:
        bounds = [start] if end is None and step == 1 else [0, start, step] if end is None else [start, end, step]
        arguments = [literal(whole_number(bound, "start, end or step")) for bound in bounds]
        return DataFrame._of("tableFunction", call=node("function", name="range", args=arguments))

    def sql(self, sqlQuery: str, args: dict[str, Any] | list[Any] | None = None, **kwargs: Any) -> DataFrame:
        with formatted(text(sqlQuery, "sqlQuery"), kwargs) as query:
            sql = callsite.embedded_sql(query)
            if isinstance(args, dict):
                sql["parameters"] = {name: value_node(value) for name, value in args.items()}
            elif args:
                sql["parameters"] = [value_node(value) for value in args]
            return DataFrame(request("sql", sql=sql, variable=callsite.variable()))

    def table(self, tableName: str) -> DataFrame:
        return self.read.table(text(tableName, "tableName"))

    @property
    def read(self) -> DataFrameReader:
        return DataFrameReader()

    @property
    def readStream(self) -> NoReturn:
        refuse_streaming("spark.readStream")

    @property
    def streams(self) -> NoReturn:
        refuse_streaming("spark.streams")

    def stop(self) -> None:
        """The session ends with the program."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()
