import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

const CACHE_FOLDER = join(__dirname, 'code-cache');
const OWN_CHUNK = './';

interface Chunk {
  readonly script: Script;
  exports: unknown;
}

const chunks = new Map<string, Chunk>();
const requireBuiltIn = createRequire(__filename);

function cacheOf(name: string): string {
  return join(CACHE_FOLDER, `${name}.bin`);
}

/** V8 passes over bytecode that another version of it wrote, and compiles the source as usual. */
function compile(name: string): Script {
  const [filename, cache] = [join(__dirname, name), cacheOf(name)];
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  return new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
}

/** Loads one of the bundle's chunks as `require` would, but from the bytecode that the build left beside it. */
export function loadChunk(name: string): unknown {
  let chunk = chunks.get(name);
  if (chunk) return chunk.exports;
  chunks.set(name, (chunk = { script: compile(name), exports: {} }));
  const load = (id: string): unknown =>
    id.startsWith(OWN_CHUNK) ? loadChunk(id.slice(OWN_CHUNK.length)) : requireBuiltIn(id);
  chunk.script.runInThisContext().call(chunk.exports, chunk.exports, load, chunk, join(__dirname, name), __dirname);
  return chunk.exports;
}

/** Saves the bytecode of every chunk. For those that have been loaded, it includes each function that has run. */
export function writeCodeCache(): void {
  mkdirSync(CACHE_FOLDER, { recursive: true });
  for (const name of readdirSync(__dirname).filter((file) => file.endsWith('.cjs'))) {
    writeFileSync(cacheOf(name), (chunks.get(name)?.script ?? compile(name)).createCachedData());
  }
}
