import { expect } from 'vitest';
import { runtime } from '../runtime/helpers.ts';

/** Converts a file, and checks that converting the result changes nothing. */
export async function convert(text: string, path = 'job.py') {
  const [first] = await runtime.convert([{ path, text }]);
  const [second] = await runtime.convert([{ path, text: first!.text }]);
  expect(second!.text).toBe(first!.text);
  return first!;
}

const PRELUDE = `import pandas as pd
import snowflake.snowpark.functions as F
from snowflake.snowpark import Session, Window
from snowflake.snowpark.types import FloatType, StringType
def job(session: Session):
  df, other = session.range(1), session.range(2)
`;

/** Converts lines in which `session`, `df` and `other` are Snowpark's. Gives the code without comments of ours. */
export async function converted(lines: string) {
  const { text, findings, error } = await convert(PRELUDE + lines.replace(/^/gm, '  '));
  expect(error).toBeUndefined();
  const body = text.slice(text.indexOf('session.range(2)\n') + 17).replace(/^ {2}/gm, '');
  return {
    code: body.replace(/^ *# TODO\(sparkflake\).*\n( *# {3}.*\n)*/gm, ''),
    levels: findings.map(({ level }) => level).filter((level) => level !== 'note'),
  };
}
