import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { median, type Row } from './measure';
import { runFreeFem } from './peers/freefem';

const DESIGN = 'core/test/fixtures/lines/microstrip-fr4.tline';
const ROUNDS = 11;
/** Counted from 1, with the least lead over FreeFem++ that each must have. */
const STAGES = [
  { what: 'The first solve of a script', from: 1, to: 1, lead: 1 },
  { what: 'Solves 20 to 40', from: 20, to: 40, lead: 12 },
  { what: 'Solves 600 to 700', from: 600, to: 700, lead: 20 },
];

/** A user's script: it loads the library and a design, and prints the time of each solve. */
const SCRIPT = `
  const [library, path, count] = process.argv.slice(1);
  const { analyzeSection, parseDesign, resolveLine } = require(library);
  const { section } = resolveLine(parseDesign(require('node:fs').readFileSync(path)));
  const times = [];
  while (times.length < Number(count)) {
    const started = performance.now();
    if (!analyzeSection(section).converged) throw new Error('A solve missed its tolerance.');
    times.push(performance.now() - started);
  }
  console.log(JSON.stringify(times));
`;

/** The time in ms of each of the first solves of a new process, without its start-up. */
function timeFirstSolves(path: string, count: number): number[] {
  const args = ['-e', SCRIPT, resolve('core/dist/index.cjs'), path, String(count)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

/** The same for the one solve of the command line, which starts from cached bytecode as the library cannot. */
function timeCommandsSolve(path: string): number {
  const args = ['core/bin/telegrapher.js', 'analyze', path, '--json'];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })).ms;
}

/** The microstrip in new processes, beside the tuned FreeFem++ script. They take turns, and neither's start-up counts. */
export async function measure(): Promise<Row[]> {
  const rounds = Array.from({ length: ROUNDS }, () => ({
    theirs: runFreeFem('microstrip-fr4.edp', ['-DCUBIC=1']).ms,
    ours: timeFirstSolves(DESIGN, 700),
    command: timeCommandsSolve(DESIGN),
  }));
  const theirs = median(rounds.map((round) => round.theirs));
  const beside = (what: string, times: number[], lead: number): Row[] => [
    { what, value: median(times), unit: 'ms' },
    { what: '  speed against FreeFem++', value: theirs / median(times), unit: '×', target: { atLeast: lead } },
  ];
  return [
    { what: 'FreeFem++', value: theirs, unit: 'ms' },
    ...beside(
      'The solve of an analyze command',
      rounds.map(({ command }) => command),
      1,
    ),
    ...STAGES.flatMap(({ what, from, to, lead }) =>
      beside(
        what,
        rounds.map(({ ours }) => median(ours.slice(from - 1, to))),
        lead,
      ),
    ),
  ];
}
