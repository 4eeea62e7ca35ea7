import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { defineConfig, type Plugin } from 'vite';

/** The declarations import each other without extensions, which TypeScript allows only in a CommonJS folder. */
const markAsCommonJs: Plugin = {
  name: 'mark-as-commonjs',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
  },
};

const copyLicense: Plugin = {
  name: 'copy-license',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'LICENSE', source: readFileSync(new URL('../LICENSE', import.meta.url)) });
  },
};

/** Skia, which paints PNG figures, reads its code from beside the chunk that holds it. */
const copySkia: Plugin = {
  name: 'copy-skia',
  generateBundle() {
    const source = readFileSync(createRequire(import.meta.url).resolve('canvaskit-wasm/bin/canvaskit.wasm'));
    this.emitFile({ type: 'asset', fileName: 'canvaskit.wasm', source });
  },
};

/** Runs the commonest command once, and keeps the bytecode that V8 made of it. */
const writeCodeCache: Plugin = {
  name: 'write-code-cache',
  writeBundle({ dir = '.' }) {
    // V8 would take stale bytecode for any source of the same length.
    rmSync(join(dir, 'code-cache'), { recursive: true, force: true });
    const script = `
      const { loadChunk, writeCodeCache } = require('./code-cache.cjs');
      process.on('exit', writeCodeCache);
      process.execArgv = [];
      process.argv = [process.execPath, 'cli.cjs', 'analyze', 'microstrip'];
      loadChunk('commands.cjs');`;
    spawnSync(process.execPath, ['--eval', script], { cwd: dir, stdio: ['ignore', 'ignore', 'inherit'] });
  },
};

/** The command line, the pool's worker and the library, with every dependency inlined. */
export default defineConfig({
  root: import.meta.dirname,
  logLevel: 'warn',
  publicDir: false,
  plugins: [markAsCommonJs, copyLicense, copySkia, writeCodeCache],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node18',
    license: { fileName: 'bundled-licenses.md' },
    rolldownOptions: {
      input: {
        cli: 'src/node/cli/start.ts',
        commands: 'src/node/cli/main.ts',
        'code-cache': 'src/node/code-cache.ts',
        worker: 'src/node/worker.ts',
        index: 'src/index.ts',
      },
      // In one folder, any chunk finds the worker beside it.
      output: { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' },
    },
  },
});
