const files = import.meta.glob<string>('./packages/**/*.py', { query: '?raw', import: 'default', eager: true });

/** `Host.pythonSources` for a Vite bundle. */
export const PYTHON_SOURCES: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(files).map(([path, text]) => [path.slice('./packages/'.length), text]),
);
