from typing import ClassVar


class StorageLevel:
    """Accepted by `persist`, which leaves caching to Snowflake."""

    NONE: ClassVar["StorageLevel"]
    MEMORY_AND_DISK_DESER: ClassVar["StorageLevel"]

    def __init__(
        self, useDisk: bool, useMemory: bool, useOffHeap: bool, deserialized: bool, replication: int = 1
    ) -> None:
        self.useDisk = useDisk
        self.useMemory = useMemory
        self.useOffHeap = useOffHeap
        self.deserialized = deserialized
        self.replication = replication

    def __eq__(self, other: object) -> bool:
        return isinstance(other, StorageLevel) and vars(self) == vars(other)

    def __repr__(self) -> str:
        return f"StorageLevel({', '.join(map(str, vars(self).values()))})"

    def __str__(self) -> str:
        places = {"Disk": self.useDisk, "Memory": self.useMemory, "OffHeap": self.useOffHeap}
        form = "Deserialized" if self.deserialized else "Serialized"
        return " ".join([*(place for place, used in places.items() if used), form, f"{self.replication}x Replicated"])


_COPIES = {"DISK_ONLY": 3, "MEMORY_ONLY": 2, "MEMORY_AND_DISK": 2, "MEMORY_AND_DISK_DESER": 1, "OFF_HEAP": 1, "NONE": 1}

for _name, _most in _COPIES.items():
    _off_heap = _name == "OFF_HEAP"
    _flags = "DISK" in _name or _off_heap, "MEMORY" in _name or _off_heap, _off_heap, "DESER" in _name
    for _copies in range(1, _most + 1):
        setattr(StorageLevel, _name if _copies == 1 else f"{_name}_{_copies}", StorageLevel(*_flags, _copies))
