import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const LAYERS = ['compiler', 'engine', 'runtime', 'proxy', 'web', 'cli'];

/** Lets the files of one layer import only the listed paths of the others. */
function layer(name, allowed, morePatterns = []) {
  const others = LAYERS.filter((other) => other !== name).join('|');
  const exceptions = allowed.length ? `(?!${allowed.join('|')})` : '';
  const message = `${name}/ may import only: ${allowed.join(', ') || 'itself'}. See docs/architecture.md.`;
  const patterns = [{ regex: `^(\\.\\./)+${exceptions}(${others})/`, message }, ...morePatterns];
  return { files: [`${name}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '.venv*', '.cache', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  layer('compiler', [], [{ regex: '^[^.]', message: 'The compiler is pure TypeScript with no dependencies.' }]),
  layer('engine', ['compiler/snowflake/', 'compiler/syntax/']),
  layer('runtime', ['compiler/', 'engine/']),
  layer('proxy', ['compiler/snowflake/(lexer|types)', 'compiler/syntax/', 'engine/arrow/']),
  layer('web', ['compiler/', 'runtime/']),
  layer('cli', ['compiler/', 'engine/', 'runtime/', 'proxy/']),
);
