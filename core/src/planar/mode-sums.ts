import { InputError } from '../errors';
import { lagrangeOn } from '../numerics/interpolation';
import type { Lines } from './cells';

import { padded, type Block, type Workspace } from './workspace';

/** The sums go on until a mode has four half-waves in the smallest cell. */
const HALF_WAVES = 4;
const MOST_MODES = 400_000;
/** Beyond the modes that stand alone, no panel ends at more than this many times the mode at which it starts. */
const PANEL_RATIO = 10;
const NODES_PER_PANEL = 8;
/** Modes summed at once. */
const BATCH = 128;

/** The wavenumbers, along x and y, at which a grid's sums stop. */
export function highestModes(lines: Lines): [number, number] {
  const [x, y] = lines.map((along) => {
    const smallest = Math.min(...along.slice(1).map((line, i) => line - along[i]));
    if ((HALF_WAVES * along[along.length - 1]) / smallest <= MOST_MODES) return (HALF_WAVES * Math.PI) / smallest;
    throw new InputError('layout.shapes', 'a strip or a gap is too narrow, beside the size of the box, to be resolved');
  });
  return [x, y];
}

/** A table for the flat functions on an axis's cells, and one for the rooftops on its lines. */
export interface ByShape {
  readonly flat: Block;
  readonly rooftop: Block;
}

/** The shares of `count` modes from `first`, in a row for each function. */
export function modeShapes(workspace: Workspace, lines: readonly number[], first: number, count: number): ByShape {
  const [flat, rooftop] = [workspace.block(lines.length - 1, count), workspace.block(lines.length, count)];
  const { address } = workspace.blockOf([lines]);
  workspace.routines.modeShapes(flat.address, rooftop.address, flat.stride, address, lines.length - 1, first, count);
  return { flat, rooftop };
}

/** The factor that makes a mode's shapes orthonormal over the box's length. */
export const modeWeight = (m: number, length: number): number => (m === 0 ? 1 : 2) / length;

/** Modes from `first` up to `end`, over which a smooth function is interpolated in ln m from its values at the nodes. */
interface Panel {
  readonly first: number;
  readonly end: number;
  /** A multiple of four. Where they are only four, they are the modes themselves. */
  readonly nodes: readonly number[];
}

/** For the modes below `all`, of which at least `fewest` stand alone. */
function panelsOf(fewest: number, all: number): Panel[] {
  const alone = all < fewest + 2 * NODES_PER_PANEL ? Math.max(fewest, all) : padded(fewest);
  const panels: Panel[] = [];
  for (let m = 0; m < alone; m += 4) {
    panels.push({ first: m, end: Math.min(alone, m + 4), nodes: [m, m + 1, m + 2, m + 3] });
  }
  const span = Math.max(1, all / alone);
  const count = Math.ceil(Math.log(span) / Math.log(PANEL_RATIO));
  for (let panel = 0; panel < count; panel++) {
    const [first, end] = [panel, panel + 1].map((k) => Math.round(alone * span ** (k / count)));
    const [low, high] = [Math.log(first), Math.log(end - 1)];
    const nodes = Array.from({ length: NODES_PER_PANEL }, (_, p) =>
      Math.exp((low + high - (high - low) * Math.cos((Math.PI * (p + 0.5)) / NODES_PER_PANEL)) / 2),
    );
    panels.push({ first, end, nodes });
  }
  return panels;
}

/**
 * The sums over one axis's modes, done once for all frequencies. A table has a row for each two functions X and X′. It
 * holds, for each node p, Σm weight(m)·X(m)·X′(m)·ℓ_p(m), where ℓ_p is the node's share in the Green's function at mode m.
 */
export class ModeSums implements ByShape {
  /** At each node. */
  readonly wavenumbers: readonly number[];
  readonly flat: Block;
  readonly rooftop: Block;

  /**
   * @param rough The wavenumber up to which the Green's function may have poles.
   * @param highest The wavenumber at which the sums stop.
   */
  constructor(
    private readonly workspace: Workspace,
    private readonly lines: readonly number[],
    rough: number,
    highest: number,
    checkpoint?: () => void,
  ) {
    const length = lines[lines.length - 1];
    const alone = Math.floor((rough * length) / Math.PI) + 2;
    const panels = panelsOf(alone, Math.round((highest * length) / Math.PI) + 1);
    this.wavenumbers = panels.flatMap(({ nodes }) => nodes.map((m) => (m * Math.PI) / length));
    const tableFor = (count: number): Block => workspace.block((count * (count + 1)) / 2 + 1, this.wavenumbers.length);
    this.flat = tableFor(lines.length - 1);
    this.rooftop = tableFor(lines.length);
    let column = 0;
    for (const panel of panels) {
      for (let first = panel.first; first < panel.end; first += BATCH) {
        checkpoint?.();
        workspace.briefly(() => this.addModes(panel, column, first, Math.min(BATCH, panel.end - first)));
      }
      column += panel.nodes.length;
    }
  }

  private addModes(panel: Panel, column: number, first: number, count: number): void {
    const { workspace, lines } = this;
    const shapes = modeShapes(workspace, lines, first, count);
    const weights = this.weightsOf(panel, first, count);
    const scratch = workspace.block(lines.length + 1, count);
    for (const shape of ['flat', 'rooftop'] as const) {
      workspace.routines.addPairs(
        this[shape].address + 8 * column,
        this[shape].stride,
        shapes[shape].address,
        shape === 'flat' ? lines.length - 1 : lines.length,
        weights.address,
        weights.rows,
        weights.stride,
        scratch.address,
      );
    }
  }

  /** weight(m)·ℓ_p(m), in a row for each node. */
  private weightsOf({ nodes }: Panel, first: number, count: number): Block {
    const block = this.workspace.block(nodes.length, count);
    const weights = this.workspace.view(block);
    const place = nodes.length < NODES_PER_PANEL ? (m: number): number => m : Math.log;
    const sharesAt = lagrangeOn(nodes.map(place));
    for (let k = 0; k < count; k++) {
      const shares = sharesAt(place(first + k));
      const weight = modeWeight(first + k, this.lines[this.lines.length - 1]);
      for (let p = 0; p < nodes.length; p++) weights[p * block.stride + k] = weight * shares[p];
    }
    return block;
  }
}
