import type { Emitter } from '../emit/emitter.ts';
import type { Typed } from '../emit/typed.ts';

/** Columns added to a SELECT's rows before it uses them, so that each is written and computed once. */
export class Layers {
  private readonly emitter: Emitter;
  private readonly columns: { readonly name: string; readonly sql: string; readonly fence: string }[] = [];
  private position: string | undefined;

  constructor(emitter: Emitter) {
    this.emitter = emitter;
  }

  add(value: Typed): Typed {
    const name = this.emitter.alias(value.sql);
    this.columns.push({ name, sql: value.sql, fence: this.emitter.fence([name]) });
    return { ...value, sql: name };
  }

  /** Counts the rows from 0, in the order in which they arrive. */
  rowPosition(): string {
    this.position ??= this.add({ type: { kind: 'NULL' }, sql: 'row_number() OVER () - 1' }).sql;
    return this.position;
  }

  /** `rows` is what follows FROM, with any WHERE, and so is the result. */
  over(rows: string): string {
    const layers: (typeof this.columns)[] = [];
    for (const column of this.columns) {
      const top = layers.at(-1);
      if (top && !top.some(({ name }) => new RegExp(`\\b${name}\\b`).test(column.sql))) top.push(column);
      else layers.push([column]);
    }
    return layers.reduce((from, layer) => {
      const added = layer.map(({ name, sql }) => `${sql} AS ${name}`).join(', ');
      return `(SELECT *, ${added} FROM ${from}${layer.find(({ fence }) => fence)?.fence ?? ''})`;
    }, rows);
  }
}
