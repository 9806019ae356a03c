import type { Category, ConvertedFile, Finding } from './conversion.ts';

interface Plan {
  readonly name: string;
  readonly target: string;
  readonly steps: readonly string[];
}

/** The targets are those of the Snowpark migration guide of CSA-in-a-Box. */
const PLANS: Readonly<Record<Category, Plan>> = {
  dataframe: { name: 'DataFrame API', target: 'the PySpark DataFrame API', steps: [] },
  udf: {
    name: 'UDF',
    target: 'a Databricks SQL UDF if it is simple, else a PySpark UDF',
    steps: ['Create or register each UDF before the queries that call it'],
  },
  procedure: {
    name: 'Stored procedure',
    target: 'a SQL procedure if it is simple, else a Databricks notebook',
    steps: ['Rewrite each procedure that is left as a notebook, and schedule it'],
  },
  ml: {
    name: 'ML',
    target: 'MLflow for training and the registry, and Databricks Model Serving for inference',
    steps: [
      'Move the training pipeline to MLflow',
      'Register the models with MLflow',
      'Create their serving endpoints',
    ],
  },
  container: {
    name: 'Container',
    target: 'Databricks Model Serving for inference, and Azure Container Apps for anything else',
    steps: [
      'Serve a model from Model Serving, or move the container to Container Apps: as a job if it is scheduled, and with a GPU profile or on AKS if it needs one',
    ],
  },
};

const PROJECT_STEPS = [
  'Prepare a Databricks workspace that has Unity Catalog',
  'Test the whole pipeline against a catalog for tests',
  'Compare its speed with that of the Snowpark version',
  'Release it to the production workspace',
];

const STATUSES = {
  converted: 'Converted',
  review: 'Converted, with lines to check',
  manual: 'Needs work by hand',
  failed: 'Not read',
};

export interface ModuleReport {
  readonly path: string;
  readonly status: keyof typeof STATUSES;
  readonly categories: readonly { readonly id: Category; readonly name: string; readonly target: string }[];
  readonly findings: readonly Finding[];
  readonly steps: readonly string[];
  readonly error?: ConvertedFile['error'];
}

export interface Report {
  readonly version: 1;
  readonly modules: readonly ModuleReport[];
  /** The files with nothing of Snowpark's in them. */
  readonly unaffected: readonly string[];
  /** What remains once every module is done. */
  readonly steps: readonly string[];
}

export const statusText = ({ status }: ModuleReport): string => STATUSES[status];

function moduleReport({ path, categories, findings, error }: ConvertedFile): ModuleReport {
  const has = (level: Finding['level']) => findings.some((finding) => finding.level === level);
  const ids = (Object.keys(PLANS) as Category[]).filter((id) => categories.includes(id));
  const steps = [
    ...(has('manual') ? ['Rewrite what the manual findings name'] : []),
    ...(has('check') ? ['Compare the results where a finding says check'] : []),
    ...ids.flatMap((id) => PLANS[id].steps),
    ...(ids.every((id) => id === 'container') ? [] : ['Write unit tests, and run them on a local SparkSession']),
  ];
  return {
    path,
    status: error ? 'failed' : has('manual') ? 'manual' : has('check') ? 'review' : 'converted',
    categories: ids.map((id) => ({ id, name: PLANS[id].name, target: PLANS[id].target })),
    findings,
    steps: error ? ['Mend the file, and convert it again'] : steps,
    error,
  };
}

export function migrationReport(files: readonly ConvertedFile[]): Report {
  const isAffected = (file: ConvertedFile) => file.error || file.categories.length > 0 || file.findings.length > 0;
  const modules = files.filter(isAffected).map(moduleReport);
  const unaffected = files.filter((file) => !isAffected(file)).map(({ path }) => path);
  return { version: 1, modules, unaffected, steps: modules.length ? PROJECT_STEPS : [] };
}

export function errorText({ message, line, column }: NonNullable<ConvertedFile['error']>): string {
  return line ? `Line ${line}, column ${column}: ${message}` : message;
}

/** Paths, and names from the code, stay text. An underscore inside a word means nothing to Markdown. */
const escaped = (text: string) => text.replace(/[\\`*[\]<>|#&~]|\b_|_\b/g, '\\$&').replace(/\s+/g, ' ');

function table(head: readonly string[], rows: readonly (readonly (string | number)[])[]): string[] {
  const lines = [head, head.map(() => '---'), ...rows].map(
    (cells) => `| ${cells.map((cell) => escaped(String(cell))).join(' | ')} |`,
  );
  return rows.length ? [lines.join('\n')] : [];
}

const checklist = (steps: readonly string[]) => steps.map((step) => `- [ ] ${step}`).join('\n');

function moduleMarkdown(module: ModuleReport): string[] {
  return [
    `## ${escaped(module.path)}`,
    module.error ? escaped(errorText(module.error)) : '',
    module.categories.map(({ name, target }) => `- **${name}.** Target: ${target}.`).join('\n'),
    ...table(
      ['Line', 'Level', 'Finding'],
      module.findings.map(({ line, level, message }) => [line, level, message]),
    ),
    checklist(module.steps),
  ];
}

export function reportMarkdown({ modules, unaffected, steps }: Report): string {
  const summary = modules.map((each) => [
    each.path,
    each.categories.map(({ name }) => name).join(', '),
    statusText(each),
    each.findings.length,
  ]);
  const blocks = [
    '# Snowpark migration report',
    ...table(['Module', 'Kind', 'Status', 'Findings'], summary),
    unaffected.length ? `Files with no Snowpark code: ${unaffected.length}.` : '',
    ...modules.flatMap(moduleMarkdown),
    ...(steps.length ? ['## Then, for the whole project', checklist(steps)] : []),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
