class Broadcast:
    """A UDF carries every value that it uses, so this only holds one."""

    def __init__(self, value: object) -> None:
        self.value = value

    def unpersist(self, blocking: bool = False) -> None:
        """There are no copies to drop."""

    destroy = unpersist
