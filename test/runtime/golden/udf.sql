CREATE OR REPLACE TEMPORARY FUNCTION py_provider(email VARCHAR)
RETURNS VARCHAR LANGUAGE PYTHON IMMUTABLE
RUNTIME_VERSION = '3.14' HANDLER = 'spark_handler'
AS $$
import re

DOMAIN = re.compile('@(\\w+)')

def provider(email):
    # Some customers have no address.
    found = DOMAIN.search(email or "")
    return found and found[1]

def spark_handler(email):
    result = provider(email)
    return spark_string(result)

def spark_string(value):
    """Spark turns any result into text, as Java writes it."""
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, float):
        if value == 0 or 1e-3 <= abs(value) < 1e7:
            return repr(value)
        text = next((t for n in range(1, 17) if float(t := f"{value:.{n}E}") == value), "NaN")
        digits, _, power = text.partition("E")
        return f"{digits}E{int(power)}" if power else text.replace("INF", "Infinity")
    part = lambda item: "null" if item is None else spark_string(item)
    if isinstance(value, list):
        return "[" + ", ".join(map(part, value)) + "]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{part(key)}={part(item)}" for key, item in value.items()) + "}"
    return str(value).lower() if isinstance(value, bool) else str(value)
$$;

SELECT py_provider(email) AS provider, COUNT(*) AS count
FROM customers
GROUP BY provider
LIMIT 21;
