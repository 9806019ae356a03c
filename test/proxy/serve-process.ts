import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../../cli/main.ts', import.meta.url));

/** Runs `sparkflake serve` in an empty home folder, with none of the user's own variables. */
export function spawnServe(args: string[], variables: Record<string, string> = {}) {
  const home = mkdtempSync(join(tmpdir(), 'sparkflake-'));
  const env = { HOME: home, USERPROFILE: home, SNOWFLAKE_DISABLE_PLATFORM_DETECTION: 'true', PORT: '0', ...variables };
  const command = ['--import', import.meta.resolve('tsx'), MAIN, 'serve', ...args];
  const child = spawn(process.execPath, command, { cwd: home, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (data) => (output.stdout += data));
  child.stderr.on('data', (data) => (output.stderr += data));
  const exited = once(child, 'close').then(([code]) => code as number | null);

  return {
    child,
    home,
    output,
    exited,
    async listening(): Promise<{ url: string; token: string }> {
      if (!output.stdout) await Promise.race([once(child.stdout, 'data'), exited]);
      const [, url, token = ''] = /(http:\S+?)\/(?:#token=(\S+))?\s/.exec(output.stdout) ?? [];
      if (!url) throw new Error(`The server did not start: ${output.stderr}`);
      return { url, token };
    },
    async dispose(): Promise<void> {
      child.kill('SIGKILL');
      await exited;
      rmSync(home, { recursive: true });
    },
  };
}
