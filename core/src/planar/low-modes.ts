import type { BasisCurrent } from './basis';
import { amountsIn, type Family } from './currents';
import { Green, roughWavenumber, type Term } from './green';
import { modeShapes, modeWeight } from './mode-sums';
import type { GridPlan } from './plan';
import type { Block, Workspace } from './workspace';

/** Modes summed at once. */
const BATCH = 64;

interface Mode {
  readonly m: number;
  readonly n: number;
  readonly k: number;
}

/** The modes of the box that may resonate, and so are summed anew at each frequency, within a basis. */
export class LowModes {
  private readonly modes: Mode[] = [];
  /** Of the modes along x and along y. */
  private readonly counts: readonly number[];

  constructor(
    private readonly workspace: Workspace,
    private readonly plan: GridPlan,
    private readonly terms: readonly Term[],
    private readonly basis: readonly BasisCurrent[],
  ) {
    const rough = roughWavenumber(plan.layout.stack, plan.top);
    const [a, b] = plan.layout.size;
    this.counts = [a, b].map((length) => Math.floor((rough * length) / Math.PI) + 2);
    for (let m = 0; m < this.counts[0]; m++) {
      for (let n = 0; n < this.counts[1]; n++) {
        const k = Math.sqrt(((m * Math.PI) / a) ** 2 + ((n * Math.PI) / b) ** 2);
        if (k > 0 && k <= rough) this.modes.push({ m, n, k });
      }
    }
  }

  /** @param equations Two rows for each frequency, with the real and the imaginary parts of a lower triangle. */
  addTo(equations: Block, frequencies: readonly number[], checkpoint?: () => void): void {
    const { workspace } = this;
    for (let first = 0; first < this.modes.length; first += BATCH) {
      checkpoint?.();
      const modes = this.modes.slice(first, first + BATCH);
      workspace.briefly(() => workspace.addProduct(equations, this.factors(modes, frequencies), this.matrices(modes)));
    }
  }

  /** The Green's function, with a column for each term and mode. */
  private factors(modes: readonly Mode[], frequencies: readonly number[]): Block {
    const { workspace, terms } = this;
    const wavenumbers = modes.map(({ k }) => k);
    const green = new Green(workspace, this.plan.layout.stack, wavenumbers, terms);
    const block = workspace.block(2 * frequencies.length, terms.length * modes.length);
    const [source, target] = [workspace.view(green.values), workspace.view(block)];
    frequencies.forEach((frequency, point) => {
      green.setFrequency(frequency);
      for (let side = 0; side < 2; side++) {
        for (let term = 0; term < terms.length; term++) {
          const from = (2 * terms[term].part + side) * green.values.stride;
          const to = (2 * point + side) * block.stride + term * modes.length;
          for (let mode = 0; mode < modes.length; mode++) target[to + mode] = source[from + mode];
        }
      }
    });
    return block;
  }

  /** What each of those multiplies: a lower triangle, down a column. */
  private matrices(modes: readonly Mode[]): Block {
    const { workspace, terms } = this;
    const { length: count } = this.basis;
    const [width, depth] = this.plan.layout.size;
    const shares = new Map(terms.map(({ left }) => [left, this.shares(left, modes)]));
    const block = workspace.block((count * (count + 1)) / 2, terms.length * modes.length);
    const target = workspace.view(block);
    terms.forEach(({ left, right }, term) => {
      const blocks = [shares.get(left), shares.get(right)] as Block[];
      const [own, other] = blocks.map((found) => workspace.view(found));
      modes.forEach(({ m, n }, mode) => {
        const weight = (modeWeight(m, width) * modeWeight(n, depth)) / (left === right ? 2 : 1);
        const row = mode * blocks[0].stride;
        let at = term * modes.length + mode;
        for (let a = 0; a < count; a++) {
          for (let b = 0; b <= a; b++, at += block.stride) {
            target[at] = weight * (own[row + a] * other[row + b] + other[row + a] * own[row + b]);
          }
        }
      });
    });
    return block;
  }

  /** Of each current of the basis in each mode, through one family, with a row for each mode. */
  private shares(family: Family, modes: readonly Mode[]): Block {
    const { workspace } = this;
    const { places } = family;
    const [x, y] = this.plan.lines.map(
      (lines, axis) => modeShapes(workspace, lines, 0, this.counts[axis])[family.axis === axis ? 'rooftop' : 'flat'],
    );
    const shapes = workspace.block(modes.length, places.length / 2);
    const [alongX, alongY, target] = [x, y, shapes].map((block) => workspace.view(block));
    modes.forEach(({ m, n }, mode) => {
      for (let u = 0; u < places.length / 2; u++) {
        target[mode * shapes.stride + u] =
          alongX[places[2 * u] * x.stride + m] * alongY[places[2 * u + 1] * y.stride + n];
      }
    });
    return workspace.product(shapes, workspace.blockOf(this.basis.map(({ currents }) => amountsIn(family, currents))));
  }
}
