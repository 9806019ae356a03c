from pyspark.sql import functions as F

df = spark.createDataFrame([("b", 2, 1.0), ("a", 1, None), ("a", 3, 2.5), (None, 3, 2.5)], ["k", "n", "x"])
df.withColumn("n", df.n * 10).withColumn("m", F.lit("new")).withColumnRenamed("x", "y").show()
df.drop("x", "absent").toDF("key", "number").selectExpr("key", "number + 1 AS next").where("next > 2").show()
df.orderBy("k", F.desc("n")).show()
df.sort(["n", "k"], ascending=[False, True]).limit(3).show()
df.orderBy(df.k.asc_nulls_last(), "n").offset(1).show()
df.select("n", "x").distinct().orderBy("n").show()
df[df.n > 2][["k", "n"]].transform(lambda frame, by: frame.filter(frame.n >= by), 3).show()
print(df.count(), df.columns, df.first(), df.head(1), df.take(2), df.tail(1), df.isEmpty(), df.limit(0).first())

other = spark.createDataFrame([(3, "a"), (9, "z")], ["n", "k"])
df.select("k", "n").unionByName(other).orderBy("k", "n").show()
df.unionByName(other, allowMissingColumns=True).orderBy("k", "n", "x").show()
df.select("n").intersect(other.select("n")).show()
df.select("n").subtract(other.select("n")).orderBy("n").show()
spark.range(2).union(spark.range(10, 0, -4)).orderBy("id").show()
