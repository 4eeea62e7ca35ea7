import { availableParallelism } from 'node:os';
import type { JobControl } from '../control';
import type { DesignFile } from '../design/types';
import type { JobModule } from '../jobs/job';
import { run as design } from '../kinds/component/jobs/design-as-drawn';
import { withPlanarThreads } from './library/threads';

/** A band seldom has more solves to do at once. */
const MOST_THREADS = 4;

/** The job `designAsDrawn`, with threads of its own for its layouts. A job cannot hand work back to its pool. */
export function designOnThreads(workerFile: string): JobModule {
  const threads = Math.min(MOST_THREADS, availableParallelism());
  return {
    run: (file: DesignFile, control: JobControl) =>
      withPlanarThreads(threads, control, (shared) => design(file, { ...control, ...shared }), workerFile),
  };
}
