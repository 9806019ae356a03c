import type { Attribute } from '../plan/expression.ts';
import { sameName, type Analysis } from './analysis.ts';
import { reachable, reference } from './columns.ts';
import { analysisError, quotedName } from './errors.ts';
import { findColumn, type Found } from './scope.ts';
import { inputsOf, type Column, type TypedRelation } from './typed-relation.ts';

interface Sighting {
  readonly ids: readonly number[];
  readonly depth: number;
}

/** The ids under which the nearest uses of `frame` below `relations` offer one of its columns. */
function nearestUse(relations: readonly TypedRelation[], frame: TypedRelation, id: number): Sighting | undefined {
  const seen = new Map<TypedRelation, Sighting | undefined>();

  function among(inputs: readonly TypedRelation[]): Sighting | undefined {
    const sightings = inputs.flatMap((input) => within(input) ?? []);
    const depth = Math.min(...sightings.map((sighting) => sighting.depth));
    const ids = sightings.flatMap((sighting) => (sighting.depth === depth ? sighting.ids : []));
    return ids.length ? { ids: [...new Set(ids)], depth } : undefined;
  }

  function within(relation: TypedRelation): Sighting | undefined {
    if (relation === frame) return { ids: [id], depth: 0 };
    if (!seen.has(relation)) {
      const below = among(inputsOf(relation));
      const isRenewal = relation.kind === 'rename' && relation.columns.some((column) => column.formerIds?.length);
      if (!below || !isRenewal) seen.set(relation, below && { ids: below.ids, depth: below.depth + 1 });
      else {
        const before = reachable(relation.input);
        const renewed = reachable(relation).filter((_, index) => below.ids.includes(before[index]!.id));
        // A step that the user took adds to the distance; the join's own renewal of ids does not.
        seen.set(relation, { ids: renewed.map((column) => column.id), depth: below.depth + (relation.span ? 1 : 0) });
      }
    }
    return seen.get(relation);
  }

  return among(relations);
}

/** Which of the inputs' columns is `frame`'s column `original`. In a self-join, the nearer use of the frame wins. */
export function traceColumn(
  original: Column,
  frame: TypedRelation,
  inputs: readonly TypedRelation[],
): Column | undefined {
  const candidates = inputs
    .flatMap(reachable)
    .filter((column) => column.id === original.id || column.formerIds?.includes(original.id));
  if (candidates.every((column) => column.id === candidates[0]!.id)) return candidates[0];
  const ids = nearestUse(inputs, frame, original.id)?.ids ?? [];
  const nearest = candidates.filter((column) => ids.includes(column.id));
  if (nearest.length && nearest.every((column) => column.id === nearest[0]!.id)) return nearest[0];
  throw analysisError(
    'AMBIGUOUS_COLUMN_REFERENCE',
    `Column ${quotedName([original.name])} is ambiguous: its DataFrame is on both sides of a join.`,
    {
      suggestion: `Name the sides, as in df.alias("a").join(df.alias("b"), ...), and write col("a.${original.name}").`,
    },
  );
}

/** Resolves `df["a"]`. */
export function frameColumn(
  attribute: Attribute,
  inputs: readonly TypedRelation[],
  analysis: Analysis,
): Found | undefined {
  const frame = analysis.plans.byId.get(attribute.planId!);
  const { parts, ordinal } = attribute;
  const candidates = (ordinal === undefined ? frame?.columns : frame?.columns.slice(ordinal, ordinal + 1)) ?? [];
  const found = findColumn(candidates, parts, analysis) ?? findColumn(frame?.hidden ?? [], parts, analysis);
  const column = found?.column && traceColumn(found.column, frame!, inputs);
  if (!found || !column || !sameName(column.name, found.column!.name, analysis.settings)) return undefined;
  return { value: reference(column, found.value.name), fields: found.fields, column };
}
