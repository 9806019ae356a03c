import { md5 } from '@noble/hashes/legacy.js';
import { currentNanos } from '../catalog/objects.ts';
import type { StatementOf } from '../parse/statement-ast.ts';
import { fileFormatOf } from '../stages/file-format.ts';
import { checkOptions, formatFrom, select } from '../stages/lookup.ts';
import { numberType, VARCHAR } from '../types/sql-type.ts';
import { toHex } from '../values/binary.ts';
import { decimal } from '../values/decimal.ts';
import { creating, namespaceFor, ownName } from './create.ts';
import type { Execution, Outcome } from './state.ts';

const text = (name: string) => ({ name, type: VARCHAR });

export function createStage(statement: StatementOf<'createStage'>, execution: Execution): Outcome {
  const { options, name: place } = statement;
  checkOptions(options, 'FILE_FORMAT COMMENT ENCRYPTION DIRECTORY', 'URL STORAGE_INTEGRATION CREDENTIALS COPY_OPTIONS');
  const format = formatFrom(options.get('FILE_FORMAT'), place, execution.state.catalog);
  const { stages } = namespaceFor(statement, execution);
  return creating('STAGE AREA', statement, stages.has(ownName(statement)), (name) =>
    stages.set(name, { name, createdOn: currentNanos(), format, files: new Map() }),
  );
}

export function createFileFormat(statement: StatementOf<'createFileFormat'>, execution: Execution): Outcome {
  const format = fileFormatOf(statement.options);
  const { fileFormats } = namespaceFor(statement, execution);
  return creating('FILE FORMAT', statement, fileFormats.has(ownName(statement)), (name) =>
    fileFormats.set(name, format),
  );
}

export function listFiles({ location, options }: StatementOf<'listFiles'>, { state }: Execution): Outcome {
  checkOptions(options, 'PATTERN');
  const { stage, files } = select(location, options, state.catalog);
  return {
    columns: [text('name'), { name: 'size', type: numberType(19) }, text('md5'), text('last_modified')],
    rows: files.map(({ path, bytes, modified }) => [
      `${stage.name.toLowerCase()}/${path}`,
      decimal(bytes.length),
      toHex(md5(bytes)).toLowerCase(),
      modified.toUTCString(),
    ]),
  };
}

export function removeFiles({ location, options }: StatementOf<'removeFiles'>, { state }: Execution): Outcome {
  checkOptions(options, 'PATTERN');
  const { stage, files } = select(location, options, state.catalog);
  for (const { path } of files) stage.files.delete(path);
  return {
    columns: [text('name'), text('result')],
    rows: files.map(({ path }) => [`${stage.name.toLowerCase()}/${path}`, 'removed']),
  };
}
