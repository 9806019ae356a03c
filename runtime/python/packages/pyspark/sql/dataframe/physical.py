"""Methods about where and how Spark keeps rows. Snowflake sees to that itself, so none changes a result."""

from typing import Self

from pyspark.refusals import refused
from pyspark.sql.dataframe.base import Frame
from pyspark.storagelevel import StorageLevel
from sparkflake import callsite
from sparkflake.bridge import request


class Physical(Frame):
    isStreaming = False
    storageLevel = StorageLevel.NONE

    def hint(self, name: str, *parameters: object) -> Self:
        return self._then("hint", name=name)

    def repartition(self, numPartitions: object = None, *cols: object) -> Self:
        return self._spread("repartition", [numPartitions, *cols])

    def repartitionByRange(self, numPartitions: object = None, *cols: object) -> Self:
        return self._spread("repartitionByRange", [numPartitions, *cols])

    def _spread(self, method: str, arguments: list[object]) -> Self:
        for name in arguments:
            if isinstance(name, str):
                self._check_name(name)
        return self.hint(method)

    def coalesce(self, numPartitions: int) -> Self:
        return self.hint("coalesce")

    def persist(self, storageLevel: StorageLevel = StorageLevel.MEMORY_AND_DISK_DESER) -> Self:
        callsite.note(
            "CACHE_IGNORED",
            "Nothing is cached here: each action computes the DataFrame again.",
            "To keep a result, such as one with random values, save it with write.saveAsTable().",
        )
        self.storageLevel = storageLevel
        return self

    def cache(self) -> Self:
        return self.persist()

    def unpersist(self, blocking: bool = False) -> Self:
        self.storageLevel = StorageLevel.NONE
        return self

    def checkpoint(self, eager: bool = True) -> Self:
        return self.hint("checkpoint")

    localCheckpoint = checkpoint

    @property
    def is_cached(self) -> bool:
        return self.storageLevel != StorageLevel.NONE

    def isLocal(self) -> bool:
        return bool(request("isLocal", id=self._id))

    def inputFiles(self) -> list[str]:
        return list(request("inputFiles", id=self._id))

    rdd = property(refused("DataFrame.rdd", "RDD_NOT_SUPPORTED"))
    toJSON = refused("DataFrame.toJSON, which gives an RDD,", "RDD_NOT_SUPPORTED")
    writeStream = property(refused("DataFrame.writeStream", "STREAMING_NOT_SUPPORTED"))
    withWatermark = refused("DataFrame.withWatermark", "STREAMING_NOT_SUPPORTED")
    dropDuplicatesWithinWatermark = refused("DataFrame.dropDuplicatesWithinWatermark", "STREAMING_NOT_SUPPORTED")
    mapInArrow = refused("DataFrame.mapInArrow", "ITERATOR_UDF_NOT_SUPPORTED")
    mapInPandas = refused("DataFrame.mapInPandas", "ITERATOR_UDF_NOT_SUPPORTED")
    pandas_api = to_koalas = to_pandas_on_spark = refused("The pandas API on Spark", "PANDAS_API_NOT_SUPPORTED")
