from pyspark.sql import functions as F

df = spark.createDataFrame([(1, "ant", 1.5), (2, None, None), (7, "Bee", -2.0)], "n int, s string, d double")
df.select(df.n + 1, 10 - df.n, df.n * df.d, df.n / 2, df.n % 2, df.n**2, -df.n).show()
df.select(df.n == 2, df.n != 2, (df.n > 1) & (df.d < 0), (df.n > 1) | df.s.isNull(), ~(df.n <= 1)).show()
df.select(df.n.between(2, 7), df.n.isin(1, 7), df.s.isin(["ant"]), df.s.eqNullSafe(None), df["s"].isNotNull()).show()
df.select(df.s.startswith("a"), df.s.contains("e"), df.s.like("_n%"), df.s.substr(2, 2), df.s[1:2]).show()
df.select(df.d.cast("int"), F.col("n").cast("string").alias("text"), F.lit(None), F.lit(1.5), F.expr("n + 1")).show()
df.select(F.when(df.n == 1, "one").when(df.n == 2, "two"), F.when(df.d > 0, df.n).otherwise(0).alias("k")).show()
df.select(F.upper("s"), F.concat_ws("-", "s", "n"), F.coalesce("s", F.lit("?")), F.round("d"), F.lpad("s", 5, "*")).show()
print(F.col("a") + 1, F.col("a").alias("b"), F.upper("s"))
