// Compiles each kernel into a module of bytes, so that every bundle carries it and none reads a file.
import { main } from 'assemblyscript/asc';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const KERNELS = {
  'kernel/index.ts': 'src/numerics/kernel.generated.ts',
  'kernel/dense-complex/index.ts': 'src/planar/kernel.generated.ts',
};

const core = join(import.meta.dirname, '..');
const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--outFile', 'kernel.wasm'];
// That warning is of vectors that pass to JavaScript, and these pass only between the kernel's own files.
flags.push('--disableWarning', '112');
/** With --checked, an index outside an array throws. */
const checks = process.argv.includes('--checked') ? [] : ['--noAssert', '--uncheckedBehavior', 'always'];
for (const [entry, target] of Object.entries(KERNELS)) {
  const { error } = await main([entry, '--baseDir', core, ...flags, ...checks], {
    stderr: process.stderr,
    writeFile: (_, bytes) => {
      const source = `export const KERNEL: Uint8Array<ArrayBuffer> = new Uint8Array([${bytes.join(',')}]);\n`;
      writeFileSync(join(core, target), source);
    },
  });
  if (error) process.exit(1);
}
