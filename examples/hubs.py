import csv
from pathlib import Path

from pyflink.table import EnvironmentSettings, TableEnvironment

flink = TableEnvironment.create(EnvironmentSettings.in_batch_mode())
flink.get_config().set("pipeline.jars", Path("sql/target/kcenter-sql.jar").resolve().as_uri())
flink.create_java_temporary_function("K_CENTER", "io.kcenter.sql.KCenterAggregate")

with open("examples/towns.csv", encoding="utf-8") as file:
    towns = [(row["name"], float(row["lon"]), float(row["lat"])) for row in csv.DictReader(file)]
flink.create_temporary_view("towns", flink.from_elements(towns, ["name", "lon", "lat"]))

hubs = flink.execute_sql("""
    SELECT c.id, h.answer.radius
    FROM (SELECT K_CENTER(name, ARRAY[lon, lat], 3, 'haversine', 0.1, 'refined') AS answer FROM towns) h
    CROSS JOIN UNNEST(h.answer.centers) AS c""")
for name, radius in hubs.collect():
    print(f"{name}: {radius:.0f} m")
