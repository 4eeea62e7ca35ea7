import { loadChunk } from '../code-cache';

// The bundle of main.ts. Compiling it and its chunks would take longer than a solve.
loadChunk('commands.cjs');
