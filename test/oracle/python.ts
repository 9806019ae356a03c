import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const REQUIREMENTS = join(import.meta.dirname, 'requirements.txt');
const ENVIRONMENT = join(import.meta.dirname, '../../.venv-oracle');
const WINDOWS = process.platform === 'win32';

/** A Python with the oracles in it: the one that SPARKFLAKE_ORACLE_PYTHON names, or one made on first use. */
export function oraclePython(): string {
  if (process.env.SPARKFLAKE_ORACLE_PYTHON) return process.env.SPARKFLAKE_ORACLE_PYTHON;
  const python = join(ENVIRONMENT, WINDOWS ? 'Scripts/python.exe' : 'bin/python');
  const installed = join(ENVIRONMENT, 'installed.txt');
  const wanted = readFileSync(REQUIREMENTS, 'utf8');
  if (!existsSync(installed) || readFileSync(installed, 'utf8') !== wanted) {
    console.error(`Installing the oracles in ${ENVIRONMENT}`);
    execFileSync(WINDOWS ? 'python' : 'python3', ['-m', 'venv', ENVIRONMENT], { stdio: 'inherit' });
    execFileSync(python, ['-m', 'pip', 'install', '--quiet', '-r', REQUIREMENTS], { stdio: 'inherit' });
    writeFileSync(installed, wanted);
  }
  return python;
}

/** Runs a script of this folder that reads JSON and answers with JSON on its last line. */
export function askPython<Reply>(script: string, request: unknown): Reply {
  const output = execFileSync(oraclePython(), [join(import.meta.dirname, script)], {
    input: JSON.stringify(request),
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  return JSON.parse(output.trimEnd().split('\n').at(-1)!) as Reply;
}
