"""`spark.catalog`."""

import re
from typing import Any

from pyspark.errors import analysis_error, unsupported
from pyspark.sql.catalog_entries import CatalogMetadata, Column, Database, Function, Table
from pyspark.sql.dataframe import DataFrame
from pyspark.sql.types import DataType, StructType
from pyspark.sql.udf import UDFRegistration
from sparkflake import callsite
from sparkflake.bridge import node, request

SESSION_CATALOG = "spark_catalog"
GLOBAL_TEMP = "global_temp"


def _check_allowed(method: str, way_round: str) -> None:
    if method in request("profile")["refusedCatalogMethods"]:
        raise unsupported(f"In Snowpark Connect, catalog.{method}", way_round, "CATALOG_API_NOT_SUPPORTED")


def _functions(method: str) -> dict[str, Function]:
    _check_allowed(method, "Ask Snowflake: SnowflakeSession(spark).sql('SHOW FUNCTIONS').")
    known = sorted(request("functions"), key=lambda each: each["name"])
    return {f["name"]: Function(f["name"], None, None, f["help"], "", True) for f in known if "#" not in f["name"]}


def table_name(name: str, schema: str | None = None) -> list[str]:
    return [*([schema] if schema else []), *request("parseName", sql=callsite.embedded_sql(name))]


def _matches(name: str, pattern: str | None) -> bool:
    """Spark's patterns have `*` for any text and `|` between choices."""
    return pattern is None or re.fullmatch(pattern.strip().replace("*", ".*"), name, re.IGNORECASE) is not None


def _table(entry: dict[str, Any]) -> Table:
    *namespace, name = entry["name"]
    return Table(
        name, SESSION_CATALOG, namespace, entry.get("comment"), "VIEW" if entry.get("isView") else "MANAGED", False
    )


def _view(name: list[str]) -> Table:
    return Table(name[-1], None, name[:-1], None, "TEMPORARY", True)


class Catalog:
    def __init__(self) -> None:
        self._cached: set[str] = set()

    def currentCatalog(self) -> str:
        return SESSION_CATALOG

    def setCurrentCatalog(self, catalogName: str) -> None:
        request("command", statement=node("use", name=[catalogName], catalog=True), action=callsite.action("use"))

    def listCatalogs(self, pattern: str | None = None) -> list[CatalogMetadata]:
        return [CatalogMetadata(SESSION_CATALOG, None)] if _matches(SESSION_CATALOG, pattern) else []

    def currentDatabase(self) -> str:
        return str(request("catalog")["currentSchema"])

    def setCurrentDatabase(self, dbName: str) -> None:
        request("command", statement=node("use", name=table_name(dbName)), action=callsite.action("use"))

    def listDatabases(self, pattern: str | None = None) -> list[Database]:
        names = [name for name in sorted(request("catalog")["schemas"]) if _matches(name, pattern)]
        return [Database(name, SESSION_CATALOG, "default database" if name == "default" else "", "") for name in names]

    def _find_database(self, name: str) -> Database | None:
        wanted = name.lower().removeprefix(f"{SESSION_CATALOG}.")
        return next((each for each in self.listDatabases() if each.name.lower() == wanted), None)

    def databaseExists(self, dbName: str) -> bool:
        return self._find_database(dbName) is not None

    def getDatabase(self, dbName: str) -> Database:
        database = self._find_database(dbName)
        if database is None:
            raise analysis_error("SCHEMA_NOT_FOUND", f"The schema `{dbName}` cannot be found.")
        return database

    def listTables(self, dbName: str | None = None, pattern: str | None = None) -> list[Table]:
        known = request("catalog")
        schema = dbName if dbName == GLOBAL_TEMP else self.getDatabase(dbName or known["currentSchema"]).name
        tables = sorted(map(_table, known["tables"]), key=lambda table: table.name)
        views = sorted(map(_view, known["views"]), key=lambda view: (not view.namespace, view.name))
        listed = [each for each in [*tables, *views] if (each.database or schema).lower() == schema.lower()]
        return [each for each in listed if _matches(each.name, pattern)]

    def tableExists(self, tableName: str, dbName: str | None = None) -> bool:
        return request("findTable", name=table_name(tableName, dbName)) is not None

    def getTable(self, tableName: str) -> Table:
        name = table_name(tableName)
        DataFrame._of("read", name=name)
        entry = request("findTable", name=name)
        return _view(entry["name"]) if entry.get("isTemporary") else _table(entry)

    def listColumns(self, tableName: str, dbName: str | None = None) -> list[Column]:
        name = table_name(tableName, dbName)
        schema = DataFrame._of("read", name=name).schema
        partitions = request("findTable", name=name).get("partitionedBy", [])
        return [
            Column(f.name, None, f.dataType.simpleString(), f.nullable, f.name in partitions, False) for f in schema
        ]

    def listFunctions(self, dbName: str | None = None, pattern: str | None = None) -> list[Function]:
        return [function for name, function in _functions("listFunctions").items() if _matches(name, pattern)]

    def functionExists(self, functionName: str, dbName: str | None = None) -> bool:
        return functionName.lower() in _functions("functionExists")

    def getFunction(self, functionName: str) -> Function:
        function = _functions("getFunction").get(functionName.lower())
        if function is None:
            raise analysis_error("UNRESOLVED_ROUTINE", f"Cannot resolve function `{functionName}`.")
        return function

    def registerFunction(self, name: str, f: Any, returnType: DataType | None = None) -> Any:
        _check_allowed("registerFunction", "Use spark.udf.register.")
        return UDFRegistration().register(name, f, returnType)

    def createTable(
        self,
        tableName: str,
        path: str | None = None,
        source: str | None = None,
        schema: StructType | None = None,
        description: str | None = None,
        **options: str,
    ) -> DataFrame:
        if path is not None:
            way_round = "Read the files with spark.read, and keep them with write.saveAsTable()."
            raise unsupported("An external table", way_round, "CATALOG_API_NOT_SUPPORTED")
        if schema is None:
            raise analysis_error("UNABLE_TO_INFER_SCHEMA", "A new table needs a schema.")
        name, columns = table_name(tableName), schema._plan()["fields"]
        statement = node(
            "createTable", name=name, columns=columns, provider=source and source.lower(), comment=description
        )
        request("command", statement=statement, action=callsite.action("createTable"))
        return DataFrame._of("read", name=name)

    def createExternalTable(self, tableName: str, *arguments: Any, **options: Any) -> DataFrame:
        _check_allowed("createExternalTable", "Use createTable, with no path.")
        return self.createTable(tableName, *arguments, **options)

    def dropTempView(self, viewName: str) -> bool:
        return bool(request("dropView", name=[viewName]))

    def dropGlobalTempView(self, viewName: str) -> bool:
        return bool(request("dropView", name=[GLOBAL_TEMP, viewName]))

    def _care_for(self, command: str, name: str) -> str:
        """Snowflake looks after storage itself: this checks that the table exists, and leaves a note."""
        statement = node("cache", command=command, table=table_name(name))
        request("command", statement=statement, action=callsite.action("cacheTable"))
        return self.getTable(name).name

    def cacheTable(self, tableName: str, storageLevel: object = None) -> None:
        self._cached.add(self._care_for("CACHE TABLE", tableName))

    def uncacheTable(self, tableName: str) -> None:
        self._cached.discard(self._care_for("UNCACHE TABLE", tableName))

    def refreshTable(self, tableName: str) -> None:
        self._care_for("REFRESH TABLE", tableName)

    def recoverPartitions(self, tableName: str) -> None:
        self._care_for("RECOVER PARTITIONS", tableName)

    def isCached(self, tableName: str) -> bool:
        return self.getTable(tableName).name in self._cached

    def clearCache(self) -> None:
        self._cached.clear()

    def refreshByPath(self, path: str) -> None:
        """Nothing is cached, so there is nothing to refresh."""
