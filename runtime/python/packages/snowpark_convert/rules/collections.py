"""Snowflake counts an array's items from 0, and often takes the value before the array. Spark does neither."""

from snowpark_convert.findings import Unsafe
from snowpark_convert.templates import Action, Site, flagged, manual, same


def index(site: Site, name: str) -> int:
    value = site.constant(name)
    if not isinstance(value, int) or value < 0:
        raise Unsafe(f"{site.name} is converted only when its {name} is a constant of 0 or more.")
    return value


def array_slice(site: Site) -> str:
    start, end = index(site, "from_"), index(site, "to")
    return site.fill(f"F.slice({{array}}, {start + 1}, {max(end - start, 0)})")


def get(site: Site) -> str:
    if isinstance(site.constant("col2", in_lit=True), str):
        return site.fill("{col1:operand}[{col2:plain}]")
    return site.fill(f"F.get({{col1}}, {index(site, 'col2')})")


def array_sort(site: Site) -> str:
    ascending, nulls_first = (
        site.constant(name) if name in site else usual
        for name, usual in [("sort_ascending", True), ("nulls_first", False)]
    )
    if ascending:
        return site.fill("F.sort_array({array})" if nulls_first else "F.array_sort({array})")
    return site.fill("F.reverse(F.array_sort({array}))" if nulls_first else "F.sort_array({array}, False)")


def collected(site: Site, name: str) -> str:
    is_distinct = "is_distinct" in site and site.constant("is_distinct")
    return site.fill(f"F.collect_{'set' if is_distinct else 'list'}({{{name}}})")


def listagg(site: Site) -> str:
    joined = "F.array_join({items}, " + ("{delimiter})" if "delimiter" in site else '"")')
    return site.fill(joined, items=collected(site, "e"))


ONE_TYPE = "A Spark array has one type for all its items, and collect() gives a list where Snowpark gives JSON text."
FROM_ZERO = "Spark's array_position counts from 1, and gives 0 where Snowflake gives NULL."

COLLECTION_FUNCTIONS: dict[str, Action] = {
    "array_construct(*cols)": flagged("note", "F.array({cols})", ONE_TYPE),
    "array_construct_compact(*cols)": flagged("note", "F.array_compact(F.array({cols}))", ONE_TYPE),
    "array_agg collect_list(col, is_distinct?)": flagged("note", lambda site: collected(site, "col"), ONE_TYPE),
    "array_unique_agg collect_set(col)": flagged("note", "F.collect_set({col})", ONE_TYPE),
    "listagg(e, delimiter?, is_distinct?)": listagg,
    "array_size array_min array_max array_compact(array)": same,
    "array_distinct map_keys explode explode_outer(col)": same,
    "size(col)": "F.when({col:operand}.isNotNull(), F.size({col}))",
    "array_contains(variant, array)": flagged(
        "note",
        "F.array_contains({array}, {variant:column})",
        "Spark's array_contains takes the array first. It gives NULL, not false, for an array that holds a NULL.",
    ),
    "array_position(variant, array)": flagged(
        "note",
        'F.nullif(F.call_function("array_position", {array}, {variant}), F.lit(0)) - 1',
        FROM_ZERO,
    ),
    "array_slice(array, from_, to)": array_slice,
    "array_insert(array, pos, element)": lambda site: site.fill(
        f"F.array_insert({{array}}, {index(site, 'pos') + 1}, {{element:column}})"
    ),
    "array_append(array, element)": "F.array_append({array}, {element:column})",
    "array_prepend(array, element)": "F.array_prepend({array}, {element:column})",
    "array_remove(array, element)": 'F.call_function("array_remove", {array}, {element:literal})',
    "array_cat(array1, array2)": "F.concat({array1}, {array2})",
    "array_flatten(array)": "F.flatten({array})",
    "array_reverse(col)": "F.reverse({col})",
    "arrays_overlap array_union(array1, array2)": same,
    "array_intersection(array1, array2)": flagged(
        "check",
        "F.array_intersect({array1}, {array2})",
        "Spark's array_intersect drops duplicates; Snowflake's does not.",
    ),
    "array_except(source_array, array_of_elements_to_exclude, allow_duplicates?)": flagged(
        "check",
        "F.array_except({source_array}, {array_of_elements_to_exclude})",
        "Spark's array_except drops every copy of an item. Snowflake's subtracts them one for one.",
    ),
    "array_sort sort_array(array, sort_ascending?, nulls_first?)": array_sort,
    "array_to_string array_join(array, separator)": 'F.array_join({array}, {separator:plain}, "")',
    "array_generate_range(start, stop)": (
        "F.array_except(F.sequence({start}, F.greatest({start}, {stop})), F.array(F.greatest({start}, {stop})))"
    ),
    "sequence(start, stop, step?)": same,
    "get element_at(col1, col2)": get,
    "create_map(*cols)": same,
    "map_contains_key(value, col)": "F.map_contains_key({col}, {value:plain})",
    "map_cat map_concat(*cols)": "F.map_concat({cols})",
    "map_size(map_col)": "F.size({map_col})",
    "object_keys(obj)": flagged("check", "F.map_keys({obj})", "map_keys needs a map, and does not sort its keys."),
    "arrays_to_object map_from_arrays(keys, values)": "F.map_from_arrays({keys}, {values})",
    "object_construct object_construct_keep_null(*key_values)": flagged(
        "check",
        "F.named_struct({key_values})",
        "This OBJECT became a struct: its keys must be constants, and it keeps NULL values.",
    ),
    "struct(*cols)": same,
    "to_json(e)": flagged("check", same, "Spark's to_json keeps the order of fields, and leaves NULL fields out."),
    "json_extract_path_text(col, path)": lambda site: site.fill(
        "F.get_json_object({col}, {json_path})", json_path=repr(f"$.{site.constant('path', in_lit=True)}")
    ),
    "to_variant(e)": flagged("note", "{e:column}", "to_variant is dropped: Spark's values keep their own types."),
    "parse_json try_parse_json from_json get_path": manual("Use from_json with a schema, or get_json_object."),
    "flatten": manual("Use explode or posexplode in a select. Spark's flatten joins an array of arrays."),
    "arrays_zip typeof": manual("PySpark's function of this name gives another result."),
}
