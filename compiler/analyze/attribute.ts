import { toJavaScript } from '../functions/regex/javascript.ts';
import { parseJavaRegex } from '../functions/regex/parse.ts';
import type { Attribute, Star } from '../plan/expression.ts';
import { nearest } from '../syntax/suggest.ts';
import { quoteIfNeeded, sqlName } from '../types/names.ts';
import { sameName } from './analysis.ts';
import { output, passed, reachable, reference } from './columns.ts';
import { analysisError, quotedName } from './errors.ts';
import { extractValue, structField } from './extract.ts';
import { traceColumn } from './frame-column.ts';
import { callFunction } from './function.ts';
import { constant, labelled } from './nodes.ts';
import { endsWith, type Found, type Scope } from './scope.ts';
import type { Output } from './typed-relation.ts';
import { Has, type Typed } from './typed.ts';

/** Functions that may be written without brackets, unless a column has the name. */
const BARE_FUNCTIONS = new Map([
  ['current_date', 'current_date'],
  ['current_timestamp', 'current_timestamp'],
  ['current_user', 'current_user'],
  ['session_user', 'current_user'],
  ['user', 'current_user'],
  ['grouping__id', 'grouping_id'],
]);

function findOuter(attribute: Attribute, scope: Scope): Found | undefined {
  const { enclosing } = scope.analysis;
  if (!enclosing) return undefined;
  const around = enclosing.scope;
  const found = find(attribute, { ...around, lookups: around.aggregateLookups ?? around.lookups, variables: [] });
  if (found?.value.kind !== 'column') return undefined;
  enclosing.read.push(found.value);
  const label = `outer(${found.value.label})`;
  return { value: { ...found.value, has: Has.outerColumn, label }, fields: found.fields };
}

export function find(attribute: Attribute, scope: Scope): Found | undefined {
  const { parts, planId } = attribute;
  if (scope.variables.length && planId === undefined) {
    const variable = scope.variables.findLast(({ name }) => sameName(name!, parts[0]!, scope.analysis.settings));
    if (variable) return { value: variable, fields: parts.slice(1) };
  }
  for (const lookup of scope.lookups) {
    const found = lookup(attribute);
    if (found) return found;
  }
  return findOuter(attribute, scope);
}

export function unresolvedColumn(parts: readonly string[], known: readonly string[]): Error {
  const guesses = nearest(parts.at(-1)!, known);
  const shown = (guesses.length ? guesses : [...new Set(known)]).slice(0, 8).map((name) => quotedName([name]));
  return analysisError(
    `UNRESOLVED_COLUMN.${known.length ? 'WITH' : 'WITHOUT'}_SUGGESTION`,
    `A column or function parameter with name ${quotedName(parts)} cannot be resolved.`,
    {
      suggestion: known.length ? `Did you mean one of the following? [${shown.join(', ')}].` : undefined,
      replacement: guesses[0] && [...parts.slice(0, -1), guesses[0]].map(quoteIfNeeded).join('.'),
    },
  );
}

function findParameter({ parts }: Attribute, scope: Scope): Found | undefined {
  const value = scope.analysis.parameters?.get(parts[0]!.toLowerCase());
  return value && { value, fields: parts.slice(1) };
}

export function resolveAttribute(attribute: Attribute, scope: Scope): Typed {
  const found = find(attribute, scope) ?? findParameter(attribute, scope);
  if (found) {
    let { value } = found;
    for (const name of found.fields) value = { ...extractValue(value, constant(name), scope), name };
    return value;
  }
  const bare = attribute.parts.length === 1 && BARE_FUNCTIONS.get(attribute.parts[0]!.toLowerCase());
  if (bare === 'grouping_id') return { ...callFunction(bare, [], scope), name: attribute.parts[0] };
  if (bare) return callFunction(bare, [], scope);
  const names = scope.inputs.flatMap((input) => input.columns.map((column) => column.name));
  if (attribute.planId === undefined) throw unresolvedColumn(attribute.parts, names);
  throw analysisError(
    'MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT',
    `The column ${quotedName(attribute.parts)} belongs to another DataFrame, or has been replaced or dropped since.`,
    { suggestion: `Refer to it by name, as col("${attribute.parts.join('.')}"), or join the two DataFrames first.` },
  );
}

function starOutputs(star: Star, scope: Scope): Output[] {
  const { analysis, inputs } = scope;
  const frame = star.planId === undefined ? undefined : analysis.plans.byId.get(star.planId);
  if (frame && !star.target) {
    return frame.columns.map((original) => {
      const column = traceColumn(original, frame, inputs);
      if (!column) throw unresolvedColumn([original.name], []);
      return passed(column);
    });
  }
  const { target } = star;
  if (!target) return inputs.flatMap((input) => input.columns.map(passed));
  const qualified = inputs
    .flatMap((input) => [...(input.hidden ?? []), ...input.columns])
    .filter((column) => endsWith(column.qualifier, target, analysis));
  if (qualified.length) return qualified.map(passed);

  const attribute: Attribute = { kind: 'attribute', parts: target, planId: star.planId };
  if (!find(attribute, scope)) {
    const names = inputs.flatMap(reachable).map((column) => quotedName([column.name]));
    throw analysisError(
      'CANNOT_RESOLVE_STAR_EXPAND',
      `Cannot resolve ${quotedName(target)}.* given the columns ${names.join(', ')}.`,
    );
  }
  const struct = resolveAttribute(attribute, scope);
  if (struct.type.kind !== 'struct') {
    throw analysisError(
      'CANNOT_RESOLVE_STAR_EXPAND',
      `Only a struct can be expanded, and ${quotedName(target)} is ${sqlName(struct.type)}.`,
    );
  }
  return struct.type.fields.map(({ name }, index) =>
    output(name, { ...labelled(structField(struct, index), name), name }),
  );
}

export function expandStar(star: Star, scope: Scope): Output[] {
  const { settings } = scope.analysis;
  let outputs = starOutputs(star, scope);
  if (star.pattern !== undefined) {
    const { pattern: parsed } = parseJavaRegex(`${settings.caseSensitive ? '' : '(?i)'}${star.pattern}`);
    const pattern = new RegExp(`^(?:${toJavaScript(parsed, []).source})$`, 'u');
    outputs = outputs.filter(({ column }) => pattern.test(column.name));
  }
  for (const parts of star.except ?? []) {
    const kept = outputs.filter(({ column }) => !endsWith([...column.qualifier, column.name], parts, scope.analysis));
    if (kept.length === outputs.length)
      throw unresolvedColumn(
        parts,
        outputs.map(({ column }) => column.name),
      );
    outputs = kept;
  }
  return outputs;
}

/** A column by its whole name, dots and all. */
export function columnNamed(name: string, scope: Scope): Typed {
  const found = scope.lookups[0]!({ kind: 'attribute', parts: [name] });
  if (found?.column) return reference(found.column);
  throw unresolvedColumn(
    [name],
    scope.inputs.flatMap((input) => input.columns.map((column) => column.name)),
  );
}
