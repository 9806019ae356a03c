import re

from snowpark_convert.findings import Unsafe
from snowpark_convert.source import string_code
from snowpark_convert.templates import Action, Handler, Site, flagged, manual, same

SPELLINGS = {
    "year": "y yy yyy yyyy yr years yrs",
    "quarter": "q qtr qtrs quarters",
    "month": "mm mon mons months",
    "week": "w wk weekofyear woy wy weeks",
    "day": "d dd days dayofmonth",
    "hour": "h hh hr hours hrs",
    "minute": "m mi min minutes mins",
    "second": "s sec seconds secs",
    "dayofweek": "weekday dow dw",
    "dayofyear": "yearday doy dy",
    "epoch_second": "epoch epoch_seconds",
}
UNITS = {spelling: unit for unit, others in SPELLINGS.items() for spelling in [unit, *others.split()]}


def clock_difference(unit: str, seconds: int) -> str:
    end, start = (f'F.unix_timestamp(F.date_trunc("{unit}", {{{name}}}))' for name in ("col2", "col1"))
    return f'(({end} - {start}) / {seconds}).cast("long")'


# Snowflake counts the boundaries that lie between the two values, not whole units.
YEARS = "F.year({col2}) - F.year({col1})"
DIFFERENCES = {
    "year": YEARS,
    "quarter": f"({YEARS}) * 4 + F.quarter({{col2}}) - F.quarter({{col1}})",
    "month": f"({YEARS}) * 12 + F.month({{col2}}) - F.month({{col1}})",
    "week": '(F.datediff(F.date_trunc("week", {col2}), F.date_trunc("week", {col1})) / 7).cast("long")',
    "day": "F.datediff({col2}, {col1})",
    "hour": clock_difference("hour", 3600),
    "minute": clock_difference("minute", 60),
    "second": 'F.unix_timestamp({col2:operand}.cast("timestamp")) - F.unix_timestamp({col1:operand}.cast("timestamp"))',
}

# Not date_add or add_months, which would cut a timestamp down to its date.
ADDITIONS = {
    **{
        unit: f"{{col2:operand}} + F.make_interval({unit}s={{col1:column}})"
        for unit in ("year", "month", "week", "day")
    },
    "quarter": "{col2:operand} + F.make_interval(months={col1:operand} * 3)",
    **{
        unit: f'{{col2:operand}}.cast("timestamp") + F.make_interval({keyword}={{col1:column}})'
        for unit, keyword in [("hour", "hours"), ("minute", "mins"), ("second", "secs")]
    },
}

DAY_OF_WEEK = "F.dayofweek({e}) - 1"
PARTS = {
    **{unit: f"F.{unit}({{e}})" for unit in ("year", "quarter", "month", "hour", "minute", "second", "dayofyear")},
    "week": "F.weekofyear({e})",
    "day": "F.dayofmonth({e})",
    "dayofweek": DAY_OF_WEEK,
    "epoch_second": "F.unix_timestamp({e})",
}

TRUNCATIONS = {unit: f'F.date_trunc("{unit}", {{expr}})' for unit in DIFFERENCES}


def by_unit(templates: dict[str, str]) -> Handler:
    def handler(site: Site) -> str:
        unit = UNITS.get(str(site.constant("part")).lower(), "")
        if unit not in templates:
            raise Unsafe(f"{site.name} is converted only for the units {', '.join(templates)}.")
        return site.fill(templates[unit])

    return handler


# Each element of a Snowflake format, and the Java pattern that writes it. The longest come first.
ELEMENTS = {
    **{"TZH:TZM": "xxx", "TZHTZM": "xx", "YYYY": "yyyy", "MMMM": "MMMM", "HH24": "HH", "HH12": "hh", "MON": "MMM"},
    **{"FF3": "SSS", "FF6": "SSSSSS", "YY": "yy", "MM": "MM", "DD": "dd", "DY": "EEE", "HH": "HH", "MI": "mm"},
    **{"SS": "ss", "AM": "a", "PM": "a"},
}
ELEMENT = re.compile("|".join([*ELEMENTS, r'"[^"\']*"', r"[-/:., T]"]), re.I)


def java_pattern(site: Site, name: str, reads: bool) -> str:
    written = str(site.constant(name))
    elements = ELEMENT.findall(written)
    if "".join(elements) != written or not any(each.upper() in ELEMENTS for each in elements):
        raise Unsafe(f"The format of {site.name} is not converted: it has elements that Spark's date patterns lack.")
    parts = [ELEMENTS.get(each.upper()) or re.sub(r'^"?(T|.*(?="))"?$', r"'\1'", each, flags=re.I) for each in elements]
    if reads and "yy" in parts:
        site.report("check", "Spark reads a two-digit year as 2000 to 2099, and Snowflake as 1970 to 2069.")
    if reads and re.search(r"[-/. ]", written) and not re.search(r"YYMM|MMDD|DDMM|HH\d*MI", written, re.I):
        # Snowflake also reads 1/2/2024, which Spark's MM/dd would not.
        parts = [part[0] if part in ("MM", "dd", "HH", "hh") else part for part in parts]
    pattern = "".join(parts)
    return f'"{pattern}"' if "\\" not in pattern else string_code(pattern)


def formatted(template: str, name: str, reads: bool = False) -> Handler:
    return lambda site: site.fill(template, pattern=java_pattern(site, name, reads))


GUESSES = "If this reads text, Spark takes only ISO dates and gives NULL for the rest, where Snowflake guesses."
ADDED = "F.add_months({date_or_timestamp}, {number_of_months})"

DATE_FUNCTIONS: dict[str, Action] = {
    "year quarter month day dayofmonth dayofyear weekofyear hour minute second(e)": same,
    "current_date current_timestamp()": same,
    "getdate systimestamp()": "F.current_timestamp()",
    "last_day(expr)": same,
    "dayofweek(e)": flagged("note", DAY_OF_WEEK, "Snowflake counts weekdays from Sunday = 0, and Spark from 1."),
    "dayname(e)": 'F.date_format({e}, "EEE")',
    "monthname(e)": 'F.date_format({e}, "MMM")',
    "date_part(part, e)": by_unit(PARTS),
    "date_trunc(part, expr)": flagged(
        "check", by_unit(TRUNCATIONS), "Spark's date_trunc always gives a timestamp. If the input is a date, cast back."
    ),
    "datediff(part, col1, col2)": flagged(
        "note", by_unit(DIFFERENCES), "Spark's datediff has no unit, and takes the end before the start."
    ),
    "daydiff(col1, col2)": "F.datediff({col1}, {col2})",
    "dateadd(part, col1, col2)": by_unit(ADDITIONS),
    "date_add(col, num_of_days)": "{col:operand} + F.make_interval(days={num_of_days:column})",
    "date_sub(col, num_of_days)": "{col:operand} - F.make_interval(days={num_of_days:column})",
    "add_months(date_or_timestamp, number_of_months)": flagged(
        "check",
        f"F.when(F.to_date({{date_or_timestamp}}) == F.last_day({{date_or_timestamp}}), F.last_day({ADDED}))"
        f".otherwise({ADDED})",
        "A month's last day stays one, as in Snowflake. But Spark's add_months drops a timestamp's time of day.",
    ),
    "months_between(date1, date2)": "F.round(F.months_between({date1}, {date2}), 6)",
    "next_day(date, day_of_week)": lambda site: site.fill(
        "F.next_day({date}, {day})", day=string_code(str(site.constant("day_of_week")).strip()[:2])
    ),
    "date_from_parts(y, m, d)": flagged(
        "check",
        "F.make_date({y:column}, {m:column}, {d:column})",
        "Snowflake rolls a month or day that is out of range over into the next. Spark gives NULL.",
    ),
    "to_date to_timestamp to_timestamp_ntz to_timestamp_ltz(e)": flagged("check", same, GUESSES),
    "to_date(e, fmt)": formatted("F.to_date({e}, {pattern})", "fmt", reads=True),
    "to_timestamp to_timestamp_ltz(e, fmt)": formatted("F.to_timestamp({e}, {pattern})", "fmt", reads=True),
    "to_timestamp_ntz(e, fmt)": formatted("F.to_timestamp_ntz({e}, F.lit({pattern}))", "fmt", reads=True),
    "to_char to_varchar(c)": flagged(
        "check", '{c:operand}.cast("string")', "Spark writes timestamps and floats as other text than Snowflake does."
    ),
    "to_char to_varchar(c, format)": formatted("F.date_format({c}, {pattern})", "format"),
    "date_format(c, fmt)": formatted("F.date_format({c}, {pattern})", "fmt"),
    "unix_timestamp(e)": 'F.unix_timestamp({e:operand}.cast("timestamp"))',
    "from_utc_timestamp to_utc_timestamp(e, tz)": same,
    "convert_timezone(target_timezone, source_time, source_timezone)": (
        "F.convert_timezone({source_timezone:column}, {target_timezone:column}, {source_time})"
    ),
    "make_interval from_unixtime window localtimestamp": manual("PySpark's function of this name has other arguments."),
    "to_time time_from_parts current_time": manual("Spark 3.5 has no TIME type. Keep the time as text or seconds."),
}
