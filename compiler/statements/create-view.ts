import { analyzeToDF } from '../analyze/column-edits.ts';
import { passed, project } from '../analyze/columns.ts';
import { analysisError, quotedName } from '../analyze/errors.ts';
import { analyze } from '../analyze/relation.ts';
import { namedRelation } from '../analyze/sources.ts';
import type { TypedRelation } from '../analyze/typed-relation.ts';
import { columnIdentifier } from '../lower/sources.ts';
import type { CreateView } from '../plan/statement.ts';
import { bracketed, commas, hardLine, render, sequence } from '../print/layout.ts';
import { printQuery } from '../print/query.ts';
import { GLOBAL_TEMP } from '../session/catalog.ts';
import { SparkflakeError, unsupported } from '../syntax/errors.ts';
import { alreadyExists, lifetime } from './create-table.ts';
import { lower, tableName, type Planned, type Printable, type Session } from './planned.ts';
import { requireSchemaOf } from './schemas.ts';
import { checkDistinctNames } from './table-columns.ts';

const DUPLICATE_MODE = 'snowpark.connect.views.duplicate_column_names_handling_mode';
const IN_SNOWFLAKE = 'snowpark.connect.temporary.views.create_in_snowflake';
const MAX_DEFINITION_BYTES = 95 * 1024;

function withoutRepeatedNames(relation: TypedRelation, session: Session): TypedRelation {
  const { columns } = relation;
  const counts = new Map<string, number>();
  const repeats = columns.map(({ name }) => {
    const earlier = counts.get(name.toUpperCase()) ?? 0;
    counts.set(name.toUpperCase(), earlier + 1);
    return earlier;
  });
  const repeated = columns.find((_, index) => repeats[index]);
  if (!repeated) return relation;
  const mode = session.settings.conf.get(DUPLICATE_MODE)?.toLowerCase();
  if (mode === 'drop') return project(relation, columns.filter((_, index) => !repeats[index]).map(passed));
  if (mode === 'rename')
    return analyzeToDF(
      columns.map(({ name }, index) => (repeats[index] ? `${name}_dedup_${repeats[index]}` : name)),
      relation,
    );
  throw analysisError('DUPLICATE_VIEW_COLUMN', `SQL compilation error: duplicate column name '${repeated.name}'.`, {
    suggestion: `A Snowflake view cannot repeat a name. Rename one, or set ${DUPLICATE_MODE} to rename or drop.`,
  });
}

function createView(head: string, name: string, relation: TypedRelation, session: Session): Printable {
  const query = lower(relation, session);
  return (scope) => {
    const body = printQuery(query, scope);
    if (scope.routines.size && !head.includes('TEMPORARY')) {
      throw unsupported(
        `A permanent view that needs the temporary function ${[...scope.routines.keys()][0]}`,
        'Create a temporary view or a table.',
      );
    }
    if (new TextEncoder().encode(render(body).text).length > MAX_DEFINITION_BYTES) {
      throw new SparkflakeError('unsupported', "The view's definition is longer than Snowflake's limit of 95 KB.", {
        code: 'VIEW_TOO_LARGE',
        suggestion: `Save the rows as a table, or use a temporary view with ${IN_SNOWFLAKE} off.`,
      });
    }
    return sequence(
      bracketed(commas(relation.columns.map(columnIdentifier)), `${head} ${name} (`),
      ' AS',
      hardLine,
      body,
    );
  };
}

function planTemporaryView(node: CreateView, query: TypedRelation, session: Session): Planned {
  const { catalog, settings } = session;
  const name = node.global ? [GLOBAL_TEMP, ...node.name] : node.name;
  if (node.name.length > 1 && !node.mustExist) {
    throw analysisError(
      'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS',
      `A temporary view's name has one part, not ${quotedName(node.name)}.`,
    );
  }
  if (catalog.view(name) && !node.replace) {
    throw analysisError('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS', `The temporary view ${quotedName(name)} already exists.`, {
      suggestion: 'Use CREATE OR REPLACE, or createOrReplaceTempView.',
    });
  }
  const isInSnowflake = settings.conf.isOn(IN_SNOWFLAKE);
  const rows =
    settings.profile.allowsRepeatedViewColumns && !isInSnowflake ? query : withoutRepeatedNames(query, session);
  const statements = isInSnowflake
    ? [createView('CREATE OR REPLACE TEMPORARY VIEW', tableName(name.slice(-1), session), rows, session)]
    : [];
  return {
    statements,
    commit: () => catalog.addView({ name, relation: namedRelation(name.at(-1)!, rows), isInSnowflake }),
  };
}

export function planCreateView(node: CreateView, session: Session): Planned {
  const { catalog } = session;
  const query = analyze(node.query, session);
  const relation = node.columnNames ? analyzeToDF(node.columnNames, query) : query;
  if (node.temporary || (node.mustExist && catalog.view(node.name))) return planTemporaryView(node, relation, session);

  requireSchemaOf(node.name, session);
  const existing = catalog.table(node.name);
  if (existing && node.ifNotExists) return {};
  if (existing && (!node.replace || !existing.isView)) throw alreadyExists(node.name);
  if (!existing && node.mustExist) throw catalog.notFound(node.name);
  checkDistinctNames(relation.columns);
  const columns = relation.columns.map(({ name, type, nullable }) => ({ name, type, nullable }));
  return {
    statements: [
      createView(
        `CREATE ${node.replace ? 'OR REPLACE ' : ''}${lifetime(node, session)}VIEW`,
        tableName(node.name, session),
        relation,
        session,
      ),
    ],
    commit: () => void catalog.addTable({ name: node.name, columns, isView: true, comment: node.comment }),
  };
}
