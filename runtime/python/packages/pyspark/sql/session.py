from collections.abc import Iterable
from functools import cached_property
from typing import Any, ClassVar, Self

from pyspark import files
from pyspark.context import SparkContext
from pyspark.errors import PySparkTypeError, PySparkValueError, unsupported, wrong_type
from pyspark.refusals import refusal, refused
from pyspark.sql.builder import Builder, NewBuilder
from pyspark.sql.catalog import Catalog
from pyspark.sql.column import value_node
from pyspark.sql.conf import RuntimeConfig
from pyspark.sql.dataframe import DataFrame
from pyspark.sql.dataframe.shaping import text
from pyspark.sql.readwriter import DataFrameReader
from pyspark.sql.sql_formatter import formatted
from pyspark.sql.types import DataType, Row, StructField, StructType
from pyspark.sql.types.inference import infer_schema
from pyspark.sql.types.notation import parse_schema
from pyspark.sql.types.values import literal, writer
from pyspark.sql.udf import UDFRegistration
from pyspark.sql.udtf import UDTFRegistration
from pyspark.version import __version__
from sparkflake import callsite
from sparkflake.bridge import node, request


def _inferred(rows: list[Any], names: list[str]) -> tuple[StructType, list[Any]]:
    schema = infer_schema(rows, names)
    if len(names) > len(schema):
        message = f"There are {len(names)} column names for rows of {len(schema)} values."
        raise PySparkValueError(message, "LENGTH_SHOULD_BE_THE_SAME")
    values = list(map(writer(schema, verifies=False), rows))
    for field, name in zip(schema, names, strict=False):
        field.name = text(name, "schema")
    return schema, values


class SparkSession:
    """A program has one session, which every way of asking for one returns."""

    Builder = Builder
    builder = NewBuilder()
    version = __version__
    _active: ClassVar["SparkSession | None"] = None

    def __init__(self, sparkContext: SparkContext | None = None) -> None:
        self._tags: set[str] = set()

    @cached_property
    def sparkContext(self) -> SparkContext:
        return SparkContext()

    @cached_property
    def conf(self) -> RuntimeConfig:
        return RuntimeConfig()

    @cached_property
    def catalog(self) -> Catalog:
        return Catalog()

    @property
    def udf(self) -> UDFRegistration:
        return UDFRegistration()

    @property
    def udtf(self) -> UDTFRegistration:
        return UDTFRegistration()

    @classmethod
    def active(cls) -> "SparkSession":
        cls._active = cls._active or cls()
        return cls._active

    getActiveSession = active

    def newSession(self) -> "SparkSession":
        message = "A program has one session, so this one shares its temporary views, UDFs and settings."
        callsite.note("ONE_SESSION", message, severity="warning")
        return SparkSession()

    def createDataFrame(
        self, data: Iterable[Any], schema: Any = None, samplingRatio: float | None = None, verifySchema: bool = True
    ) -> DataFrame:
        if isinstance(data, DataFrame):
            raise PySparkTypeError("Argument `data` should not be a DataFrame.", "SHOULD_NOT_DATAFRAME")
        schema = parse_schema(schema) if isinstance(schema, str) else schema
        if type(data).__module__.startswith(("pandas", "numpy")):
            from pyspark.sql.pandas.conversion import from_pandas

            data, schema = from_pandas(data, schema)
        rows = list(data)
        if schema is None or isinstance(schema, list | tuple | Row):
            schema, values = _inferred(rows, list(schema or []))
        elif isinstance(schema, StructType):
            values = list(map(writer(schema, verifies=verifySchema), rows))
        elif isinstance(schema, DataType):
            write = writer(schema, verifies=verifySchema)
            schema, values = StructType([StructField("value", schema)]), [[write(row)] for row in rows]
        else:
            raise wrong_type("schema", "list, None or StructType", schema)
        rows = [row or [None] * len(schema) for row in values]
        return DataFrame._of("localRelation", schema=schema._plan()["fields"], rows=rows)

    def range(self, start: int, end: int | None = None, step: int = 1, numPartitions: int | None = None) -> DataFrame:
        bounds = [start] if end is None and step == 1 else [0, start, step] if end is None else [start, end, step]
        arguments = [literal(int(bound)) for bound in bounds]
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

    readStream = property(refused("spark.readStream", "STREAMING_NOT_SUPPORTED"))
    streams = property(refused("spark.streams", "STREAMING_NOT_SUPPORTED"))
    client = property(refused("spark.client", "NO_CLUSTER"))
    copyFromLocalToFs = refused("spark.copyFromLocalToFs", "NO_CLUSTER")
    _jvm = _jsc = _jsparkSession = property(refused("The session's Java side", "NO_JVM"))

    def addArtifacts(self, *path: str, pyfile: bool = False, archive: bool = False, file: bool = False) -> None:
        """Lets each UDF that is first called after this import or open the files."""
        if sum([pyfile, archive, file]) > 1:
            raise PySparkValueError("Set only one of pyfile, archive and file.", "INVALID_MULTIPLE_ARGUMENT_CONDITIONS")
        if archive:
            raise unsupported("Unpacking an archive", "Add a .zip with pyfile=True, or each file with file=True.")
        for each in path:
            if str(each).endswith(".jar"):
                raise refusal("A JAR", "NO_JVM")
            files.add(each)

    addArtifact = addArtifacts

    def addTag(self, tag: str) -> None:
        self._tags.add(text(tag, "tag"))

    def removeTag(self, tag: str) -> None:
        self._tags.discard(tag)

    def getTags(self) -> set[str]:
        return set(self._tags)

    def clearTags(self) -> None:
        self._tags.clear()

    def interruptAll(self) -> list[str]:
        """An action blocks the program, so none is ever running when this is called."""
        return []

    def interruptTag(self, tag: str) -> list[str]:
        return self.interruptAll()

    def interruptOperation(self, op_id: str) -> list[str]:
        return self.interruptAll()

    def stop(self) -> None:
        """The session ends with the program."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()
