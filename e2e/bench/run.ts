import { spawn } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { bundleForNode } from '../../electron/scripts/bundle';
import { CACHE, PRIVATE_BUILD, ROOT } from '../../electron/scripts/paths';
import { npm, script } from '../../electron/scripts/run';
import { PACKAGES, requirePackages } from '../../electron/scripts/system-packages';
import prepareApp from '../harness/prepare';
import type { Row } from './measure';
import { describeHardware, formatTable, misses } from './table';

const SUFFIX = '.bench.ts';
const BUNDLES = join(CACHE, 'bench', PRIVATE_BUILD ?? 'default');

function choose(asked: string[]): string[] {
  const files = readdirSync(import.meta.dirname).filter((file) => file.endsWith(SUFFIX));
  const names = files.map((file) => file.slice(0, -SUFFIX.length));
  const unknown = asked.find((name) => !names.includes(name));
  if (unknown) throw new Error(`There is no benchmark called "${unknown}". There are: ${names.join(', ')}.`);
  return asked.length > 0 ? asked : names;
}

/** Each benchmark has a process of its own, so none inherits another's compiled code or heap. */
async function measure(name: string): Promise<Row[]> {
  // A benchmark that imports the whole library has at once what a command would load later.
  await bundleForNode({ [name]: join(import.meta.dirname, name + SUFFIX) }, BUNDLES, {
    ineffectiveDynamicImport: false,
  });
  const main = 'require(process.argv[1]).measure().then((rows) => process.send(rows, () => process.exit()))';
  const child = spawn(process.execPath, ['-e', main, join(BUNDLES, `${name}.cjs`)], {
    cwd: ROOT,
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  return new Promise((resolve) => {
    let rows: Row[] = [{ what: 'It failed: see above', value: NaN, unit: 'failures', target: { under: 1 } }];
    child.once('message', (message) => (rows = message as Row[]));
    child.once('close', () => resolve(rows));
  });
}

await script(async () => {
  const names = choose(process.argv.slice(2));
  const load = loadavg()[0];
  requirePackages(PACKAGES.bench);
  rmSync(BUNDLES, { recursive: true, force: true });
  npm(['run', '--silent', 'build', '-w', 'core'], { stdio: ['ignore', 'ignore', 'inherit'] });
  if (names.some((name) => name.startsWith('app-'))) await prepareApp();

  const results = new Map<string, Row[]>();
  for (const name of names) {
    console.error(`Measuring ${name}`);
    results.set(name, await measure(name));
  }
  console.log(`\n${formatTable(results)}\n\n${describeHardware()}; load average before the run ${load.toFixed(2)}`);
  if ([...results.values()].flat().some(misses)) process.exitCode = 1;
});
