import { InputError, UnmetError } from '../../errors';
import { addScaled } from '../../numerics/sparse/krylov';
import { gridAxes } from '../domain/domain';
import type { Field } from '../field';
import type { Method, Options, Settings, Solution } from '../method';
import { withPeakOfOne } from '../nonlinear';
import { coefficientsOf, unlessLinearDirichlet } from '../linear-dirichlet';
import { PROVED_LOWEST } from '../pencil';
import type { Problem } from '../problem';
import { refuseResonance } from '../resonance';
import { extremes } from '../spline/grid';
import { Elements } from './assemble';
import { Cycle, hierarchy } from './cycle';
import { blockWidth, lowestModes } from './eigen';
import { fixedRule, inverseByRule, localLeastSquares, RULES, uniformStencil } from './inverses';
import { cellsUpTo, frameOf, latticeOf, OUTSIDE, type TriangularLattice } from './lattice';
import type { Operator } from './operator';
import { GMRES_RESTART, runPasses } from './passes';
import { residualRatios, shanksLimit, spectralRadius, tunedStencil } from './rates';
import { linearSurface, resampled } from './surface';

export const method: Method = {
  name: 'fapin',
  title: 'Multigrid on linear triangles (FAPIN)',
  citation: 'Ong, Triangular Finite Element Solution to Boundary Value Problems, 1977',
  options: [
    { name: 'load', label: 'Quadrature of the load', choices: ['7-point', '1-point'] },
    { name: 'inverse', label: 'Approximate inverse', choices: [...Object.keys(RULES), 'inq'] },
    { name: 'level', label: 'Level at which INq is tuned', min: 2, max: 6, integer: true, default: 4 },
    { name: 'acceleration', label: 'Help for slow passes', choices: ['gmres', 'none'] },
    { name: 'start', label: 'First iterate on a fine grid', choices: ['coarse', 'zero'] },
    { name: 'tolerance', label: 'Tolerance', min: 1e-14, max: 0.5, default: 1e-9 },
    { name: 'passes', label: 'Stop after this many passes', min: 0, max: 100_000, integer: true },
    { name: 'rate', label: 'Measure the rate of a pass', choices: ['no', 'yes'] },
    { name: 'eigen', label: 'Inverse of the eigenvalue iteration', choices: ['cycle', 'wtq'] },
  ],
  features: ['eigenvalue'],
  cannotTake(problem) {
    const frame = frameOf(problem.domain);
    if (typeof frame === 'string') return frame;
    const form = problem.traits.isSelfAdjoint ? undefined : 'it needs the form div(p grad u) + q u = f';
    return unlessLinearDirichlet(problem) ?? form;
  },
  order: () => 2,
  memory({ eigen }, grid, { acceleration }) {
    const vectors = eigen ? 10 + 12 * blockWidth(eigen.modes) : acceleration === 'none' ? 0 : GMRES_RESTART + 6;
    const factors = eigen ? 600 + 100 * Math.log2(grid + 1) : 0;
    return (200 + 8 * vectors + factors) * (grid + 1) ** 2;
  },
  solve,
};

const shown = (value: number): string => String(Number(value.toPrecision(4)));

/** The cycle with the chosen inverse. What it found on the way is added to `notes`. */
function cycleFor(operator: Operator, options: Options, notes: string[], checkpoint?: () => void): Cycle {
  const levels = hierarchy(operator);
  if (options.inverse === 'inq') {
    // The thesis's coarsest mesh is its level 2.
    const stencil = tunedStencil(levels.slice(1 - Number(options.level)), checkpoint);
    notes.push(`The tuned inverse has the weights ${stencil.map(shown).join(' and ')}.`);
    return new Cycle(levels, (level) => inverseByRule(level, fixedRule(stencil)));
  }
  const rule = RULES[options.inverse as keyof typeof RULES];
  return new Cycle(levels, (level) =>
    rule === RULES.lsq && !uniformStencil(level) ? localLeastSquares(level, checkpoint) : inverseByRule(level, rule),
  );
}

function rateNote(cycle: Cycle, checkpoint?: () => void): string {
  const [mean, limit] = [spectralRadius(cycle, 60, checkpoint), shanksLimit(residualRatios(cycle, 20, checkpoint), 4)];
  return `A pass multiplies the residual by ${shown(mean)} in the long run; Shanks' transform of the first 20 gives ${shown(limit)}.`;
}

function atNodes(
  problem: Problem,
  { lattice, points }: Elements,
  values: Float64Array,
): Omit<Solution, 'unknowns' | 'iterations' | 'history' | 'notes'> {
  const surface = linearSurface(problem.domain, lattice, values);
  if (!points) return { ...surface, nodes: { axes: gridAxes(problem.domain, lattice.cells) }, nodalValues: values };
  const nodalValues = new Float64Array(points.length / 2);
  for (let node = 0, k = 0; node < values.length; node++)
    if (lattice.kinds[node] !== OUTSIDE) nodalValues[k++] = values[node];
  return { ...surface, nodes: { points }, nodalValues };
}

export function elementsOf(problem: Problem, grid: number, options: Options): Elements {
  return new Elements(problem, coefficientsOf(problem), latticeOf(problem.domain, grid), options.load !== '1-point');
}

/** On fewer cells a side, a solve is over too soon for a better start to matter. */
const FINE_GRID = 256;

/** The solution on about a quarter of the cells a side, which has already gained half of the digits. */
function coarseStart(
  problem: Problem,
  lattice: TriangularLattice,
  { options, checkpoint }: Settings,
): Float64Array | undefined {
  const cells = cellsUpTo(problem.domain, lattice, lattice.cells / 4);
  if (lattice.cells < FINE_GRID || cells < FINE_GRID / 8) return undefined;
  try {
    const elements = elementsOf(problem, cells, options);
    const values = elements.boundaryValues();
    const { operator, load } = elements.system(values);
    const cycle = cycleFor(operator, options, [], checkpoint);
    addScaled(values, 1, runPasses(cycle, load, { tolerance: 1e-7, mayAccelerate: true, checkpoint }).x);
    return resampled(elements.lattice, values, lattice);
  } catch (error) {
    // The coarse grid may fail where the fine one does not. A fault that they share is named there.
    if (error instanceof InputError || error instanceof UnmetError) return undefined;
    throw error;
  }
}

/** The middle of the boundary values, if they differ by less than that. Otherwise 0. */
function sharedLevel({ sideNodes }: TriangularLattice, values: Float64Array): number {
  const [low, high] = extremes(Float64Array.from(sideNodes.flat(), (node) => values[node]));
  return high - low < Math.abs(low + high) / 2 ? (low + high) / 2 : 0;
}

async function solve(problem: Problem, settings: Settings): Promise<Solution> {
  const { grid, options, checkpoint, progress } = settings;
  const elements = elementsOf(problem, grid, options);
  const values = elements.boundaryValues();
  const { operator, load } = elements.system(values);
  if (problem.eigen) return solveModes(problem, problem.eigen, elements, operator, settings);
  const notes: string[] = [];
  const cycle = cycleFor(operator, options, notes, checkpoint);
  const passes = options.passes === undefined ? undefined : Number(options.passes);
  if (passes === undefined) {
    const { a, b } = elements.lattice;
    const longestEdge = Math.max(Math.hypot(...a), Math.hypot(...b), Math.hypot(a[0] - b[0], a[1] - b[1])) / grid;
    await refuseResonance(problem, coefficientsOf(problem), {
      size: load.length,
      solve: (probe) => {
        const scaled = operator.vector();
        operator.forEachNode((node) => (scaled[node] = elements.scale * probe[node]));
        return runPasses(cycle, scaled, { tolerance: 1e-6, mayAccelerate: true, checkpoint }).x;
      },
      // Linear elements overstate an eigenvalue by (kh)²/16 on equilateral triangles.
      error: (wavenumber) => (wavenumber * longestEdge) ** 2 / 12,
    });
  }
  const start =
    options.start === 'coarse' && passes === undefined ? coarseStart(problem, elements.lattice, settings) : undefined;
  // The tolerance is for what varies, and not for a level such as 300 K that the whole boundary shares.
  const level = passes === undefined ? sharedLevel(elements.lattice, values) : 0;
  if (level !== 0) {
    const raised = operator.vector();
    operator.forEachNode((node) => (values[node] = raised[node] = level));
    operator.apply(raised, load, -1, load);
    if (start) addScaled(start, -1, raised);
  }
  const rules = {
    tolerance: Number(options.tolerance),
    mayAccelerate: options.acceleration === 'gmres',
    passes,
    start,
  };
  const { x, residuals, isConverged, acceleratedAt } = runPasses(cycle, load, { ...rules, checkpoint, progress });
  addScaled(values, 1, x);
  if (acceleratedAt !== undefined)
    notes.push(`The passes were slow, so GMRES took over after ${acceleratedAt}, with one pass as its preconditioner.`);
  if (!isConverged)
    notes.push(
      `Stopped as asked, with the residual at ${shown(residuals[residuals.length - 1] / residuals[0])} of its start.`,
    );
  if (options.rate === 'yes') notes.push(rateNote(cycle, checkpoint));
  if (problem.equation.term.jumps) notes.push('The equation jumps inside the domain, which lowers the order.');
  return {
    ...atNodes(problem, elements, values),
    unknowns: operator.unknowns,
    iterations: residuals.length - 1,
    history: [{ label: 'Residual', values: residuals }],
    notes,
  };
}

function solveModes(
  problem: Problem,
  { weight, modes }: { readonly weight: Field; readonly modes: number },
  elements: Elements,
  stiffness: Operator,
  { options, checkpoint }: Settings,
): Solution {
  const mass = elements.mass(weight);
  const reaction = elements.mass(coefficientsOf(problem).u);
  let shift = 0;
  mass.forEachNode((node) => (shift = Math.max(shift, reaction.weights[4 * node] / mass.weights[4 * node])));
  const notes: string[] = [];
  const cycle =
    options.eigen === 'cycle' ? cycleFor(stiffness.plus(shift, mass), options, notes, checkpoint) : undefined;
  const { values, vectors, residuals } = lowestModes({ stiffness, mass, shift }, modes, cycle, checkpoint);
  notes.push(PROVED_LOWEST);
  const [first, ...rest] = vectors.map(withPeakOfOne);
  return {
    ...atNodes(problem, elements, first),
    eigenvalues: values,
    others: Object.fromEntries(
      rest.map((vector, k) => [`Mode ${k + 2}`, linearSurface(problem.domain, elements.lattice, vector)]),
    ),
    unknowns: stiffness.unknowns,
    iterations: residuals.length - 1,
    history: [{ label: 'Residual of the modes', values: residuals }],
    notes,
  };
}
