import { complex, type Complex } from '../numerics/complex';
import type { ComplexMatrix } from '../numerics/complex-matrix';
import { lagrangeOn } from '../numerics/interpolation';
import { dot } from '../numerics/matrix';
import type { BasisCurrent } from './basis';
import type { Currents } from './currents';
import { termsOf } from './green';
import { LowModes } from './low-modes';
import type { Piece } from './moments';
import type { GridPlan } from './plan';
import { REFERENCE, shuntsBetween, type PortShunts } from './ports';
import { SymmetricSystem } from './symmetric-system';
import { rowAddress, type Block, type Workspace } from './workspace';

/** The moment equations within the span of a few solved currents, over a band. */
export interface ReducedModel {
  readonly plan: GridPlan;
  readonly basis: readonly BasisCurrent[];
  /** How many of the basis currents make a rougher model. */
  readonly leading: number;
  /** The frequencies between which the pieces' factors are interpolated, in √f. */
  readonly nodes: readonly number[];
  readonly pieces: readonly Piece[];
  readonly shunts: readonly PortShunts[];
}

export interface ReducedSolution {
  readonly scattering: ComplexMatrix;
  /** The most by which the rougher model's differs. */
  readonly change: number;
}

export interface ReducedSolutions {
  readonly points: ReducedSolution[];
  /** For each frequency, and a wave of 1 V into each port, the amount of each basis current, with re and im side by side. */
  readonly amounts: Float64Array;
}

/** Two rows for each frequency, with the real and the imaginary parts of the smooth pieces' lower triangle. */
function smoothEquations(workspace: Workspace, { nodes, pieces }: ReducedModel, frequencies: readonly number[]): Block {
  const factors = workspace.block(2 * frequencies.length, pieces.length);
  const matrices = workspace.block(pieces[0].matrix.length, pieces.length);
  const [amounts, entries] = [workspace.view(factors), workspace.view(matrices)];
  pieces.forEach(({ matrix }, piece) => matrix.forEach((entry, at) => (entries[at * matrices.stride + piece] = entry)));
  const weightsAt = lagrangeOn(nodes.map(Math.sqrt));
  frequencies.forEach((frequency, point) => {
    const weights = weightsAt(Math.sqrt(frequency));
    for (let piece = 0; piece < pieces.length; piece++) {
      const { factors: known, isCharge } = pieces[piece];
      const at = 2 * point * factors.stride + piece;
      for (let node = 0; node < nodes.length; node++) {
        const weight = isCharge ? (weights[node] * nodes[node]) / frequency : weights[node];
        amounts[at] += weight * known[2 * node];
        amounts[at + factors.stride] += weight * known[2 * node + 1];
      }
    }
  });
  return workspace.product(factors, matrices);
}

/**
 * The first unknowns are the ports' voltages, reversed, and the rest are the amounts of the basis currents. Each port is
 * ended in the reference, less its own shunt. A wave of 1 V is then a source of 2/REFERENCE amperes.
 */
export function solveReduced(
  workspace: Workspace,
  model: ReducedModel,
  currents: Currents,
  frequencies: readonly number[],
  checkpoint?: () => void,
): ReducedSolutions {
  const { plan, basis, leading } = model;
  const ports = currents.drives.length;
  const equations = smoothEquations(workspace, model, frequencies);
  new LowModes(workspace, plan, termsOf(currents), basis).addTo(equations, frequencies, checkpoint);
  const drives = basis.map((current) => currents.drives.map((drive) => dot(drive, current.currents)));
  const shuntsAt = shuntsBetween(model.shunts);
  const system = new SymmetricSystem(workspace, ports + basis.length);
  const loads = workspace.block(2, 2 * system.count);
  const [known, solutions, { values, size }] = [workspace.view(equations), workspace.view(loads), system];
  const amounts = new Float64Array(2 * frequencies.length * ports * basis.length);

  const fill = (point: number): void => {
    const shunts = shuntsAt(frequencies[point]);
    for (let i = 0; i < ports; i++) {
      for (let j = 0; j <= i; j++) {
        values[2 * (i * size + j)] = shunts[i][j].re - (i === j ? 1 / REFERENCE : 0);
        values[2 * (i * size + j) + 1] = shunts[i][j].im;
      }
    }
    let from = 2 * point * equations.stride;
    for (let a = 0; a < basis.length; a++) {
      let to = 2 * (ports + a) * size;
      for (let port = 0; port < ports; port++) {
        values[to++] = drives[a][port];
        values[to++] = 0;
      }
      for (let b = 0; b <= a; b++, from++) {
        values[to++] = known[from];
        values[to++] = known[from + equations.stride];
      }
    }
  };
  const points = frequencies.map((_, point) => {
    fill(point);
    system.factor(checkpoint);
    const scattering: Complex[][] = [];
    let squaredChange = 0;
    for (let driven = 0; driven < ports; driven++) {
      solutions.fill(0, 0, 2 * loads.stride);
      solutions[2 * driven] = solutions[loads.stride + 2 * driven] = 2 / REFERENCE;
      system.substitute(rowAddress(loads, 0));
      system.substitute(rowAddress(loads, 1), ports + leading);
      // The matrix is symmetric, so what leaves the ports is a row of S as much as a column.
      const waves: Complex[] = [];
      for (let port = 0; port < ports; port++) {
        const re = solutions[2 * port];
        const im = solutions[2 * port + 1];
        waves.push(complex(-re - Number(port === driven), -im));
        const rougher = loads.stride + 2 * port;
        squaredChange = Math.max(squaredChange, (re - solutions[rougher]) ** 2 + (im - solutions[rougher + 1]) ** 2);
      }
      scattering.push(waves);
      const start = 2 * (point * ports + driven) * basis.length;
      for (let k = 0; k < 2 * basis.length; k++) amounts[start + k] = solutions[2 * ports + k];
    }
    return { scattering, change: Math.sqrt(squaredChange) };
  });
  return { points, amounts };
}
