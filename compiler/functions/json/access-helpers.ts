import { helper } from '../helpers.ts';
import { PARSE_JSON_DIFFERS } from './native.ts';
import { READ_JSON, WRITE_JSON } from './read-source.ts';

export const getJsonObject = helper({
  name: 'SPARK_GET_JSON_OBJECT',
  parameters: { JSON_TEXT: 'VARCHAR', PATH: 'VARCHAR' },
  returns: 'VARCHAR',
  why: `On Snowflake you would write TRY_PARSE_JSON(text):a.b[0]::VARCHAR. ${PARSE_JSON_DIFFERS}`,
  body: String.raw`${READ_JSON}${WRITE_JSON}
const STEP = /\[(\*|\s*\d+)\]|\s*(\.\*|\['\*'\])|\.\s*([^.[]+)|\s*\['\s*([^'?]+)'\]/y;
const EACH = { each: true };
const path = PATH.replace(/^\$/, '');
const steps = [];
for (let at = 0; at < path.length; at = STEP.lastIndex) {
  const match = STEP.exec(path);
  // Spark accepts a wildcard for a field's name, but it never finds anything.
  if (!match || match[2]) return null;
  steps.push(match[1] === '*' ? EACH : match[1] ? Number(match[1]) : match[3] || match[4]);
}
// Adds JSON texts to "out", and says whether the path led anywhere.
function follow(json, steps, style, out) {
  const [step, ...rest] = steps;
  const each = (steps, style, out) => json.filter((item) => follow(item, steps, style, out)).length;
  if (!steps.length) {
    if (style === 'flat' && Array.isArray(json)) return each(steps, style, out) > 0;
    return out.push(style === 'raw' && typeof json === 'string' ? json : writeJson(json)) > 0;
  }
  if (typeof step === 'string') {
    return isObject(json) && json.entries.some(([key, value]) => key === step && value !== null && follow(value, rest, style, out));
  }
  if (!Array.isArray(json)) return false;
  if (step !== EACH) return step < json.length && follow(json[step], rest, rest[0] === EACH ? 'quoted' : style, out);
  const items = [];
  const flattens = rest[0] === EACH;
  const found = flattens ? each(rest.slice(1), 'flat', items) : each(rest, style === 'flat' ? style : 'quoted', items);
  if (flattens || style === 'quoted' || found > 1) out.push('[' + items.join() + ']');
  else if (found) out.push(items.join());
  return found > 0;
}
const [json, out] = [readJson(JSON_TEXT, ACCESSOR_OPTIONS), []];
return path !== PATH && json !== undefined && follow(json, steps, 'raw', out) ? out.join(' ') : null;`,
});

export const jsonField = helper({
  name: 'SPARK_JSON_FIELD',
  parameters: { JSON_TEXT: 'VARCHAR', NAME: 'VARCHAR' },
  returns: 'VARCHAR',
  why: `On Snowflake you would write TRY_PARSE_JSON(text):name::VARCHAR. ${PARSE_JSON_DIFFERS}`,
  body: `${READ_JSON}${WRITE_JSON}
const json = readJson(JSON_TEXT, ACCESSOR_OPTIONS);
const entry = isObject(json) && json.entries.filter(([key, value]) => key === NAME && value !== null).pop();
return !entry ? null : typeof entry[1] === 'string' ? entry[1] : writeJson(entry[1]);`,
});

export const jsonKeys = helper({
  name: 'SPARK_JSON_OBJECT_KEYS',
  parameters: { JSON_TEXT: 'VARCHAR' },
  returns: 'ARRAY',
  why: `On Snowflake you would write OBJECT_KEYS(TRY_PARSE_JSON(text)). ${PARSE_JSON_DIFFERS}`,
  body: `${READ_JSON}
const json = readJson(JSON_TEXT, ACCESSOR_OPTIONS);
return isObject(json) ? json.entries.map(([key]) => key) : undefined;`,
});

export const jsonLength = helper({
  name: 'SPARK_JSON_ARRAY_LENGTH',
  parameters: { JSON_TEXT: 'VARCHAR' },
  returns: 'FLOAT',
  why: 'On Snowflake you would write ARRAY_SIZE(TRY_PARSE_JSON(text)). That also counts the items of malformed JSON such as [1,,2].',
  body: `${READ_JSON}
const json = readJson(JSON_TEXT, ACCESSOR_OPTIONS);
return Array.isArray(json) ? json.length : null;`,
});
