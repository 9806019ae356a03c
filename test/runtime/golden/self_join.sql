WITH teams AS (
  SELECT manager_id, COUNT(*) AS reports, AVG(salary::FLOAT) AS team_salary
  FROM employees
  GROUP BY manager_id
)
SELECT employees.name, teams.reports, teams.team_salary
FROM employees
JOIN teams ON employees.employee_id = teams.manager_id
ORDER BY teams.reports DESC, employees.name NULLS FIRST
LIMIT 6;

SELECT worker.name, boss.name AS boss
FROM employees AS worker
LEFT JOIN employees AS boss ON worker.manager_id = boss.employee_id
LIMIT 21;
