import { complex, ZERO, type Complex } from '../numerics/complex';
import {
  combineComplex,
  multiplyComplex,
  solveComplex,
  tabulateComplex,
  transposeComplex,
  type ComplexMatrix,
} from '../numerics/complex-matrix';
import { Cells } from './cells';
import type { Gridded, Port } from './currents';
import type { Stack } from './layout';
import { highestModes } from './mode-sums';
import { admittanceOf, Moments } from './moments';
import type { Workspace } from './workspace';

/** Of the ports, while solving. */
export const REFERENCE = 50;
/** A standard with a greater misfit is near a resonance of its own box, and says nothing of the ports. */
export const MOST_MISFIT = 0.05;
/** The shunts are interpolated over a span in which their capacitance changes S by less than this. */
const STEADY = 1e-3;
/** Of the top of the band. */
const NEARLY_STATIC = 0.2;
/** A standard is this many substrate heights longer than its widest strip, so that its two ends do not couple. */
const HEIGHTS = 4;
const MOST_CELLS = 8;

/** What lies between the ports and their walls, which is no part of the circuit. It is nearly all capacitance. */
export interface PortShunts {
  readonly frequency: number;
  /** S. */
  readonly admittance: ComplexMatrix;
  /** The drift from the static capacitances. It is large where the feeds' cross-section has further modes. */
  readonly misfit: number;
}

/** The feeds of one wall: all that their standard depends on. */
interface Feeds {
  readonly across: readonly number[];
  readonly strips: readonly Pick<Port, 'first' | 'end'>[];
  readonly wallCell: number;
  /** The wavenumbers at which the layout's sums stop, along the feeds and across them. */
  readonly highest: readonly number[];
}

function feedsOf({ metal }: Gridded, ports: readonly Port[]): Feeds {
  const [{ axis, isFar }] = ports;
  const [along, all] = [metal.lines[axis], metal.lines[1 - axis]];
  const across = all.filter(
    (_, k) => k === 0 || k === all.length - 1 || ports.some(({ first, end }) => k >= first && k <= end),
  );
  const highest = highestModes(metal.lines);
  return {
    across,
    strips: ports.map(({ first, end }) => ({ first: across.indexOf(all[first]), end: across.indexOf(all[end]) })),
    wallCell: isFar ? along[along.length - 1] - along[along.length - 2] : along[1],
    highest: [highest[axis], highest[1 - axis]],
  };
}

/**
 * The feeds of one wall alone. Two lengths of them, one twice the other, give the ports' shunts (Rautio, A De-Embedding
 * Algorithm for Electromagnetics, 1991). Only the longer is solved: driven oppositely at its two ends, each half of it is
 * the shorter with its far end shorted.
 */
class Standard {
  private readonly line: Moments;
  /** For the current through the middle of each strip. */
  private readonly gauges: readonly Float64Array[];

  constructor(workspace: Workspace, stack: Stack, feeds: Feeds, top: number, checkpoint?: () => void) {
    const { across, strips, wallCell, highest } = feeds;
    const widest = Math.max(...strips.map(({ first, end }) => across[end] - across[first]));
    const half = cellsAlong(HEIGHTS * stack.substrate.h + widest, wallCell);
    const sizes = [...half, ...half];
    const lines = [sizes.reduce((all, size) => [...all, all[all.length - 1] + size], [0]), across] as const;
    const metal = new Cells(lines);
    for (const { first, end } of strips) {
      for (let j = first; j < end; j++) sizes.forEach((_, i) => metal.set(i, j, 1));
    }
    const ports = [false, true].flatMap((isFar) => strips.map((strip): Port => ({ ...strip, axis: 0, isFar })));
    const layout = { metal, vias: new Cells(lines), film: new Cells(lines), ports };
    this.line = new Moments(workspace, stack, layout, top, checkpoint, highest);

    const { count, rooftops } = this.line.currents;
    const [{ places, members }] = rooftops;
    this.gauges = strips.map(({ first, end }) => {
      const gauge = new Float64Array(count);
      for (let u = 0; u < places.length / 2; u++) {
        if (places[2 * u] === half.length && places[2 * u + 1] >= first && places[2 * u + 1] < end)
          gauge[members[3 * u]] = 1;
      }
      return gauge;
    });
  }

  /** The shunt at one end, S. */
  at(frequency: number): ComplexMatrix {
    const { length: count } = this.gauges;
    const found = admittanceOf([...this.line.currents.drives, ...this.gauges], this.line.solve(frequency));
    const part = (row: number, column: number): ComplexMatrix =>
      tabulateComplex(count, count, (i, j) => found[row * count + i][column * count + j]);
    const [own, middle] = [0, 2].map((row) => combineComplex(1, part(row, 0), -1, part(row, 1)));
    // The whole is two halves that meet without their shunts, so Y21 = −middleᵀ·(2·own − 2·shunt)⁻¹·middle.
    const joined = multiplyComplex(middle, solveComplex(part(1, 0), transposeComplex(middle)));
    return combineComplex(1, own, 1 / 2, joined);
  }
}

/** The cell at each wall must be the layout's own. */
function cellsAlong(length: number, wallCell: number): number[] {
  const count = Math.max(2, Math.round(length / wallCell));
  if (count <= MOST_CELLS) return new Array<number>(count).fill(wallCell);
  const inner = (length - 2 * wallCell) / (MOST_CELLS - 2);
  return [wallCell, ...new Array<number>(MOST_CELLS - 2).fill(inner), wallCell];
}

/** About how much S would change if one frequency's capacitances were taken for another's. */
function drift(low: Omit<PortShunts, 'misfit'>, high: Omit<PortShunts, 'misfit'>): number {
  const ratio = high.frequency / low.frequency;
  const changes = high.admittance.flatMap((row, i) => row.map(({ im }, j) => im - ratio * low.admittance[i][j].im));
  return REFERENCE * Math.max(...changes.map(Math.abs));
}

/** All the ports' shunts, at as many of a band's nodes as their change calls for. Only ports on one wall couple. */
export function calibrate(
  workspace: Workspace,
  stack: Stack,
  layout: Gridded,
  top: number,
  nodes: readonly number[],
  checkpoint?: () => void,
): PortShunts[] {
  const { ports } = layout;
  const standards = new Map<string, Standard>();
  const seats = ports.map((port) => {
    const onWall = ports.filter(({ axis, isFar }) => axis === port.axis && isFar === port.isFar);
    const feeds = feedsOf(layout, onWall);
    const key = JSON.stringify(feeds, (_, value) => (typeof value === 'number' ? Math.fround(value) : value));
    if (!standards.has(key)) standards.set(key, new Standard(workspace, stack, feeds, top, checkpoint));
    return { wall: onWall[0], index: onWall.indexOf(port), standard: [...standards.keys()].indexOf(key) };
  });
  // What a port radiates through an open lid mixes with what the circuit does, so taking it out could leave a gain.
  const removable = (shunt: Complex): Complex => (stack.lid === 'open' ? complex(0, shunt.im) : shunt);
  const solvedAt = (frequency: number): Omit<PortShunts, 'misfit'> => {
    const found = [...standards.values()].map((standard) => standard.at(frequency));
    const admittance = seats.map(({ wall, index, standard }) =>
      seats.map((other) => (other.wall === wall ? removable(found[standard][index][other.index]) : ZERO)),
    );
    return { frequency, admittance };
  };
  const frequencies = nodes[0] > NEARLY_STATIC * top ? [NEARLY_STATIC * top, ...nodes] : nodes;
  const lowest = { ...solvedAt(frequencies[0]), misfit: 0 };
  const at = (index: number): PortShunts => {
    const found = solvedAt(frequencies[index]);
    return { ...found, misfit: drift(lowest, found) };
  };
  const between = (first: number, low: PortShunts, last: number, high: PortShunts): PortShunts[] => {
    if (last - first < 2 || drift(low, high) < STEADY) return [];
    const index = Math.ceil((first + last) / 2);
    const middle = at(index);
    return [...between(first, low, index, middle), middle, ...between(index, middle, last, high)];
  };
  const last = frequencies.length - 1;
  if (last === 0) return [lowest];
  const highest = at(last);
  return [lowest, ...between(0, lowest, last, highest), highest];
}

/**
 * From each frequency to the next, the conductance goes straight in f and the capacitance in f². A standard that resonates
 * is left out, so it spoils nothing far from it.
 */
export function shuntsBetween(known: readonly PortShunts[]): (frequency: number) => ComplexMatrix {
  const sound = known.filter(({ misfit }) => misfit <= MOST_MISFIT);
  return (frequency) => {
    const low = sound.findLast((found) => found.frequency <= frequency) ?? sound[0];
    const high = sound.find((found) => found.frequency >= frequency) ?? low;
    const share = low === high ? 0 : (frequency - low.frequency) / (high.frequency - low.frequency);
    const squaredShare = (share * (frequency + low.frequency)) / (high.frequency + low.frequency);
    return low.admittance.map((row, i) =>
      row.map(({ re, im }, j) => {
        const other = high.admittance[i][j];
        const perHertz = ((1 - squaredShare) * im) / low.frequency + (squaredShare * other.im) / high.frequency;
        return complex(re + share * (other.re - re), frequency * perHertz);
      }),
    );
  };
}
