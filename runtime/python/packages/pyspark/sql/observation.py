from typing import Any

from pyspark.errors import PySparkAssertionError, wrong_type


class Observation:
    """Named aggregates of a DataFrame. Spark gathers them during an action; here `get` sends a query of its own."""

    def __init__(self, name: str | None = None) -> None:
        if name is not None and not isinstance(name, str):
            raise wrong_type("name", "str", name)
        self._metrics: Any = None

    def _watch(self, metrics: Any) -> None:
        if self._metrics is not None:
            raise PySparkAssertionError("An Observation can be used with a DataFrame only once.", "REUSE_OBSERVATION")
        self._metrics = metrics

    @property
    def get(self) -> dict[str, Any]:
        if self._metrics is None:
            raise PySparkAssertionError("Pass the Observation to DataFrame.observe first.", "NO_OBSERVE_BEFORE_GET")
        return dict(self._metrics.first().asDict())
