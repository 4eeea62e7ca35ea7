import type { JobControl } from '../../../control';
import { solverHere, type PlanarOutcome, type PlanarTask } from '../../../planar/tasks';

/** The matrix's memory is let go when no task has come for this long, ms. */
const IDLE = 3000;

const solver = solverHere();
let timer: ReturnType<typeof setTimeout> | undefined;

export function run(task: PlanarTask, { checkpoint }: JobControl): PlanarOutcome {
  clearTimeout(timer);
  try {
    return solver.run(task, checkpoint);
  } finally {
    timer = setTimeout(() => solver.forget(), IDLE);
  }
}
