from pyspark.sql import functions as F

employees = spark.table("employees")
teams = employees.groupBy("manager_id").agg(F.count("*").alias("reports"), F.avg("salary").alias("team_salary"))

managers = employees.join(teams, employees.employee_id == teams.manager_id).select("name", "reports", "team_salary")
managers.orderBy(F.col("reports").desc(), "name").show(5)

worker, boss = employees.alias("worker"), employees.alias("boss")
pairs = worker.join(boss, F.col("worker.manager_id") == F.col("boss.employee_id"), "left")
pairs.select("worker.name", F.col("boss.name").alias("boss")).show()
