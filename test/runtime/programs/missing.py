df = spark.createDataFrame(
    [(1, "a", 1.5, True), (None, None, float("nan"), None), (4, "b", None, False), (None, None, None, None)],
    "n int, s string, d double, b boolean",
)
df.dropna().show()
df.na.drop("all").show()
df.dropna(thresh=3).show()
df.dropna(subset=["N"]).show()
df.fillna(2.7).show()
df.na.fill({"s": "?", "b": False, "n": 0}).show()
df.fillna("none", ["s", "n"]).printSchema()
df.replace({"a": "A", "b": None}).replace([1, 4], [10, 40], "n").show()
