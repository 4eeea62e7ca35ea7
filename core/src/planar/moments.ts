import { add, complex, type Complex } from '../numerics/complex';
import type { ComplexMatrix } from '../numerics/complex-matrix';
import type { BasisCurrent, Solutions } from './basis';
import { amountsIn, type Gridded } from './currents';
import { Green, PARTS, roughWavenumber, termsOf, type Term } from './green';
import type { Stack } from './layout';
import { highestModes, ModeSums } from './mode-sums';
import { separated } from './separation';
import { SymmetricSystem } from './symmetric-system';
import { folded, membersIn, symmetricCurrentsOf, unfolded, type Orbits, type SymmetricCurrents } from './symmetry';
import { rowAddress, type Block, type Workspace } from './workspace';

/** Rows of couplings that are projected at once. */
const BAND = 32;

/** A share of the equations within a basis: a real symmetric matrix, times a factor that is smooth in frequency. */
export interface Piece {
  /** Its lower triangle, by rows. */
  readonly matrix: Float64Array;
  /** At each of the band's nodes, with re and im side by side. */
  readonly factors: Float64Array;
  /** Then it is ω times the factor that is smooth. */
  readonly isCharge: boolean;
}

/**
 * Writes one orbit's couplings at an address, and gives their count. Over all the orbits of a term's left family, they
 * and their transpose make up the term, for any two currents of one sector.
 */
type Coupler = (orbit: number, target: number) => number;

/**
 * The method of moments for one layer of metal in a box, with the fields expanded in the box's modes (Rautio and
 * Harrington, An Electromagnetic Time-Harmonic Analysis of Shielded Microstrip Circuits, 1987), on a graded grid.
 */
export class Moments {
  readonly currents: SymmetricCurrents;
  private readonly sums: readonly ModeSums[];
  private readonly terms: readonly Term<Orbits>[];
  /** In the plane, at each pair of the two axes' nodes. */
  private readonly wavenumbers: Float64Array;
  private readonly rough: number;

  /** @param top Of the band, Hz. */
  constructor(
    private readonly workspace: Workspace,
    private readonly stack: Stack,
    layout: Gridded,
    top: number,
    private readonly checkpoint?: () => void,
    highest: readonly number[] = highestModes(layout.metal.lines),
  ) {
    this.currents = symmetricCurrentsOf(layout);
    this.terms = termsOf(this.currents);
    this.rough = roughWavenumber(stack, top);
    this.sums = layout.metal.lines.map(
      (along, axis) => new ModeSums(workspace, along, this.rough, highest[axis], checkpoint),
    );
    const [xs, ys] = this.sums.map(({ wavenumbers }) => wavenumbers);
    this.wavenumbers = new Float64Array(xs.length * ys.length).map((_, pair) =>
      Math.sqrt(xs[Math.floor(pair / ys.length)] ** 2 + ys[pair % ys.length] ** 2),
    );
  }

  /** Each port is driven in turn, with the others shorted. */
  solve(frequency: number): Solutions {
    const { workspace } = this;
    const { sectors, resistances, drives } = this.currents;
    return workspace.briefly(() => {
      const systems = sectors.map(({ count }) => new SymmetricSystem(workspace, count));
      const green = new Green(workspace, this.stack, this.wavenumbers, this.terms);
      green.setFrequency(frequency);
      for (const term of this.terms) workspace.briefly(() => this.assemble(systems, term, green.values));
      return sectors.map((sector, k) => {
        const { holders, signs } = sector;
        const { values, size } = systems[k];
        for (const [a, b, ohms] of resistances) {
          const [row, column] = [Math.max(holders[a], holders[b]), Math.min(holders[a], holders[b])];
          values[2 * (row * size + column)] += (a !== b && row === column ? 2 : 1) * signs[a] * signs[b] * ohms;
        }
        systems[k].factor(this.checkpoint);
        return drives.map((drive) => unfolded(sector, systems[k].solve(folded(sector, drive))));
      });
    });
  }

  /** Vᵀ·Z·V over the modes that are smooth in frequency, with the resistors, for the real currents V of a basis. */
  project(nodes: readonly number[], basis: readonly BasisCurrent[]): Piece[] {
    const { workspace, terms } = this;
    const pieces = workspace.briefly(() => {
      const smooth = this.wavenumbers.map((k) => (k > this.rough ? k : 0));
      const green = new Green(workspace, this.stack, smooth, terms);
      const samples = nodes.map((frequency) => {
        green.setFrequency(frequency);
        return workspace.view(green.values).slice();
      });
      const rowOf = (sample: Float64Array, row: number): Float64Array =>
        sample.subarray(row * smooth.length, (row + 1) * smooth.length);
      const amounts = new Map(
        terms.map(({ left }) => [left, workspace.blockOf(basis.map(({ currents }) => amountsIn(left, currents)))]),
      );
      return [...new Set(terms.map(({ part }) => part))].flatMap((part) =>
        separated(samples.flatMap((sample) => [rowOf(sample, 2 * part), rowOf(sample, 2 * part + 1)])).map(
          ({ shape, amounts: factors }) =>
            workspace.briefly((): Piece => {
              const half = workspace.block(basis.length, basis.length);
              const { address } = workspace.blockOf([shape]);
              for (const term of terms) if (term.part === part) this.addProjection(half, term, address, amounts);
              const values = workspace.view(half);
              const matrix = withTranspose(basis, (a, b) => values[a * half.stride + b]);
              return { matrix, factors, isCharge: part === PARTS.charge };
            }),
        ),
      );
    });
    const matrix = withTranspose(basis, (a, b) =>
      this.currents.resistances.reduce(
        (sum, [u, v, ohms]) => sum + (u === v ? ohms / 2 : ohms) * basis[a].currents[u] * basis[b].currents[v],
        0,
      ),
    );
    return [...pieces, { matrix, factors: Float64Array.from(nodes.flatMap(() => [1, 0])), isCharge: false }];
  }

  /** @param kernel The address of a real function at each pair of nodes. */
  private coupler({ left, right }: Term<Orbits>, kernel: number): Coupler {
    this.checkpoint?.();
    const { workspace } = this;
    const [xTable, yTable] = this.sums.map((sum, axis) => (left.axis === axis ? sum.rooftop : sum.flat));
    const overY = workspace.product(yTable, { address: kernel, rows: xTable.stride, stride: yTable.stride });
    const places = workspace.integers(right.places);
    return (orbit, target) => {
      const first = left.starts[orbit];
      const end = left.starts[orbit + 1];
      const count = left === right ? end : right.places.length / 2;
      workspace.routines.couple(
        target,
        xTable.address,
        overY.address,
        xTable.stride,
        left.places[2 * first],
        left.places[2 * first + 1],
        places,
        count,
        end - first,
        left === right ? first : count,
      );
      return count;
    };
  }

  private assemble(systems: readonly SymmetricSystem[], term: Term<Orbits>, green: Block): void {
    const { workspace } = this;
    const { part, left, right } = term;
    const [coupleRe, coupleIm] = [0, 1].map((side) => this.coupler(term, rowAddress(green, 2 * part + side)));
    const couplings = workspace.block(2, right.places.length / 2);
    const [re, im] = [rowAddress(couplings, 0), rowAddress(couplings, 1)];
    const targets = this.currents.sectors.map((sector, k) => {
      const rows = membersIn(sector, left);
      const columns = left === right ? rows : membersIn(sector, right);
      return { system: systems[k], rows, before: columns.before, columns: workspace.integers(columns.members) };
    });
    for (let orbit = 0; orbit + 1 < left.starts.length; orbit++) {
      coupleRe(orbit, re);
      const count = coupleIm(orbit, im);
      const first = left.starts[orbit];
      for (const { system, rows, columns, before } of targets) {
        for (let k = rows.before[first]; k < rows.before[first + 1]; k++) {
          const row = rows.members[3 * k];
          const sign = rows.members[3 * k + 2];
          workspace.routines.scatter(system.block.address, system.size, row, sign, re, im, columns, before[count]);
        }
      }
    }
  }

  /** @param amounts Of each family's functions, in a row for each current of the basis. */
  private addProjection(half: Block, term: Term<Orbits>, kernel: number, amounts: ReadonlyMap<Orbits, Block>): void {
    const { workspace } = this;
    const { starts } = term.left;
    const [left, right] = [amounts.get(term.left), amounts.get(term.right)] as Block[];
    const couple = this.coupler(term, kernel);
    for (let from = 0; from + 1 < starts.length; from += BAND) {
      const count = Math.min(BAND, starts.length - 1 - from);
      workspace.briefly(() => {
        const couplings = workspace.block(count, term.left === term.right ? starts[from + count] : right.stride);
        const firsts = workspace.block(left.rows, count);
        const [source, target] = [workspace.view(left), workspace.view(firsts)];
        for (let k = 0; k < count; k++) {
          couple(from + k, rowAddress(couplings, k));
          for (let a = 0; a < left.rows; a++)
            target[a * firsts.stride + k] = source[a * left.stride + starts[from + k]];
        }
        workspace.addProduct(half, firsts, workspace.product(right, couplings));
      });
    }
  }
}

/** The lower triangle of a matrix plus its transpose. Currents of two sectors do not couple. */
function withTranspose(basis: readonly BasisCurrent[], entry: (a: number, b: number) => number): Float64Array {
  const matrix = new Float64Array((basis.length * (basis.length + 1)) / 2);
  for (let a = 0, at = 0; a < basis.length; a++) {
    for (let b = 0; b <= a; b++, at++) if (basis[a].sector === basis[b].sector) matrix[at] = entry(a, b) + entry(b, a);
  }
  return matrix;
}

/** The current that passes a set of unknowns, each with its sign. */
function currentThrough(signs: Float64Array, solution: Float64Array): Complex {
  let [re, im] = [0, 0];
  for (let u = 0; u < signs.length; u++) {
    re += signs[u] * solution[2 * u];
    im += signs[u] * solution[2 * u + 1];
  }
  return complex(re, im);
}

/** The current at each of `gauges` for one volt on each port. With the ports' drives for gauges, it is their admittance matrix. */
export function admittanceOf(gauges: readonly Float64Array[], solutions: Solutions): ComplexMatrix {
  return gauges.map((gauge) =>
    solutions[0].map((_, port) => solutions.map((sector) => currentThrough(gauge, sector[port])).reduce(add)),
  );
}
