from typing import TYPE_CHECKING, Any, Self

from pyspark.conf import SparkConf, conf_text

if TYPE_CHECKING:
    from pyspark.sql.session import SparkSession


class Builder:
    __module__, __qualname__ = "pyspark.sql.session", "SparkSession.Builder"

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
        from pyspark.sql.session import SparkSession

        session = SparkSession.active()
        for key, value in self._options.items():
            session.conf.set(key, value)
        return session

    create = getOrCreate


class NewBuilder:
    """Each use of `SparkSession.builder` starts afresh."""

    def __get__(self, instance: object, owner: type) -> Builder:
        return Builder()
