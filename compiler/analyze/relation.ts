import { analyzeReadFiles } from '../files/read.ts';
import type { Relation } from '../plan/relation.ts';
import { at, type Diagnostic } from '../syntax/errors.ts';
import { changed } from '../syntax/fast.ts';
import { analyzeAggregate } from './aggregate.ts';
import type { Analysis } from './analysis.ts';
import { analyzeDrop, analyzeRenames, analyzeToDF, analyzeWithColumns } from './column-edits.ts';
import { analyzeLateralView } from './generate.ts';
import { analyzeJoin } from './join.ts';
import { analyzePivot, analyzeUnpivot } from './pivot.ts';
import { analyzeProject } from './project.ts';
import { analyzeDeduplicate, analyzeFilter, analyzeHint, analyzeLimit, analyzeSample, analyzeSort } from './rows.ts';
import { analyzeSetOperation } from './set-operation.ts';
import {
  analyzeAlias,
  analyzeInlineTable,
  analyzeLocalRelation,
  analyzePassThrough,
  analyzeRead,
  analyzeTableFunction,
  analyzeWith,
} from './sources.ts';
import { withTimeWindow } from './time-windows.ts';
import type { Shape, TypedRelation } from './typed-relation.ts';

function analyzeNode(node: Relation, analysis: Analysis): TypedRelation {
  switch (node.kind) {
    case 'read':
      return analyzeRead(node, analysis);
    case 'readFiles':
      return analyzeReadFiles(node, analysis);
    case 'oneRow':
      return { kind: 'oneRow', columns: [] };
    case 'localRelation':
      return analyzeLocalRelation(node);
    case 'inlineTable':
      return analyzeInlineTable(node, analysis);
    case 'tableFunction':
      return analyzeTableFunction(node, analysis);
    case 'passThrough':
      return analyzePassThrough(node);
    case 'with':
      return analyzeWith(node, analysis);
    case 'join':
      return analyzeJoin(node, analysis);
    case 'setOperation':
      return analyzeSetOperation(node, analysis);
    default:
      return analyzeUnary(node, analyze(node.input, analysis), analysis);
  }
}

type Unary = Exclude<Extract<Relation, { input: Relation }>, { kind: 'with' }>;

function analyzeUnary(node: Unary, input: TypedRelation, analysis: Analysis): TypedRelation {
  switch (node.kind) {
    case 'project': {
      const [{ expressions }, rows] = withTimeWindow(node, input, analysis);
      return analyzeProject(expressions, rows, analysis);
    }
    case 'filter':
      return analyzeFilter(node, input, analysis);
    case 'aggregate':
      return analyzeAggregate(...withTimeWindow(node, input, analysis), analysis);
    case 'pivot':
      return analyzePivot(node, input, analysis);
    case 'unpivot':
      return analyzeUnpivot(node, input, analysis);
    case 'generate':
      return analyzeLateralView(node, input, analysis);
    case 'sort':
      return analyzeSort(node, input, analysis);
    case 'limit':
      return analyzeLimit(node, input, analysis);
    case 'deduplicate':
      return analyzeDeduplicate(node, input, analysis);
    case 'subqueryAlias':
      return analyzeAlias(node, input);
    case 'withColumns':
      return analyzeWithColumns(...withTimeWindow(node, input, analysis), analysis);
    case 'withColumnsRenamed':
      return analyzeRenames(node, input, analysis);
    case 'drop':
      return analyzeDrop(node, input, analysis);
    case 'toDF':
      return { ...analyzeToDF(node.names, input), isTransparent: true };
    case 'sample':
      return analyzeSample(node, input, analysis);
    case 'hint':
      return analyzeHint(node, input, analysis);
  }
}

function placed(node: Relation, analysis: Analysis): TypedRelation {
  const typed = at(node.span, () => analyzeNode(node, analysis));
  // The rows of a WITH are those of its last query, and so is their place.
  const span = node.kind === 'with' ? typed.span : (node.span ?? typed.span);
  return changed<Shape, Partial<Shape>>(typed, { span, variable: node.variable ?? typed.variable }) as TypedRelation;
}

/** Resolves a relation's names, coerces its types and derives its columns. */
export function analyze(node: Relation, analysis: Analysis): TypedRelation {
  const { plans } = analysis;
  let known = plans.byNode.get(node);
  if (!known) {
    if (node.planId === undefined) return (plans.latest = { node, relation: placed(node, analysis) }).relation;
    const diagnostics = new Set<Diagnostic>();
    known = { relation: placed(node, { ...analysis, diagnostics }), diagnostics };
    plans.byNode.set(node, known);
    plans.byId.set(node.planId, known.relation);
  }
  for (const diagnostic of known.diagnostics) analysis.diagnostics.add(diagnostic);
  return known.relation;
}
