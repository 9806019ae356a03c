from pyspark.sql import functions as F

people = spark.createDataFrame([(1, "Ann", None), (2, "Bo", 1), (3, "Cy", 1)], "id int, name string, boss int")
pets = spark.createDataFrame([(1, "cat"), (1, "eel"), (4, "yak")], "id int, pet string")
for how in ["inner", "left", "right_outer", "outer", "leftsemi", "anti"]:
    joined = people.join(pets, "id", how)
    joined.orderBy(*joined.columns).show()
people.join(pets, [people.id == pets.id, pets.pet != "eel"]).drop(pets.id).show()
print(people.crossJoin(F.broadcast(pets)).count())

worker, boss = people.alias("worker"), people.alias("boss")
pairs = worker.join(boss, F.col("worker.boss") == F.col("boss.id"), "left")
pairs.select("worker.name", F.col("boss.name").alias("reports_to")).orderBy("name").show()
