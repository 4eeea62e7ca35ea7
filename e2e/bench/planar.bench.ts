import { resolveLayout } from '@core/design/layout/resolve';
import type { DesignFile } from '@core/design/types';
import { abs, type Complex } from '@core/numerics/complex';
import { largestChange, solveBand } from '@core/planar/band';
import { LEVELS } from '@core/planar/grid';
import type { Layout } from '@core/planar/layout';
import { planAt } from '@core/planar/plan';
import { runHere } from '@core/planar/tasks';
import { least } from 'd3-array';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, type Row } from './measure';
import { runOpenEms, type FdtdSettings, type NotchStub } from './peers/openems';
import { timedCommand } from './timed-command';

const STUB: NotchStub = { h: 0.254, er: 3.66, air: 3, width: 0.6, length: 12, margin: 3, feed: 6 };
const BAND = { from: 1e9, to: 7e9, points: 201 };
const FREQUENCIES = Array.from(
  { length: BAND.points },
  (_, k) => BAND.from + (k * (BAND.to - BAND.from)) / (BAND.points - 1),
);
/** The most by which S11 and S21, as complex numbers, may differ from the reference anywhere in the band. */
const WAVE_TOLERANCE = 0.03;
/** The same for the notch's frequency, as a share. */
const NOTCH_TOLERANCE = 0.005;
/** Each is finer than the last. The second is the quickest within both tolerances that a search of these settings found. */
const MESHES: readonly FdtdSettings[] = [
  { edge: 0.45, largest: 1.55, layers: 1, growth: 3, duration: 1.3 },
  { edge: 0.36, largest: 1.55, layers: 2, growth: 3, duration: 1.3 },
  { edge: 0.25, largest: 1.25, layers: 2, growth: 2, duration: 1.4 },
  { edge: 0.15, largest: 0.7, layers: 3, growth: 1.6, duration: 1.6 },
];
/** The reference is our finest grid. openEMS's finest mesh must be this near to it. */
const REFERENCE_TOLERANCE = 0.01;
const WARM_UP_SOLVES = 300;
const TIMED_SOLVES = 15;

/** S11 and S21 at each frequency. */
type Waves = readonly (readonly Complex[])[];

/** Three tapped hairpins on 20 mil laminate, which pass a band near 3 GHz. In mm. */
function hairpin(): DesignFile {
  const [width, arm, slot, gap, margin, tap] = [1, 14, 2, 0.3, 4, 2.6];
  const pitch = 2 * width + slot + gap;
  const [across, top] = [2 * margin + 3 * pitch - gap, margin + arm];
  const resonators = [0, 1, 2].flatMap((k) => {
    const [left, right] = [margin + k * pitch, margin + (k + 1) * pitch - gap];
    const bend = k === 1 ? top - width : margin;
    return [
      [left, margin, left + width, top],
      [right - width, margin, right, top],
      [left, bend, right, bend + width],
    ] as const;
  });
  const feeds = [0, across - margin].map((x) => [x, margin + tap, x + margin, margin + tap + width] as const);
  return {
    format: 1,
    unit: 'mm',
    frequency: { from: '2 GHz', to: '4 GHz', points: 201 },
    layout: {
      substrate: { h: 0.508, er: 3.66, tanD: 0.0037 },
      metal: { t: 0.035 },
      box: { size: [across, top + margin], air: 6 },
      shapes: [...resonators, ...feeds].map((rect) => ({ rect })),
      ports: [0, across].map((x) => ({ at: [x, margin + tap + width / 2] })),
    },
  };
}

/** A whole `layout` process, on every core. */
function hairpinRows(): Row[] {
  const folder = mkdtempSync(join(tmpdir(), 'telegrapher-planar-'));
  try {
    const path = join(folder, 'hairpin.tline');
    writeFileSync(path, JSON.stringify(hairpin()));
    const { ms, megabytes, stdout } = timedCommand(['layout', path, '--json']);
    const { s, unknowns } = JSON.parse(stdout) as { s: { re: number; im: number }[][][]; unknowns: number };
    const through = s.map((matrix) => abs(matrix[1][0]));
    if (!(Math.max(...through) > 0.8 && through[0] < 0.1)) throw new Error('The hairpin passes no band.');
    return [
      { what: `Hairpin, 201 points, ${unknowns} unknowns`, value: ms, unit: 'ms', target: { under: 8000 } },
      { what: '  peak memory', value: megabytes, unit: 'MB', target: { under: 1000 } },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function stubDesign(): DesignFile {
  const { h, er, air, width, length, margin, feed } = STUB;
  const [across, edge] = [2 * feed + width, margin + width];
  return {
    format: 1,
    unit: 'mm',
    layout: {
      substrate: { h, er },
      metal: { t: 0, sigma: 'perfect' },
      box: { size: [across, edge + length + margin], air },
      shapes: [{ rect: [0, margin, across, edge] }, { rect: [feed, edge, feed + width, edge + length] }],
      ports: [0, across].map((x) => ({ at: [x, margin + width / 2] })),
    },
  };
}

/** |S21| falls to its zero along a line from each side, which places the notch between two frequencies. */
function notchOf(waves: Waves): number {
  const through = waves.map(([, wave]) => abs(wave));
  const lowest = through.indexOf(Math.min(...through));
  const next = least([lowest - 1, lowest + 1], (k) => through[k]) ?? lowest;
  const share = through[lowest] / (through[lowest] + through[next]);
  return FREQUENCIES[lowest] + share * (FREQUENCIES[next] - FREQUENCIES[lowest]);
}

/** On one of the solver's five grids, with nothing kept from an earlier solve. */
async function ourRun(layout: Layout, level: number): Promise<{ waves: Waves; ms: number; unknowns: number }> {
  const run = runHere();
  // The solver keeps the sums of its last plan, so it is given another first.
  await run({ kind: 'solve', plan: planAt(layout, BAND.from, 0), frequency: BAND.from });
  const start = performance.now();
  const plan = planAt(layout, BAND.to, level);
  const { points } = await solveBand(plan, FREQUENCIES, run);
  const ms = performance.now() - start;
  return { waves: points.map(({ scattering }) => scattering[0]), ms, unknowns: plan.unknowns };
}

/** Each solver is timed on the first of its grids that is within the tolerances, and whose next is too. */
async function notchRows(): Promise<Row[]> {
  const { layout } = resolveLayout(stubDesign());
  const ourGrids = [];
  for (const level of LEVELS.keys()) ourGrids.push(await ourRun(layout, level));
  const theirGrids = MESHES.map((mesh) => runOpenEms(STUB, mesh, FREQUENCIES));
  const { waves: reference } = ourGrids[ourGrids.length - 1];
  const waveError = (waves: Waves): number => largestChange(waves, reference);
  const notchError = (waves: Waves): number => Math.abs(notchOf(waves) / notchOf(reference) - 1);
  const off = (waves: Waves): string =>
    `${waveError(waves).toFixed(3)} and ${(100 * notchError(waves)).toFixed(2)} % off`;
  const [level, mesh] = [ourGrids, theirGrids].map((grids) => {
    const passes = grids.map(({ waves }) => waveError(waves) <= WAVE_TOLERANCE && notchError(waves) <= NOTCH_TOLERANCE);
    return passes.findIndex((isWithin, k) => isWithin && passes[k + 1]);
  });
  if (Math.min(level, mesh) < 0) throw new Error('A solver has no two grids in a row within the tolerances.');

  for (let k = 0; k < WARM_UP_SOLVES; k++) await ourRun(layout, level);
  const ourTimes = [];
  for (let k = 0; k < TIMED_SOLVES; k++) ourTimes.push((await ourRun(layout, level)).ms);
  const theirRuns = ourTimes.map(() => runOpenEms(STUB, MESHES[mesh], FREQUENCIES));
  const [ours, theirs] = [median(ourTimes), median(theirRuns.map(({ ms }) => ms))];
  return [
    {
      what: 'Notch: finest mesh of openEMS against our finest grid',
      value: waveError(theirGrids[theirGrids.length - 1].waves),
      unit: 'in S',
      target: { under: REFERENCE_TOLERANCE },
    },
    {
      what: `  ours with ${ourGrids[level].unknowns} unknowns, ${off(ourGrids[level].waves)}`,
      value: ours,
      unit: 'ms',
    },
    {
      what: `  openEMS with ${theirGrids[mesh].cells} cells, ${off(theirGrids[mesh].waves)}`,
      value: theirs,
      unit: 'ms',
    },
    { what: '    its time steps alone', value: median(theirRuns.map(({ steppingMs }) => steppingMs)), unit: 'ms' },
    { what: '  speed against openEMS', value: theirs / ours, unit: '×', target: { atLeast: 20 } },
  ];
}

export async function measure(): Promise<Row[]> {
  return [...hairpinRows(), ...(await notchRows())];
}
