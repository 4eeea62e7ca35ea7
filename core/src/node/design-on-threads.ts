import { availableParallelism } from 'node:os';
import type { JobControl } from '../control';
import type { DesignFile } from '../design/types';
import { run as design } from '../kinds/component/jobs/design-as-drawn';
import type { ComponentResult } from '../studies/components/result';
import { withPlanarThreads } from './library/threads';

/** A band seldom has more solves to do at once. */
const MOST_THREADS = 4;

/** The job `designAsDrawn`, with threads of its own for its layouts. A job cannot hand work back to its pool. */
export function run(file: DesignFile, control: JobControl): Promise<ComponentResult> {
  const threads = Math.min(MOST_THREADS, availableParallelism());
  return withPlanarThreads(threads, control, (shared) => design(file, { ...control, ...shared }));
}
