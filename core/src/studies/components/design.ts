import { isMet, type Attempt } from '../../components/attempt';
import { wantsFullWave } from '../../components/list';
import type { Control } from '../../control';
import { resolveComponent, type ResolvedComponent } from '../../design/component/resolve';
import type { DesignFile } from '../../design/types';
import { InputError } from '../../errors';
import type { Band } from '../../lines/frequency/types';
import type { PlanarControl } from '../../planar/tasks';
import { alternativesTo, attempt, reachedBy } from './attempts';
import type { FullWave } from './full-wave';
import { LineSolver } from './line-solver';
import { resultOf, warningsOf, type Judged } from './outcome';
import type { ComponentResult } from './result';

/** How a layout does: it misses, passes within the solver's error, or passes clearly. */
const [MISS, NARROW, CLEAR] = [0, 1, 2];
/** Of a `Standing`: a filter this short of room reflects too much, or misses by decibels when it shifts by 1 %. */
const CRAMPED = 0.3;
/** Of its excess: half a decibel of a stop band, by which two solvers may well differ. */
const THIN = -0.06;

/** The last line used. Editing a specification then repeats few of its field solves. */
let last: { readonly key: string; readonly solver: LineSolver } | undefined;

function solverFor({ line, unit }: ResolvedComponent, control: Control): LineSolver | undefined {
  if (!line) return undefined;
  const key = JSON.stringify([line.file, line.vary, unit]);
  if (last?.key !== key) last = { key, solver: new LineSolver(line, unit) };
  return last.solver.another(control);
}

export interface BuiltComponent {
  readonly result: ComponentResult;
  /** The circuit's, whatever the verdict rests on. */
  readonly built: Attempt['built'];
  /** The result's warnings, with the line's limits over another band than the plot's. */
  warningsOver(band: Band): string[];
}

function builtFrom(
  resolved: ResolvedComponent,
  solver: LineSolver | undefined,
  judged: Judged,
  control: Control,
): BuiltComponent {
  const warningsOver = (band: Band): string[] => {
    judged.made.built?.(band);
    return warningsOf(resolved.spec, solver, judged, band);
  };
  return { result: resultOf(resolved, solver, judged, control), built: judged.made.built, warningsOver };
}

function onCircuit(file: DesignFile, resolved: ResolvedComponent, solver: LineSolver | undefined): Judged {
  const made = attempt(resolved.spec, solver);
  const printed = solver?.whyNotPrinted || made.refusal ? undefined : made.printed?.();
  return { made, printed, nearest: alternativesTo(made, file, resolved, solver?.another()) };
}

/** A component judged on its circuit, together with its S-matrix over any band, which the result alone cannot give. */
export function buildComponent(file: DesignFile, control: Control = {}): BuiltComponent {
  const resolved = resolveComponent(file);
  const solver = solverFor(resolved, control);
  return builtFrom(resolved, solver, onCircuit(file, resolved, solver), control);
}

/** The layout of a design with more parts, if its circuit passes and it can be solved. */
async function largerLayout(
  { larger }: Attempt,
  { spec }: ResolvedComponent,
  solver: LineSolver,
  control: PlanarControl,
): Promise<FullWave | undefined> {
  const made = larger && attempt({ ...spec, ...larger }, solver);
  if (!made?.printed || !isMet(made)) return undefined;
  return (await import('./full-wave')).solveAsDrawn(made, made.printed(), solver, control).catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}

function gradeOf({ attempt: made, standing, closeCalls }: FullWave): number {
  if (!isMet(made)) return MISS;
  return standing.excess <= THIN && standing.lackOfRoom < CRAMPED && closeCalls.length === 0 ? CLEAR : NARROW;
}

/** The same with its corners, corrected and judged by solves of its layout where it has one and its file does not say otherwise. */
export async function buildAsDrawn(file: DesignFile, control: PlanarControl = {}): Promise<BuiltComponent> {
  const resolved = resolveComponent(file);
  const solver = solverFor(resolved, control);
  const first = { ...onCircuit(file, resolved, solver), withCorners: true };
  if (!solver || !first.printed || !wantsFullWave(resolved.spec)) return builtFrom(resolved, solver, first, control);
  const { solveAsDrawn } = await import('./full-wave');
  try {
    let fullWave = await solveAsDrawn(first.made, first.printed, solver, control);
    // A filter that only just passes would miss on a real board.
    const wanted = first.printed.hasSkirts ? CLEAR : NARROW;
    if (gradeOf(fullWave) < wanted && isMet(first.made)) {
      const larger = await largerLayout(first.made, resolved, solver, control);
      if (larger && gradeOf(larger) > gradeOf(fullWave)) fullWave = larger;
    }
    const { attempt: made, printed } = fullWave;
    const nearest = reachedBy(made, resolved, first.nearest);
    return builtFrom(resolved, solver, { ...first, made, printed, fullWave, nearest }, control);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return builtFrom(resolved, solver, { ...first, unsolved: error.reason.replace(/\.$/, '') }, control);
  }
}

/** Designs the component of a file on its circuit. A specification that cannot be met is no error: see `met` and `nearest`. */
export function designComponent(file: DesignFile, control: Control = {}): ComponentResult {
  return buildComponent(file, control).result;
}
