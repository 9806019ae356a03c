df = spark.sql("""
    SELECT * FROM VALUES
      (1, 'Tea, "green"', 2.5D, 1.50, DATE '2024-01-31', TIMESTAMP '2024-01-31 13:14:15.123456', true, 'a/b'),
      (2, '', 1E10, NULL, NULL, NULL, NULL, 'a/b'),
      (3, NULL, NULL, -0.25, DATE '1969-12-31', TIMESTAMP '1970-01-01 00:00:00', false, NULL)
    AS t(id, Name, score, price, sold, at, paid, shop)
""").coalesce(1)
nested = spark.sql("""
    SELECT 9007199254740993L AS big, 0.1F AS small, X'6869' AS bytes, TIMESTAMP_NTZ '2024-03-10 02:30:00' AS wall,
      array(DATE '2024-01-31', NULL) AS days, map('k', array(1.5D)) AS m,
      named_struct('z', TIMESTAMP '2024-01-31 01:02:03', 'a', CAST(NULL AS INT)) AS s
""")


def written(title, write, read):
    check(title, lambda: write(at(title)) or read(at(title)))


written("csv", lambda path: df.write.csv(path, header=True), spark.read.text)
check("csv again", lambda: spark.read.csv(at("csv"), header=True, inferSchema=True))
written("csv options", lambda path: df.write.csv(path, sep="|", nullValue="NA", quoteAll=True, dateFormat="dd.MM.yy", compression="gzip"), spark.read.text)
written("json", df.write.json, spark.read.text)
check("json again", lambda: spark.read.json(at("json")))
written("nested json", nested.write.json, spark.read.text)
written("text", df.select("Name").write.text, spark.read.text)
written("parquet", df.write.parquet, spark.read.parquet)
written("nested parquet", nested.write.save, spark.read.load)
check("some columns", lambda: spark.read.schema("NAME STRING, more INT").parquet(at("parquet")))
check("another type", lambda: spark.read.schema("id STRING").parquet(at("parquet")))
written("no rows", df.limit(0).write.parquet, spark.read.parquet)
written("nested csv", nested.write.csv, spark.read.text)
written("wide text", df.write.text, spark.read.text)

ids = df.select("id")
written("modes", ids.write.parquet, spark.read.parquet)
written("modes", ids.write.parquet, spark.read.parquet)
written("modes", ids.write.mode("ignore").parquet, spark.read.parquet)
written("modes", ids.where("id = 1").write.mode("append").parquet, spark.read.parquet)
written("modes", ids.where("id = 2").write.mode("overwrite").parquet, spark.read.parquet)

ids.withColumn("more", F.lit("x")).write.parquet(at("wider"))
check("two folders", lambda: spark.read.parquet(at("modes"), at("wider")))
check("merged", lambda: spark.read.option("mergeSchema", True).parquet(at("modes"), at("wider")))

parts = df.select("shop", "id", "sold")
written("parts", parts.write.partitionBy("shop", "sold").json, spark.read.json)
check("in the files", lambda: spark.read.text(at("parts/shop=a%2Fb")))
dynamic = parts.where("id = 1").withColumn("id", F.lit(9)).write.partitionBy("shop", "sold").option("partitionOverwriteMode", "dynamic")
written("parts", dynamic.mode("overwrite").json, spark.read.json)
