import { parseDesign } from '@core/design/file';
import { WorkerPool } from '@core/node/pool';
import { planSweep } from '@core/studies/sweep/plan';
import { runSweep } from '@core/studies/sweep/sweep';
import { synthesize } from '@core/studies/synthesis';
import { studyYield } from '@core/studies/yield/yield';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { median, timeCalls, type Row } from './measure';

const TARGETS = 41;
const POINTS = 41;
const MICROSTRIP = parseDesign(readFileSync('assets/templates/microstrip.tline'));

/**
 * Sweeps on one pool, in seconds. The first starts its threads, as a command does. V8 then compiles in the background for
 * some seconds in each thread, which on two cores competes with the work, so the warm time is that of the last three.
 */
async function timeSweeps(threads: number): Promise<[cold: number, warm: number]> {
  const pool = new WorkerPool({ workerFile: resolve('core/dist/worker.cjs'), threads });
  const timeOne = async (to: number): Promise<number> => {
    const started = performance.now();
    const plan = planSweep(MICROSTRIP, {
      x: { parameter: 'W', from: 1, to, points: POINTS },
      y: { parameter: 'h', from: 0.5, to: 1.5, points: POINTS },
    });
    const { points } = await runSweep(plan, { solve: (batch, signal) => pool.run('solveBatch', batch, { signal }) });
    if (!points.every(({ values }) => values)) throw new Error('The sweep has holes.');
    return (performance.now() - started) / 1000;
  };
  try {
    const times: number[] = [];
    for (let sweep = 0; sweep < 6; sweep++) times.push(await timeOne(3 + sweep / 10));
    return [times[0], median(times.slice(3))];
  } finally {
    await pool.close();
  }
}

export async function measure(): Promise<Row[]> {
  const [yieldTime] = timeCalls(1, () => {
    const tolerances = { W: '10%', h: '10%', t: '20%', er: '5%' };
    const { surrogate } = studyYield(MICROSTRIP, { tolerances, target: 50, within: '10%', samples: 100_000 });
    if (!surrogate.ok) throw new Error('The surrogate failed its check.');
  });
  let z0 = 30;
  const syntheses = timeCalls(TARGETS, () => synthesize(MICROSTRIP, { targets: { z0: (z0 += 2) }, vary: ['W'] }));
  const [one, two] = [await timeSweeps(1), await timeSweeps(2)];
  const sweep = `${POINTS} × ${POINTS} microstrip sweep`;
  return [
    {
      what: `Width for an impedance, median of ${TARGETS}`,
      value: median(syntheses),
      unit: 'ms',
      target: { under: 60 },
    },
    { what: `${sweep}, two new threads`, value: two[0], unit: 's', target: { under: 6 } },
    { what: `${sweep}, two warm threads`, value: two[1], unit: 's' },
    { what: 'Two new threads against one', value: one[0] / two[0], unit: '×', target: { atLeast: 1.8 } },
    { what: 'Two warm threads against one', value: one[1] / two[1], unit: '×', target: { atLeast: 1.7 } },
    { what: 'Yield of 100,000 samples, 4 tolerances, cold', value: yieldTime / 1000, unit: 's', target: { under: 2 } },
  ];
}
