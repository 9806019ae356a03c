"""Methods about where and how Spark keeps rows. Snowflake sees to that itself, so none changes a result."""

from typing import Any, NoReturn, Self

from pyspark.context import refuse_rdd
from pyspark.errors import unsupported
from pyspark.sql.dataframe.base import Frame
from pyspark.storagelevel import StorageLevel
from sparkflake import callsite


def refuse_streaming(name: str) -> NoReturn:
    suggestion = (
        "Snowpark Connect has no streaming either. Use a batch query; Snowflake has streams and dynamic tables."
    )
    raise unsupported(f"{name} (Structured Streaming)", suggestion, "STREAMING_NOT_SUPPORTED")


class Physical(Frame):
    isStreaming = False
    storageLevel = StorageLevel.NONE

    def hint(self, name: str, *parameters: object) -> Self:
        return self._then("hint", name=name)

    def repartition(self, numPartitions: object = None, *cols: object) -> Self:
        return self.hint("repartition")

    def repartitionByRange(self, numPartitions: object = None, *cols: object) -> Self:
        return self.hint("repartitionByRange")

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

    @property
    def rdd(self) -> NoReturn:
        refuse_rdd("DataFrame.rdd")

    @property
    def writeStream(self) -> NoReturn:
        refuse_streaming("DataFrame.writeStream")

    def withWatermark(self, *arguments: Any) -> NoReturn:
        refuse_streaming("DataFrame.withWatermark")

    def dropDuplicatesWithinWatermark(self, *arguments: Any) -> NoReturn:
        refuse_streaming("DataFrame.dropDuplicatesWithinWatermark")
