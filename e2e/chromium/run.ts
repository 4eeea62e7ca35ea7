import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CACHE } from '../../electron/scripts/paths';
import { npm, retried, run, script } from '../../electron/scripts/run';
import { PACKAGES, requirePackages } from '../../electron/scripts/system-packages';

const NODE_VERSION = '24.23.0';

// Runs the unit tests on Node 24 and the window's specs on Debian's Chromium: all of them, or the files named.
await script(() => {
  if (process.platform !== 'linux') throw new Error('This command needs Linux.');
  const files = process.argv.slice(2);
  const specs = files.filter((file) => file.startsWith('e2e'));
  const unitTests = files.filter((file) => !specs.includes(file));
  requirePackages([...PACKAGES.test, 'chromium']);

  // A spec compares the window with the command line.
  npm(['run', '--silent', 'build', '-w', 'core'], { stdio: ['ignore', 'ignore', 'inherit'] });

  const folder = fetchNode();
  const env = {
    ...process.env,
    PATH: `${folder}${delimiter}${process.env.PATH}`,
    TELEGRAPHER_BUILD: process.env.TELEGRAPHER_BUILD ?? 'chromium',
    TELEGRAPHER_CHROMIUM: process.env.TELEGRAPHER_CHROMIUM ?? '/usr/bin/chromium',
  };
  const node = (...args: string[]): void => run(join(folder, 'node'), args, { env });
  node('--version');
  run(env.TELEGRAPHER_CHROMIUM, ['--version']);
  if (unitTests.length > 0 || files.length === 0) node('node_modules/vitest/vitest.mjs', 'run', ...unitTests);
  if (specs.length > 0 || files.length === 0) node('node_modules/@playwright/test/cli.js', 'test', ...specs);
});

/** Gives the folder that holds the executable, fetching it from npm on first use. */
function fetchNode(): string {
  const folder = join(CACHE, `node-${NODE_VERSION}`);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const work = mkdtempSync(`${folder}-`);
  try {
    const pack = ['pack', `node-linux-${process.arch}@${NODE_VERSION}`, '--ignore-scripts', '--loglevel=error'];
    retried(() => npm(pack, { cwd: work, stdio: ['ignore', 'ignore', 'inherit'] }));
    run('tar', ['-xzf', readdirSync(work)[0], 'package/bin/node'], { cwd: work });
    renameSync(join(work, 'package/bin'), folder);
    return folder;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
