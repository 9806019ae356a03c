import type { Typed } from '../../analyze/typed.ts';
import { everyPart, standardJson, type Json } from '../../formats/json-tree.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call } from '../../snowflake/build.ts';
import { javaNumberText } from '../../types/number-text.ts';
import { constantText } from '../constants.ts';

/** Why text that is not a constant goes through a helper. */
export const PARSE_JSON_DIFFERS =
  "Snowflake's TRY_PARSE_JSON sorts keys, reads 1.0 as 1 and accepts some malformed JSON, and Spark does not.";

const isPlainText = (text: string): boolean => !/[^ -\ud7ff]/.test(text);

function survives(part: Json): boolean {
  switch (part.kind) {
    case 'object':
      return part.entries.every(
        ([key], index) => key && isPlainText(key) && (index === 0 || part.entries[index - 1]![0] < key),
      );
    case 'array':
      return part.items.every(({ kind }) => kind !== 'null');
    case 'integer':
      return part.text.length <= 38 && part.text !== '-0';
    case 'float':
      return /^[^eE]*[1-9]$/.test(part.text) && javaNumberText(Number(part.text)) === part.text;
    default:
      return isPlainText(part.text);
  }
}

export function constantJson(json: Typed): Json | undefined {
  const text = constantText(json);
  return text === undefined ? undefined : standardJson(text);
}

/** Whether the argument is a constant that comes through Snowflake's own parser as it does through Spark's. */
export function parsesAlike(json: Typed): boolean {
  const tree = constantJson(json);
  return !!tree && tree.kind !== 'null' && everyPart(tree, survives);
}

export const parsed = (json: Sql, isConstant = true): Sql =>
  isConstant ? call('PARSE_JSON', json) : call('TRY_PARSE_JSON', json, 'd');
