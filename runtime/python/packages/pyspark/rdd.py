from pyspark.refusals import refused


class RDD:
    """Here so that imports and annotations work."""

    __init__ = refused("The RDD API", "RDD_NOT_SUPPORTED")
