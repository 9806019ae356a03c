import { simpleString } from '../../compiler/types/names.ts';

/** A plan on one line, without spans: calls as `name(args)`, and other nodes as `kind{property=value}`. */
export function planText(node): string {
  if (Array.isArray(node)) return `[${node.map(planText).join(', ')}]`;
  if (typeof node !== 'object' || node === null) return String(node);
  const { kind, ...rest } = node;
  if (kind === 'literal') return node.type.kind === 'integer' ? node.value : `${simpleString(node.type)}:${node.value}`;
  if (kind === 'attribute') return node.parts.join('.');
  if (kind === 'read') return `<${node.name.join('.')}>`;
  if (kind === 'query') return planText(node.query);
  const hidden = kind === 'function' ? ['span', 'name', 'args'] : ['span'];
  const properties = Object.entries(rest)
    .filter(([key, value]) => !hidden.includes(key) && value !== undefined && value !== false)
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([key, value]) => {
      if (value === true) return key;
      return `${key}=${key === 'type' && typeof value === 'object' ? simpleString(value) : planText(value)}`;
    });
  const head = kind === 'function' ? `${node.name}(${node.args.map(planText).join(', ')})` : (kind ?? '');
  return properties.length || !head ? `${head}{${properties.join(' ')}}` : head;
}

/** Lines of `input ⟶ output`. */
export function table(text: string): string[][] {
  return text
    .trim()
    .split(/\n+/)
    .map((line) => line.split('⟶').map((part) => part.trim()));
}
