import vue from '@vitejs/plugin-vue';
import { copyFile, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build, type InlineConfig, type Rolldown } from 'vite';
import { aliases } from '../../vite.aliases.mts';
import { APP_FOLDER, ROOT } from './paths';

/** The oldest runtime that the app must run on is Electron 25. */
const NODE_TARGET = 'node18';
const CHROME_TARGET = 'chrome114';

const shared: InlineConfig = { configFile: false, logLevel: 'warn', publicDir: false, resolve: { alias: aliases } };

/** Bundles each entry, with all that it imports, as `<name>.cjs`. */
export async function bundleForNode(
  entries: Record<string, string>,
  outDir: string,
  checks?: Rolldown.ChecksOptions,
): Promise<void> {
  await build({
    ...shared,
    root: ROOT,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      license: { fileName: `licenses/${Object.keys(entries)[0]}.md` },
      target: NODE_TARGET,
      outDir,
      emptyOutDir: false,
      rolldownOptions: {
        input: entries,
        checks,
        external: ['electron', '@playwright/test'],
        output: { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: 'chunks/[name]-[hash].cjs' },
      },
    },
  });
}

async function bundlePage(outDir: string): Promise<void> {
  await build({
    ...shared,
    root: join(ROOT, 'renderer'),
    plugins: [vue()],
    build: {
      target: CHROME_TARGET,
      license: { fileName: 'page.md' },
      outDir,
      emptyOutDir: false,
      modulePreload: { polyfill: false },
      reportCompressedSize: false,
      // The page loads from disk, where a large chunk costs little.
      chunkSizeWarningLimit: 2000,
      // A door then loads only the modules of core whose exports are used.
      rolldownOptions: { treeshake: { moduleSideEffects: (id) => !/[\\/]core[\\/]src[\\/]/.test(id) } },
    },
  });
}

/** Writes the whole app to APP_FOLDER. It needs no node_modules to run. */
export async function bundleApp(): Promise<void> {
  await rm(APP_FOLDER, { recursive: true, force: true });
  // Each is built alone: a sandboxed preload cannot load a shared chunk, and the processes share next to nothing.
  const entries = {
    main: 'electron/src/main/index.ts',
    preload: 'electron/src/preload/index.ts',
    utility: 'electron/src/utility/index.ts',
    worker: 'core/src/node/worker.ts',
  };
  await Promise.all([
    ...Object.entries(entries).map(([name, entry]) => bundleForNode({ [name]: join(ROOT, entry) }, APP_FOLDER)),
    bundlePage(join(APP_FOLDER, 'renderer')),
  ]);
  await rename(join(APP_FOLDER, 'renderer/page.md'), join(APP_FOLDER, 'licenses/page.md'));
  // The font comes in through a style sheet, which the bundler's list leaves out.
  await copyFile(join(ROOT, 'node_modules/@fontsource-variable/inter/LICENSE'), join(APP_FOLDER, 'licenses/inter.txt'));

  const { name, productName, version, description, license } = JSON.parse(
    await readFile(join(ROOT, 'package.json'), 'utf8'),
  );
  const manifest = {
    name,
    productName,
    version,
    description,
    license,
    author: productName,
    main: 'main.cjs',
    desktopName: `${name}.desktop`,
  };
  await writeFile(join(APP_FOLDER, 'package.json'), JSON.stringify(manifest, null, 2));
  await copyFile(join(ROOT, 'assets/icons/icon.png'), join(APP_FOLDER, 'icon.png'));
}
