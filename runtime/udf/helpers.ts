/** Python that a UDF's text includes when it needs it. The user's function then sees, and gives, what it would in Spark. */
export const PYTHON_HELPERS = {
  // The user's code may bind the plain names to something else, as `from datetime import datetime` does.
  _datetime: 'import datetime as _datetime',
  _decimal: 'import decimal as _decimal',

  spark_files: `class spark_files:
    """Spark puts a job's files in the working folder, and its modules on the path."""
    @staticmethod
    def add(files):
        import os, shutil, sys, tempfile
        os.chdir(tempfile.mkdtemp())
        if staged := sys._xoptions.get("snowflake_import_directory"):
            shutil.copytree(staged, ".", dirs_exist_ok=True)
        for name, content in files.items():
            with open(name, "wb") as file:
                file.write(content)
        sys.path[:0] = [os.path.abspath(name) for name in [".", *os.listdir()] if name == "." or name.endswith(".zip")]
    get = staticmethod(lambda name: name)
    getRootDirectory = staticmethod(lambda: ".")`,

  spark_row: `class spark_row(tuple):
    """Spark passes a struct as a tuple with named fields."""
    def __new__(cls, *values, **fields):
        row = tuple.__new__(cls, values or fields.values())
        row.__fields__ = list(fields)
        return row
    def __getitem__(self, key):
        return tuple.__getitem__(self, self.__fields__.index(key) if isinstance(key, str) else key)
    def __getattr__(self, name):
        if name not in self.__fields__:
            raise AttributeError(name)
        return self[name]
    def __repr__(self):
        return f"Row({', '.join(f'{name}={value!r}' for name, value in self.asDict().items())})"
    def __contains__(self, name):
        return name in self.__fields__
    def asDict(self, recursive=False):
        def plain(value):
            if isinstance(value, dict):
                return {key: plain(item) for key, item in value.items()}
            if isinstance(value, list):
                return [plain(item) for item in value]
            return value.asDict(True) if isinstance(value, spark_row) else value
        return dict(zip(self.__fields__, map(plain, self) if recursive else self))`,

  spark_rows: `def spark_rows(table):
    """A table function's rows come from eval, and then from terminate."""
    terminate = getattr(table, "terminate", list)
    return lambda *arguments: [*(table.eval(*arguments) or []), *(terminate() or [])]`,

  spark_only: `def spark_only(kinds, value):
    """Spark turns a result of another type into NULL."""
    return value if isinstance(value, kinds) else None`,

  spark_integer: `def spark_integer(value, bits):
    """Spark keeps the low bits of an int, and turns any other result into NULL."""
    if not isinstance(value, int) or isinstance(value, bool) or not -2**63 <= value < 2**63:
        return None
    return (value + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)`,

  spark_decimal: `def spark_decimal(value, precision, scale):
    """Spark rounds a Decimal half up, and turns one that is too large, or any other result, into NULL."""
    if not isinstance(value, _decimal.Decimal):
        return None
    context = _decimal.Context(precision, _decimal.ROUND_HALF_UP, traps=[])
    rounded = context.quantize(value, _decimal.Decimal(f"1e{-scale}"))
    return None if rounded.is_nan() else rounded`,

  spark_string: `def spark_string(value):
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
    return str(value).lower() if isinstance(value, bool) else str(value)`,

  spark_fields: `def spark_fields(value, *names):
    """Spark takes a struct from a tuple, a list, a dict or an object."""
    if not isinstance(value, (tuple, list)):
        return [(value if isinstance(value, dict) else vars(value)).get(name) for name in names]
    if len(value) != len(names):
        raise ValueError(f"The struct needs {len(names)} fields, and got {len(value)}.")
    return value`,
} as const;

/** The helpers that `code` mentions, and those that they mention, in the order above. */
export function helpersFor(code: string): string[] {
  const mentions = (text: string, name: string) => new RegExp(`(?<![\\w.])${name}\\b`).test(text);
  const used = Object.entries(PYTHON_HELPERS).filter(([name]) => mentions(code, name));
  const all = [code, ...used.map(([, text]) => text)].join('\n');
  return Object.entries(PYTHON_HELPERS).flatMap(([name, text]) => (mentions(all, name) ? [text] : []));
}
