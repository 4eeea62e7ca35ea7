import type { Control } from '../control';
import type { BasisCurrent, Solutions } from './basis';
import { currentsOf, gridded } from './currents';
import { Moments, type Piece } from './moments';
import type { GridPlan } from './plan';
import { calibrate, type PortShunts } from './ports';
import { solveReduced, type ReducedModel, type ReducedSolutions } from './reduced';
import { Workspace } from './workspace';

/** A full solve at one frequency. */
interface Solve {
  readonly kind: 'solve';
  readonly plan: GridPlan;
  readonly frequency: number;
}

interface Calibrate extends Pick<ReducedModel, 'plan' | 'nodes'> {
  readonly kind: 'calibrate';
}

interface Project extends Pick<ReducedModel, 'plan' | 'nodes'> {
  readonly kind: 'project';
  readonly basis: readonly BasisCurrent[];
}

/** The reduced model at many frequencies. */
interface Evaluate extends ReducedModel {
  readonly kind: 'evaluate';
  readonly frequencies: readonly number[];
}

/** A piece of the heavy work, as plain data. */
export type PlanarTask = Solve | Calibrate | Project | Evaluate;

export interface Outcomes {
  readonly solve: Solutions;
  readonly calibrate: PortShunts[];
  readonly project: Piece[];
  readonly evaluate: ReducedSolutions;
}

export type PlanarOutcome = Outcomes[keyof Outcomes];

/** Does a task, on this thread or on another. */
export type TaskRunner = (task: PlanarTask) => Promise<PlanarOutcome>;

export interface PlanarControl extends Control {
  /** Shares out the heavy work. Without it, that is done on the calling thread. */
  readonly runPlanar?: TaskRunner;
}

/** Does tasks on this thread. Those of one plan come in a row, so it keeps the last plan's sums. */
export class TaskSolver {
  private workspace?: Workspace;
  private kept?: { readonly plan: GridPlan; readonly moments: Moments };
  private checkpoint?: () => void;

  run(task: PlanarTask, checkpoint?: () => void): PlanarOutcome {
    const { plan } = task;
    const { layout, lines, top } = plan;
    const workspace = (this.workspace ??= new Workspace());
    this.checkpoint = checkpoint;
    if (this.kept && this.kept.plan !== plan && JSON.stringify(this.kept.plan) !== JSON.stringify(plan)) {
      this.kept = undefined;
    }
    if (!this.kept) workspace.clear();

    if (task.kind === 'calibrate') {
      return workspace.briefly(() =>
        calibrate(workspace, layout.stack, gridded(layout, lines), top, task.nodes, checkpoint),
      );
    }
    if (task.kind === 'evaluate') {
      const currents = this.kept?.moments.currents ?? currentsOf(gridded(layout, lines));
      return workspace.briefly(() => solveReduced(workspace, task, currents, task.frequencies, checkpoint));
    }
    this.kept ??= {
      plan,
      moments: new Moments(workspace, layout.stack, gridded(layout, lines), top, () => this.checkpoint?.()),
    };
    const { moments } = this.kept;
    return task.kind === 'solve' ? moments.solve(task.frequency) : moments.project(task.nodes, task.basis);
  }

  /** Lets go of the memory. */
  forget(): void {
    this.workspace = this.kept = undefined;
  }
}

let latest: WeakRef<TaskSolver> | undefined;

/** This thread's solver, for as long as anything holds it. Each new workspace would undo the optimised calls to the kernel. */
export function solverHere(): TaskSolver {
  const solver = latest?.deref() ?? new TaskSolver();
  latest = new WeakRef(solver);
  return solver;
}

export function runHere(checkpoint?: () => void): TaskRunner {
  const solver = solverHere();
  return async (task) => solver.run(task, checkpoint);
}
