df = spark.createDataFrame(
    [(1, "Zoë", "a line that is longer than twenty characters"), (22, "世界", "tab\there\nnew line"), (333, None, "")],
    "id int, name string, note string",
)
df.show()
df.show(truncate=False)
df.show(truncate=3)
df.show(2, 8)
df.show(1)
df.show(0)
df.show(2, vertical=True)
df.show(vertical=True, truncate=False)
df.limit(0).show()
df.limit(0).show(vertical=True)
print("between", end=" ")
df.select().show()
