#!/usr/bin/env node
// npm links a command only if its file exists, and the bundle is built after that. This folder is CommonJS, which Node
// starts sooner than a module.
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const bundle = join(__dirname, '../dist/cli.cjs');

if (existsSync(bundle)) {
  require(bundle);
} else {
  console.error('telegrapher: the command line has not been built; run "npm run build -w core"');
  process.exitCode = 1;
}
