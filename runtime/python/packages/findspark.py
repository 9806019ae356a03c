"""Tutorials call this to put PySpark on the path, where ours is already."""


def init(*arguments: object, **named: object) -> None:
    pass
