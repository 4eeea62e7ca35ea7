import { combine, dot, invertDefinite, scaled, type Matrix } from '../../numerics/matrix';
import { generalisedEigen } from '../../numerics/symmetric-eigen';
import type { EquivalentLine } from './equivalent-line';
import type { Modes, WaveModes } from './wave-modes';

const MOST_RUNGS = 40;
/** The steps to try from each rung, over the usual one. */
const STEPS = [1, 0.5, 0.2];
/** How many nodes predict the next. */
const STENCIL = 5;
/** A node that joins the polynomial cuts its error by at least about this. It is the gain at k² log k, the roughest term. */
const GAIN_OF_NODE = 4;
/** Relative to k. */
const FINEST_STEP = 0.03;
/** Modes that carry less than this share of the signals' current are mixed with others. */
const LEAST_PURITY = 0.8;
/** Relative to direct current. With less current for its power, a mode is no longer guided by the signals. */
const LEAST_CURRENT = 0.05;
/** Loss is wanted to fewer digits than speed, so its error counts for this much. */
const WEIGHT_OF_LOSS = 0.1;
/** An error this large that halving cannot remove is the work of another mode. */
const MIXING_ERROR = 5e-3;

/** Capacitance, inductance, crowding, path voltage, and then each region's share. See `EquivalentLine`. */
export type Matrices = Matrix[];

interface Node {
  readonly k: number;
  readonly modes: Modes;
  readonly line: EquivalentLine;
  readonly matrices: Matrices;
  /** Whether other modes share the signals' current. The line is then that of them all. */
  readonly isMixed: boolean;
}

type Span = readonly [from: number, to: number];

interface Interval {
  readonly below: Node;
  readonly above: Node;
  /** The nodes that it may draw on, its own ends among them. */
  readonly known: readonly Node[];
  /** The error of the interval that it is half of. */
  readonly inherited: number;
  /** A span within it where the modes are known to be mixed with another. */
  readonly mixed?: Span;
}

/** One polynomial in k. */
export interface Piece {
  readonly from: number;
  readonly to: number;
  /** Its relative error, estimated from a fresh solve. */
  readonly error: number;
  /** Whether the line's modes mix with another here, so that the piece bridges the crossing. */
  readonly isMixed: boolean;
  at(k: number): Matrices;
}

export interface TrackerSettings {
  /** How many times the mesh fits into the whole section. */
  readonly copies: number;
  readonly firstStep: number;
  /** The k beyond which the mesh resolves no wave. */
  readonly largest: number;
  /** An interval is halved while its error is above this. */
  readonly tolerance: number;
}

/**
 * Follows a line's modes up from k = 0. The rungs and their subdivision depend on the section alone, and each piece only
 * on the nodes that led to it. So a range of k decides which pieces are worked out, but never their values.
 */
export class Tracker {
  private readonly rungs: Node[] = [];

  constructor(
    private readonly solver: WaveModes,
    private readonly settings: TrackerSettings,
  ) {
    const start = solver.staticModes();
    if (!start) throw new Error('the static modes carry no power');
    this.rungs.push(this.nodeOf(start, false));
  }

  get atRest(): Matrices {
    return this.rungs[0].matrices;
  }

  /** The pieces that cover a range, by rising k. Where the modes are lost, the last piece holds their values. Call it once. */
  cover(bottom: number, top: number): { pieces: Piece[]; lostAt: number | undefined } {
    const { rungs } = this;
    const pieces: Piece[] = [];
    while (rungs[rungs.length - 1].k < top) {
      const [below, above] = [rungs[rungs.length - 1], this.nextRung()];
      if (!above) break;
      rungs.push(above);
      if (above.k >= bottom) pieces.push(...this.piecesBetween(below, above, [bottom, top]));
      forgetFields(below);
    }
    forgetFields(rungs[rungs.length - 1]);
    const last = rungs[rungs.length - 1];
    if (last.k >= top) return { pieces, lostAt: undefined };
    const held = { from: last.k, to: Infinity, error: 0, isMixed: false, at: () => last.matrices };
    return { pieces: [...pieces, held], lostAt: last.k };
  }

  private piecesBetween(below: Node, above: Node, range: Span): Piece[] {
    // Two mixed rungs may each lie on a crossing of its own, with the line's modes clear between them.
    const k = (below.k + above.k) / 2;
    const middle = below.isMixed && above.isMixed && this.solve(below, k, speedsAt([below, above], k));
    if (!middle) return this.divide(topIntervalOf(this.rungs), range);
    const pieces = [
      [below, middle],
      [middle, above],
    ].flatMap((ladder) => this.divide(topIntervalOf(ladder), range));
    forgetFields(middle);
    return pieces;
  }

  private nextRung(): Node | undefined {
    const { rungs, settings } = this;
    const last = rungs[rungs.length - 1];
    if (rungs.length > MOST_RUNGS || last.k >= settings.largest) return undefined;
    const usual = last.k < 3 * settings.firstStep ? Math.max(last.k, settings.firstStep) : last.k / 2;
    for (const step of STEPS) {
      const k = last.k + step * usual;
      const found = this.solve(
        last,
        k,
        speedsAt(rungs.slice(rungs.slice(-2).some(({ isMixed }) => isMixed) ? -1 : -2), k),
      );
      if (found) return found;
    }
    return undefined;
  }

  private divide(interval: Interval, range: Span): Piece[] {
    const { below, above } = interval;
    if (above.k < range[0] || below.k >= range[1]) return [];
    const { found, mixed } = this.solveWithin(interval, 2 * this.finestStep(interval));
    if (!found) return [pieceOf(interval, [below, above], difference(below.matrices, above.matrices), true)];
    const pieces = this.divideAt(found, interval, mixed, range);
    forgetFields(found);
    return pieces;
  }

  private finestStep({ above }: Interval): number {
    return FINEST_STEP * Math.max(above.k, this.settings.firstStep);
  }

  private divideAt(found: Node, interval: Interval, mixed: Span | undefined, range: Span): Piece[] {
    const { below, above, known, inherited } = interval;
    const piece = (nodes: Node[], error: number, isMixed: boolean): Piece[] => [
      pieceOf(interval, nodes, error, isMixed),
    ];
    if (mixed) {
      const isBelow = found.k < mixed[0];
      const oneSide = [found, ...known.filter(({ k }) => (isBelow ? k < mixed[0] : k > mixed[1]))];
      const clear = { known: oneSide, inherited: Infinity };
      const crossed = { known: [...known, found], inherited: Infinity, mixed };
      return [
        ...this.divide({ below, above: found, ...(isBelow ? clear : crossed) }, range),
        ...this.divide({ below: found, above, ...(isBelow ? crossed : clear) }, range),
      ];
    }

    const nearestFirst = [...known].sort((a, b) => Math.abs(a.k - found.k) - Math.abs(b.k - found.k));
    const stencil = nearestFirst.slice(0, below.k === 0 ? STENCIL - 2 : STENCIL);
    const error = difference(blend(stencil, weightsIn(interval)(stencil, found.k)), found.matrices);
    if (error <= GAIN_OF_NODE * this.settings.tolerance) return piece([...stencil, found], error / GAIN_OF_NODE, false);
    // A small error that halving makes worse is the narrow crossing of another mode, which is not worth chasing.
    if (error > inherited && error < MIXING_ERROR) return piece(stencil, error, false);
    if (above.k - below.k < this.finestStep(interval)) return piece([below, found, above], error, error > MIXING_ERROR);
    const half = { known: [...known, found], inherited: error };
    return [
      ...this.divide({ below, above: found, ...half }, range),
      ...this.divide({ below: found, above, ...half }, range),
    ];
  }

  /** Solves at an interval's middle, or else in the wider gap beside the span in which the modes are mixed. */
  private solveWithin({ below, above, mixed }: Interval, narrowest: number): { found?: Node; mixed?: Span } {
    for (;;) {
      let [from, to] = [below.k, above.k];
      if (mixed && mixed[0] - from > to - mixed[1]) to = mixed[0];
      else if (mixed) from = mixed[1];
      if (mixed && to - from < narrowest) return {};
      const k = (from + to) / 2;
      const near = mixed && k > mixed[1] ? above : below;
      const found = this.solve(near, k, speedsAt([below, above], k));
      if (found && !found.isMixed) return { found, mixed };
      mixed = [Math.min(k, mixed?.[0] ?? k), Math.max(k, mixed?.[1] ?? k)];
    }
  }

  private solve(near: Node, k: number, expected: number[]): Node | undefined {
    const currents = (line: EquivalentLine, from: Node): number[] =>
      generalisedEigen(line.vacuumCapacitance, from.line.vacuumCapacitance).values;
    let found = near.isMixed ? undefined : this.solver.follow(near.modes, k, expected);
    // A mode that mixes with a surface wave or a box mode speeds up, or carries its power with less current.
    const isPlain =
      found?.[0].epsEff.every((value, i) => Math.sign(k - near.k) * (value / near.modes.epsEff[i] - 1) > -1e-4) &&
      currents(found[1], near).every((ratio) => ratio > 0.88 && ratio < 1.14);
    let isMixed = false;
    if (!isPlain) {
      const search = this.solver.search(near.modes, k, expected);
      if (!search) return undefined;
      const { modes, purity } = search;
      isMixed = purity < LEAST_PURITY;
      if (isMixed) {
        const line = search.blended();
        found = line && [modes, line];
      } else if (!found?.[0].epsEff.every((value, i) => Math.abs(value / modes.epsEff[i] - 1) < 1e-5)) {
        found = this.solver.follow(modes, k, modes.epsEff);
      }
    }
    const isGuided = found && currents(found[1], this.rungs[0]).every((ratio) => ratio > LEAST_CURRENT && ratio < 3);
    return found && isGuided ? this.nodeOf(found, isMixed) : undefined;
  }

  private nodeOf([modes, line]: [Modes, EquivalentLine], isMixed: boolean): Node {
    const [capacitance, vacuum, ...shares] = [line.capacitance, line.vacuumCapacitance, ...line.shares].map((matrix) =>
      scaled(matrix, this.settings.copies),
    );
    const matrices = [capacitance, invertDefinite(vacuum), line.crowding, line.pathVoltage, ...shares];
    return { k: modes.k, modes, line, matrices, isMixed };
  }
}

/** The fields of many modes are large, and are needed only until the intervals beside their node are done. */
function forgetFields({ modes }: Node): void {
  modes.fields.length = 0;
}

function pieceOf(interval: Interval, nodes: readonly Node[], error: number, isMixed: boolean): Piece {
  const weightsOf = weightsIn(interval);
  return { from: interval.below.k, to: interval.above.k, error, isMixed, at: (k) => blend(nodes, weightsOf(nodes, k)) };
}

/** Between the last two of some rungs. It draws on none from before a crossing. */
function topIntervalOf(ladder: readonly Node[]): Interval {
  const [below, above] = ladder.slice(-2);
  const known = ladder.slice(ladder.slice(0, -1).findLastIndex(({ isMixed }) => isMixed) + 1);
  const mixedAt = [below, above].filter(({ isMixed }) => isMixed).map(({ k }) => k);
  const mixed = mixedAt.length > 0 ? ([mixedAt[0], mixedAt[mixedAt.length - 1]] as const) : undefined;
  return { below, above, known, inherited: Infinity, mixed };
}

type Weights = (nodes: readonly { k: number }[], k: number) => number[];

const lagrangeWeights: Weights = (nodes, k) =>
  nodes.map((node) =>
    nodes.reduce((product, other) => (other === node ? product : (product * (k - other.k)) / (node.k - other.k)), 1),
  );

/** The constants are even in k, so next to k = 0 they are polynomials in k². */
const evenWeights: Weights = (nodes, k) =>
  lagrangeWeights(
    nodes.map((node) => ({ k: node.k ** 2 })),
    k ** 2,
  );

function weightsIn({ below }: Interval): Weights {
  return below.k === 0 ? evenWeights : lagrangeWeights;
}

function blend(nodes: readonly Node[], weights: readonly number[]): Matrices {
  return nodes[0].matrices.map((matrix, which) =>
    nodes.reduce((sum, { matrices }, i) => combine(1, sum, weights[i], matrices[which]), scaled(matrix, 0)),
  );
}

function speedsAt(nodes: readonly Node[], k: number): number[] {
  const weights = lagrangeWeights(nodes, k);
  const ofMode = (mode: number): number[] => nodes.map(({ modes }) => modes.epsEff[mode]);
  return nodes[0].modes.epsEff.map((_, mode) => dot(weights, ofMode(mode))).sort((a, b) => b - a);
}

/** The largest relative difference in the energy of any pattern. */
export function distance(a: Matrix, definite: Matrix): number {
  return Math.max(...generalisedEigen(a, definite).values.map((ratio) => Math.abs(ratio - 1)));
}

function difference(a: Matrices, solved: Matrices): number {
  const [capacitance, inductance, crowding] = [0, 1, 2].map((which) => distance(a[which], solved[which]));
  return Math.max(capacitance + inductance, WEIGHT_OF_LOSS * crowding);
}
