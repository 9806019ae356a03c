from pyspark.errors import AnalysisException, ParseException

df = spark.createDataFrame([(1, "it's"), (2, "b")], ["id", "word"])
df.createOrReplaceTempView("words")
spark.sql("SELECT word, id * 2 AS twice FROM words").filter("twice > 2").show()
spark.sql("SELECT id FROM words WHERE word = :word", args={"word": "it's"}).show()
spark.sql("SELECT {column} FROM {frame} WHERE id > ?", [1], column=df.word, frame=df).show()
print(spark.table("words").count(), spark.catalog.tableExists("words"), spark.catalog.dropTempView("words"))

for attempt in [
    lambda: spark.table("words"),
    lambda: df.select("wrod"),
    lambda: df["wrod"],
    lambda: spark.sql("SELECT FROM WHERE ("),
    lambda: df.filter("id >"),
]:
    try:
        attempt()
    except ParseException as error:
        print("parse", error.getErrorClass())
    except AnalysisException as error:
        print("analysis", error.getErrorClass().split(".")[0])
