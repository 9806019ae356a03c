import { quoteIfNeeded } from '../../compiler/types/names.ts';
import type { Language } from '../../runtime/outcome.ts';

/** A program that shows a table. Each part of `name` is as Spark knows it. */
export function sourceToRead(language: Language, name: readonly string[]): string {
  if (language === 'snowflake-sql') {
    const parts = name.map((part) => (/^[a-z_]\w*$/i.test(part) ? part : `"${part.replaceAll('"', '""')}"`));
    return `SELECT * FROM ${parts.join('.')}\n`;
  }
  const sparkName = name.map(quoteIfNeeded).join('.');
  return language === 'pyspark'
    ? `display(spark.table(${JSON.stringify(sparkName)}))\n`
    : `SELECT * FROM ${sparkName}\n`;
}
