import { join } from 'node:path';
import type { Source } from '../../design/types';
import { wholeNumber } from '../../studies/entries';
import type { WorkerPool } from '../pool';
import type { Control } from '../../control';
import type { PlanarControl, TaskRunner } from '../../planar/tasks';

export const MOST_THREADS = 256;

/** The build puts the worker beside every chunk of the library and the command line. */
export const WORKER_FILE = join(__dirname, 'worker.cjs');

export function checkedThreads(count: Source = 1, field: string = 'threads'): number {
  return wholeNumber(count, 1, MOST_THREADS, field);
}

/** Lends a pool of worker threads to some work, and ends them after it. */
export async function onThreads<Result>(threads: number, work: (pool: WorkerPool) => Promise<Result>): Promise<Result> {
  const pool = new (await import('../pool')).WorkerPool({ workerFile: WORKER_FILE, threads });
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

/** Lets some work share the planar solver's tasks among threads. None is started unless a task comes. */
export async function withPlanarThreads<Result>(
  count: number | undefined,
  control: Control,
  work: (control: PlanarControl) => Promise<Result>,
  workerFile: string = WORKER_FILE,
): Promise<Result> {
  const threads = checkedThreads(count);
  if (threads === 1) return work(control);
  let pool: Promise<WorkerPool> | undefined;
  const runPlanar: TaskRunner = async (task) => {
    pool ??= import('../pool').then((module) => new module.WorkerPool({ workerFile, threads }));
    const outcome = await (await pool).run('planarTask', task);
    control.checkpoint?.();
    return outcome;
  };
  try {
    return await work({ ...control, runPlanar });
  } finally {
    await (await pool)?.close();
  }
}
