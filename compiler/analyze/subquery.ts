import { castTo } from '../casts/index.ts';
import type { Subquery } from '../plan/expression.ts';
import type { Relation } from '../plan/relation.ts';
import { widerType } from '../types/coercion.ts';
import { BOOLEAN } from '../types/data-type.ts';
import { conformed } from './columns.ts';
import { analysisError, typeList, typeMismatch } from './errors.ts';
import { resolve } from './expression.ts';
import { analyze } from './relation.ts';
import type { Scope } from './scope.ts';
import type { TypedRelation } from './typed-relation.ts';
import { flagsOf, Has, type Typed, type TypedSubquery } from './typed.ts';

/** Analyzes a query that may read the columns of `scope`, and lists those that it does. */
export function analyzeCorrelated(query: Relation, scope: Scope): { query: TypedRelation; correlated: Typed[] } {
  const correlated: Typed[] = [];
  return { query: analyze(query, { ...scope.analysis, enclosing: { scope, read: correlated } }), correlated };
}

function membership(base: TypedSubquery, values: readonly Typed[], scope: Scope): TypedSubquery {
  const { settings } = scope.analysis;
  const { columns } = base.query;
  const text =
    values.length === 1
      ? values[0]!.label
      : `named_struct(${values.map((value) => `${value.label}, ${value.label}`).join(', ')})`;
  const label = `(${text} IN (listquery(${base.label})))`;
  if (values.length !== columns.length) {
    throw typeMismatch(
      'IN_SUBQUERY_LENGTH_MISMATCH',
      label,
      `${values.length} values stand before IN, and the subquery has ${columns.length} columns.`,
    );
  }
  const fields = columns.map((column, index) => {
    const type = widerType(values[index]!.type, column.type, settings);
    if (type) return { ...column, type };
    throw typeMismatch(
      'IN_SUBQUERY_DATA_TYPE_MISMATCH',
      label,
      `${typeList(values)} cannot be compared with the subquery's columns.`,
    );
  });
  return {
    ...base,
    query: conformed(base.query, fields, settings),
    values: values.map((value, index) => castTo(value, fields[index]!.type, settings)),
    nullable: [...values, ...columns].some((part) => part.nullable),
    label,
    has: base.has | flagsOf(values),
  };
}

export function resolveSubquery(node: Subquery, scope: Scope): Typed {
  if (scope.variables.length) {
    throw analysisError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION',
      'A lambda cannot hold a subquery.',
    );
  }
  const { query, correlated } = analyzeCorrelated(node.query, scope);
  const outerNames = [...new Set(correlated.map((column) => column.name))].join(', ');
  const has = flagsOf(correlated) | Has.subquery;
  const base: TypedSubquery = {
    kind: 'subquery',
    mode: node.mode,
    query,
    values: [],
    correlated,
    type: BOOLEAN,
    nullable: false,
    label: outerNames,
    has,
  };
  if (node.mode === 'in')
    return membership(
      base,
      (node.values ?? []).map((value) => resolve(value, scope)),
      scope,
    );
  if (node.mode === 'exists') return { ...base, label: `exists(${outerNames})` };
  if (query.columns.length !== 1) {
    throw analysisError(
      'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN',
      `A scalar subquery must return only one column, but got ${query.columns.length}.`,
    );
  }
  return { ...base, type: query.columns[0]!.type, nullable: true, label: `scalarsubquery(${outerNames})` };
}
