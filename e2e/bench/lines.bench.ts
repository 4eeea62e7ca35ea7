import { parseDesign } from '@core/design/file';
import { resolveLine } from '@core/design/resolve';
import { analyzeSection } from '@core/lines/analyze';
import { readFileSync } from 'node:fs';
import expected from '../../core/test/fixtures/lines/expected.json';
import { median, timeCalls, type Row } from './measure';
import { runAtlc } from './peers/atlc';
import { runFreeFem } from './peers/freefem';

const TOLERANCE = 1e-4;
/** The least speed against FreeFem++ on every line. */
const LEAD = 10;
/** V8 goes on optimising the JavaScript round the kernels for two thousand solves or so. */
const WARM_UP_SOLVES = 2000;
const SOLVES_AFTER_FORK = 60;
const ROUNDS = 11;
const SOLVES_PER_ROUND = 20;

const tuned = (order: number, grade: number, smallest: number) => [
  `-DORDER=${order}`,
  `-DGRADE=${grade}`,
  `-DSMALLEST=${smallest}`,
];

/**
 * FreeFem++'s settings are the quickest, of a search over order and grading, that come within the tolerance. atlc gets
 * a box and a pixel in mm: the coarsest that still draws the thinnest metal.
 */
const LINES = [
  { name: 'microstrip-fr4', settings: ['-DCUBIC=1'], box: [-10, 0, 10, 10], pixel: 0.035 },
  { name: 'shielded-stripline', settings: tuned(3, 1, 0.01), box: [-10, -2.5, 10, 2.5], pixel: 0.1 },
  { name: 'cpw-grounded', settings: tuned(4, 0.9, 0.002), box: [-4, 0, 4, 3], pixel: 0.034 },
  { name: 'coupled-striplines-thick', settings: tuned(3, 1, 0.005), box: [-20, -2.5, 20, 2.5], pixel: 0.1 },
  { name: 'slab-line', settings: tuned(3, 0.8, 0.2), box: [-12, -2.5, 12, 2.5], pixel: 0.1 },
] as const;

/** Our warm solve, bracket included, beside a tuned FreeFem++ script that reaches the same accuracy without one. */
export async function measure(): Promise<Row[]> {
  return LINES.flatMap(({ name, settings, box, pixel }): Row[] => {
    const { section } = resolveLine(parseDesign(readFileSync(`core/test/fixtures/lines/${name}.tline`)));
    const known = expected[name];
    const trueZ0 = 'odd' in known ? known.odd.z0 : known.z0;
    const solve = (tolerance: number) => (): void => {
      const result = analyzeSection(section, { tolerance });
      const { lower = NaN, upper = NaN } = result.z0 ?? result.odd?.z0 ?? {};
      const slack = known.uncertainty * trueZ0;
      if (!(result.converged && lower - slack < trueZ0 && trueZ0 < upper + slack))
        throw new Error('Our bracket is wrong.');
    };
    timeCalls(WARM_UP_SOLVES, solve(TOLERANCE));
    timeCalls(SOLVES_PER_ROUND, solve(1e-6));

    // They take turns, so that a change in the machine's load falls on all.
    const [ours, tight, theirs]: number[][] = [[], [], []];
    for (let round = 0; round < ROUNDS; round++) {
      const { z0, ms } = runFreeFem(`${name}.edp`, settings);
      if (!(Math.abs(z0 / trueZ0 - 1) <= TOLERANCE)) throw new Error(`FreeFem++ gave ${z0} Ω, not ${trueZ0} Ω.`);
      theirs.push(ms);
      // Starting a process write-protects all of this one's memory, so the next solves pay a fault on every page.
      timeCalls(SOLVES_AFTER_FORK, solve(TOLERANCE));
      ours.push(...timeCalls(SOLVES_PER_ROUND, solve(TOLERANCE)));
      tight.push(...timeCalls(SOLVES_PER_ROUND, solve(1e-6)));
    }
    const [x0, y0, x1, y1] = box.map((mm) => mm * 1e-3);
    const atlc = runAtlc(section, { x0, y0, x1, y1 }, pixel * 1e-3);
    const own = median(ours);
    return [
      { what: `${name}: ours to 1e-4`, value: own, unit: 'ms' },
      {
        what: '  ours to 1e-6, over that',
        value: median(tight) / own,
        unit: '×',
        ...(name === 'microstrip-fr4' && { target: { under: 3.5 } }),
      },
      { what: '  FreeFem++ to 1e-4', value: median(theirs), unit: 'ms' },
      { what: '  speed against FreeFem++', value: median(theirs) / own, unit: '×', target: { atLeast: LEAD } },
      {
        what: `  atlc, ${(100 * Math.abs(atlc.z0 / trueZ0 - 1)).toFixed(1)} % off`,
        value: atlc.ms,
        unit: 'ms',
        target: { atLeast: Number(own.toPrecision(3)) },
      },
    ];
  });
}
