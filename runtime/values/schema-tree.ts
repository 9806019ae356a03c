import type { DataType, Field } from '../../compiler/types/data-type.ts';
import { isIntegral, isNested } from '../../compiler/types/data-type.ts';
import { simpleString } from '../../compiler/types/names.ts';

/** A type directly inside another, as `printSchema` names it. A map's key has no flag, since it is never NULL. */
export interface TypePart extends Field {
  readonly flag?: 'nullable' | 'containsNull' | 'valueContainsNull';
}

export function partsOf(type: DataType): TypePart[] {
  switch (type.kind) {
    case 'array':
      return [{ name: 'element', type: type.element, nullable: type.containsNull, flag: 'containsNull' }];
    case 'map':
      return [
        { name: 'key', type: type.key, nullable: false },
        { name: 'value', type: type.value, nullable: type.valueContainsNull, flag: 'valueContainsNull' },
      ];
    case 'struct':
      return type.fields.map((field) => ({ ...field, flag: 'nullable' }));
    default:
      return [];
  }
}

function branches(parent: DataType, indent: string, levels: number): string[] {
  if (levels === 0) return [];
  return partsOf(parent).flatMap(({ name, type, nullable, flag }) => {
    const typeName = isNested(type) || isIntegral(type) ? type.kind : simpleString(type);
    const line = `${indent}-- ${name}: ${typeName}${flag ? ` (${flag} = ${nullable})` : ''}\n`;
    return [line, ...branches(type, `${indent}    |`, levels - 1)];
  });
}

/** Spark's `treeString`, down to `levels` when that is positive. */
export function schemaTree(fields: readonly Field[], levels = 0): string {
  return `root\n${branches({ kind: 'struct', fields }, ' |', levels > 0 ? levels : Infinity).join('')}`;
}
