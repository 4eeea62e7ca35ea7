import type { FrequencySettings } from '../design/frequency';
import { layoutBand, resolveLayout } from '../design/layout/resolve';
import type { DesignFile } from '../design/types';
import { hertzText } from '../expressions/hertz-text';
import { skinDepth } from '../lines/frequency/metal';
import { withReferences } from '../lines/network/references';
import { frequenciesOf } from '../lines/network/sweep';
import { identityComplex, scaledComplex, type ComplexMatrix } from '../numerics/complex-matrix';
import { finestFeature } from '../planar/grid';
import type { Layout } from '../planar/layout';
import { planGrids, type GridChoice } from '../planar/plan';
import { REFERENCE } from '../planar/ports';
import { lowestResonance } from '../planar/resonances';
import { solveOnGrids, type PlanarSolution } from '../planar/solve';
import { runHere, type PlanarControl } from '../planar/tasks';

/** A change between the grids of more than this, in any S-parameter, is warned of. */
const ROUGH = 0.2;

/** A layout's S-parameters. `matrices` and `coarser` are in 50 Ω. */
export interface SolvedLayout extends PlanarSolution {
  /** On the coarser grid and on the finer. */
  readonly unknowns: readonly [number, number];
  /** The lowest of the empty box with a metal lid, Hz. */
  readonly resonance: number;
  readonly warnings: readonly string[];
}

export interface SolvedLayoutDesign extends SolvedLayout {
  readonly settings: FrequencySettings;
}

/** @param frequencies Rising, in Hz. */
export async function solvePlanar(
  layout: Layout,
  frequencies: readonly number[],
  grid: GridChoice,
  { checkpoint, progress, runPlanar = runHere(checkpoint) }: PlanarControl = {},
): Promise<SolvedLayout> {
  const plans = planGrids(layout, frequencies[frequencies.length - 1], grid);
  return judgedSolution(await solveOnGrids(plans, frequencies, runPlanar, progress), grid);
}

/** A solution with what is in doubt about it. */
export function judgedSolution(solution: PlanarSolution, grid: GridChoice): SolvedLayout {
  const { layout, top, unknowns } = solution.fine.plan;
  const resonance = lowestResonance(layout);
  const warnings = [...modelWarnings(layout, top, resonance), ...solverWarnings(solution, grid)];
  return { ...solution, unknowns: [solution.coarseUnknowns, unknowns], resonance, warnings };
}

/** A layout design over its band, with 0 Hz first if the band starts there. */
export async function solveLayout(file: DesignFile, control?: PlanarControl): Promise<SolvedLayoutDesign> {
  const { layout, grid } = resolveLayout(file);
  const settings = layoutBand(file, layout);
  // A wrong count of references is refused before the solve.
  inOwnReferences([scaledComplex(identityComplex(layout.ports.length), 0)], settings);
  const frequencies = [...(settings.startsAtZero ? [0] : []), ...frequenciesOf(settings)];
  return { ...(await solvePlanar(layout, frequencies, grid, control)), settings };
}

/** From 50 Ω to the impedances of the design's ports. */
export function inOwnReferences(
  matrices: readonly ComplexMatrix[],
  { reference, references }: Pick<FrequencySettings, 'reference' | 'references'>,
): readonly ComplexMatrix[] {
  if (!references && reference === REFERENCE) return matrices;
  return withReferences(
    { frequencies: [], matrices, reference: REFERENCE },
    references ?? matrices[0].map(() => reference),
  ).matrices;
}

function modelWarnings(layout: Layout, top: number, resonance: number): string[] {
  const { lid, metal } = layout.stack;
  const warnings: string[] = [];
  if (resonance < 1.05 * top) {
    const damped = lid === 'open' ? ', though its open lid damps that' : '';
    warnings.push(
      `The box resonates at about ${hertzText(resonance, 3)}${damped}. From there up, the response depends on the enclosure.`,
    );
  }
  if (metal.sigma < Infinity && metal.t > 0 && metal.t < 2 * skinDepth(metal.sigma, top)) {
    warnings.push('The metal is thinner than two skin depths over the whole band, so its loss is understated.');
  }
  if (metal.t > finestFeature(layout) / 2) {
    warnings.push(
      'The metal is over half as thick as the narrowest strip or gap is wide. The model of its thickness is rough there.',
    );
  }
  return warnings;
}

function solverWarnings({ frequencies, errors, fine }: PlanarSolution, grid: GridChoice): string[] {
  const warnings: string[] = [];
  const worst = errors.reduce((most, error) => Math.max(most, error), 0);
  if (!(worst <= ROUGH)) {
    const where = hertzText(frequencies[Math.max(0, errors.indexOf(worst))], 3);
    const advice = grid === 'fine' ? '' : ' A finer grid would narrow that.';
    warnings.push(`An S-parameter changes by ${worst.toFixed(2)} between the two grids, at ${where}.${advice}`);
  }
  if (fine.unsettled > 0)
    warnings.push(`The band had not settled after ${fine.solved.length} solves. A narrower one would.`);
  if (fine.uncalibratedFrom !== undefined) {
    warnings.push(
      `Near ${hertzText(fine.uncalibratedFrom, 2)} a feed carries more than one mode, so its port cannot be de-embedded well.`,
    );
  }
  return warnings;
}
