import type { Mesh } from '../../geometry/mesh';
import { Arnoldi } from '../../numerics/arnoldi';
import { interpolatedModes } from '../../numerics/interpolated-pencil';
import { blankVectors, innerProducts, mixVectors } from '../../numerics/long-vectors';
import { apply, congruence, dot, identity, multiply, transpose, whitening, type Matrix } from '../../numerics/matrix';
import { innerProduct } from '../../numerics/sparse/krylov';
import { generalisedEigen, type Eigensystem } from '../../numerics/symmetric-eigen';
import { isGroundedFarAway, type Permittivity, type Scene } from '../scene';
import { ModeProbes, type EquivalentLine } from './equivalent-line';
import { WaveSystem } from './wave-system';

const MOST_SWEEPS = 10;
/** Stands in for k = 0, at which an open line's constant in u would be undetermined. */
const NEARLY_STATIC = 1e-6;
/** Up to this many modes have a shift each, unless their εeff are within CLUSTER. More are interpolated between shifts. */
const FEW_MODES = 4;
const CLUSTER = 0.04;
const [FEWEST_SHIFTS, MOST_SHIFTS] = [3, 7];
/** Shifts beyond the fewest are used only up to this many unknowns in all their factors, which take under 0.7 GB. */
const ROOM_FOR_FACTORS = 1.15e6;
/** A line's mode hardly ever speeds up, so a search passes over modes whose εeff is under this share of the last. */
const FASTEST_RIVAL = 0.75;
/** It also passes over those with a greater residual than this. */
const ROUGHEST_RIVAL = 0.1;
/** A search is not made if its basis would hold more numbers than this, as it does from about 40 tracks. */
const LARGEST_SEARCH = 3e7;

/** The line's own modes at one wavenumber, slowest first, with their fields scaled to unit power. */
export interface Modes {
  readonly k: number;
  readonly epsEff: number[];
  /** They only start other solves, so single precision is enough. */
  readonly fields: Float32Array[];
  /** How many shifts it took to interpolate them, if that is how they were found. */
  readonly shiftCount?: number;
}

export interface Search {
  readonly modes: Modes;
  /** The least share of the signals' current that those modes carry, in any pattern. */
  readonly purity: number;
  /** The line that all the modes found make together, each by its current. It passes smoothly through a crossing. */
  blended(): EquivalentLine | undefined;
}

/** The εeff of some modes, and the mixture of the solver's working fields that makes each. */
type Found = Eigensystem & Pick<Modes, 'shiftCount'>;

/** Finds the quasi-TEM modes of a lossless line, one for each signal, from those of a nearby k. */
export class WaveModes {
  private readonly system: WaveSystem;
  private readonly signalCount: number;
  private readonly probes: ModeProbes;
  /** One vector for each mode, and room for A or B times each. Every solve works in these. */
  private fields: Float64Array[];
  private loads: Float64Array[];

  constructor(
    scene: Scene,
    mesh: Mesh,
    degree: number,
    private readonly regions: readonly Permittivity[],
    /** The relative error that a mode's field may have. */
    private readonly tolerance: number,
    private readonly checkpoint?: () => void,
  ) {
    const signalCount = (this.signalCount = scene.signals.length);
    const slots = (unknownCount: number): number =>
      signalCount <= FEW_MODES
        ? signalCount
        : Math.max(FEWEST_SHIFTS, Math.min(MOST_SHIFTS, Math.floor(ROOM_FOR_FACTORS / unknownCount)));
    const groundedFarAway = isGroundedFarAway(scene);
    this.system = new WaveSystem(mesh, { degree, regions, signalCount, groundedFarAway, slots, checkpoint });
    this.probes = new ModeProbes(this.system, scene, degree, checkpoint);
    this.fields = blankVectors(signalCount, this.system.space.unknownCount);
    this.loads = blankVectors(signalCount, this.system.space.unknownCount);
  }

  /** At k = 0 the responses to charges on the signals span the modes exactly. */
  staticModes(): [Modes, EquivalentLine] | undefined {
    this.system.assemble(NEARLY_STATIC);
    this.system.factor(2 * Math.max(...this.regions.flatMap(({ x, y }) => [x, y])));
    this.fields.forEach((load, signal) => (load.fill(0)[signal] = 1));
    this.system.solveAll(this.fields);
    const found = this.ritz();
    return found && this.withLine(0, found);
  }

  /** The modes at k that continue the given ones, or nothing if the iteration does not settle on them. */
  follow(near: Modes, k: number, expected: readonly number[]): [Modes, EquivalentLine] | undefined {
    this.system.assemble(k);
    const found =
      expected.length > FEW_MODES
        ? this.interpolate(near, expected)
        : this.iterate(near, clusteredShifts(expected), expected);
    if (!found) return undefined;
    const overlaps = multiply(found.vectors, transpose(innerProducts(near.fields, this.loads)));
    return overlaps.every((row) => Math.abs(dot(row, row) - 1) < 0.25) ? this.withLine(k, found) : undefined;
  }

  /**
   * Among all the modes at k that are about as slow as the given ones, those that carry most of the signals' current.
   * This finds a line's modes on the far side of a crossing with a mode of its housing.
   */
  search(near: Modes, k: number, expected: readonly number[]): Search | undefined {
    const { system, signalCount } = this;
    const shift = (1.0001 * (expected[0] + expected[signalCount - 1])) / 2;
    const size = 12 + 6 * signalCount;
    if (size * system.space.unknownCount > LARGEST_SEARCH) return undefined;
    system.assemble(k);
    system.factor(shift);
    const arnoldi = new Arnoldi(
      (field) => {
        this.checkpoint?.();
        return system.invert(field);
      },
      near.fields.map((field) => Float64Array.from(field)),
    );
    const rivals = arnoldi.pairsWithin(size).flatMap(({ value, residual, vector }) => {
      const epsEff = shift + 1 / value.re;
      if (value.im !== 0 || residual > ROUGHEST_RIVAL || epsEff < FASTEST_RIVAL * near.epsEff[signalCount - 1])
        return [];
      const unscaled = vector();
      const power = innerProduct(unscaled, system.pencil.times('second', unscaled));
      if (!(power > 0)) return [];
      const field = unscaled.map((entry) => entry / Math.sqrt(power));
      return { epsEff, field, reaction: this.probes.reactionOf(system.coefficientsOf(field)) };
    });
    const total = congruence(transpose(rivals.map(({ reaction }) => reaction)), identity(rivals.length));
    const scaling = rivals.length >= signalCount && whitening(total);
    if (!scaling) return undefined;
    const currents = rivals.map(({ reaction }) => apply(scaling, reaction));
    const chosen = mostIndependent(currents, signalCount).sort((a, b) => rivals[b].epsEff - rivals[a].epsEff);
    const overlaps = congruence(
      chosen.map((mode) => currents[mode]),
      identity(signalCount),
    );
    return {
      modes: {
        k,
        epsEff: chosen.map((mode) => rivals[mode].epsEff),
        fields: chosen.map((mode) => new Float32Array(rivals[mode].field)),
      },
      purity: Math.min(...generalisedEigen(overlaps, identity(signalCount)).values),
      blended: () =>
        this.probes.lineOf(
          k,
          rivals.map(({ epsEff }) => epsEff),
          rivals.map(({ field }) => field),
        ),
    };
  }

  release(): void {
    this.system.release();
  }

  /**
   * Interpolates the modes between the responses to the signals' voltages at a few shifts. That takes no iteration, which
   * would amplify the unresolved waves of the far mesh wherever their εeff lie among those of the line.
   */
  private interpolate(near: Modes, expected: readonly number[]): Found | undefined {
    const { system } = this;
    for (let shiftCount = near.shiftCount ?? FEWEST_SHIFTS; shiftCount <= system.slots; shiftCount++) {
      const shifts = spreadShifts(expected, shiftCount);
      const interpolated = interpolatedModes(
        shifts,
        shifts.map((shift, slot) => system.factor(shift, slot)),
      );
      if (!interpolated) break;
      system.pencil.extendAll(interpolated.parts, this.fields);
      const found = this.ritz();
      if (!found) break;
      // The interpolated εeff err as the fields do, and those of the fields themselves only as the square of that.
      if (agree(found.values, interpolated.values, this.tolerance)) return { ...found, shiftCount };
    }
    // Another mode lies among the line's own.
    return this.iterate(near, spreadShifts(expected, Math.min(FEW_MODES, system.slots)), expected);
  }

  /** Inverse iteration from the modes at a nearby k, each with the shift that is nearest to its expected εeff. */
  private iterate(near: Modes, shifts: readonly number[], expected: readonly number[]): Found | undefined {
    const { system } = this;
    shifts.forEach((shift, slot) => system.factor(shift, slot));
    const slots = expected.map((epsEff) => nearestOf(shifts, epsEff));
    this.fields.forEach((field, mode) => field.set(near.fields[mode]));
    system.pencil.timesAll('second', this.fields, this.loads);
    let last: Eigensystem | undefined;
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      if (last) mixVectors(last.vectors, this.loads, this.loads);
      [this.fields, this.loads] = [this.loads, this.fields];
      for (const slot of new Set(slots))
        system.solveAll(
          this.fields.filter((_, mode) => slots[mode] === slot),
          slot,
        );
      const found = this.ritz();
      if (!found || (last && agree(found.values, last.values, 1e-7))) return found;
      last = found;
    }
    return undefined;
  }

  /**
   * The mixtures of `fields` that come nearest to modes. B is positive only on waves that carry power. It leaves B times
   * each field in `loads`.
   */
  private ritz(): Eigensystem | undefined {
    const [a, b] = (['first', 'second'] as const).map((operand) => {
      this.system.pencil.timesAll(operand, this.fields, this.loads);
      return innerProducts(this.fields, this.loads, true);
    });
    return whitening(b) && generalisedEigen(a, b);
  }

  private withLine(
    k: number,
    { values: epsEff, vectors: mixes, shiftCount }: Found,
  ): [Modes, EquivalentLine] | undefined {
    mixVectors(mixes, this.fields, this.fields);
    const line = this.probes.lineOf(k, epsEff, this.fields);
    return line && [{ k, epsEff, fields: this.fields.map((field) => new Float32Array(field)), shiftCount }, line];
  }
}

/** One shift for each cluster of modes, from their expected εeff in falling order. */
function clusteredShifts(expected: readonly number[]): number[] {
  const width = Math.max(CLUSTER * expected[0], (1.01 * (expected[0] - expected[expected.length - 1])) / FEW_MODES);
  const clusterOf = expected.map((epsEff) => Math.floor((expected[0] - epsEff) / width));
  return [...new Set(clusterOf)].map((cluster) => {
    const members = expected.filter((_, mode) => clusterOf[mode] === cluster);
    // A shift exactly on an eigenvalue would leave a zero pivot.
    return (1.0001 * (members[0] + members[members.length - 1])) / 2;
  });
}

/** Chebyshev's nodes over the same range. */
function spreadShifts(expected: readonly number[], count: number): number[] {
  const [slowest, fastest] = [expected[0], expected[expected.length - 1]];
  const radius = Math.max(CLUSTER * slowest, slowest - fastest) / 2;
  return Array.from(
    { length: count },
    (_, i) => (slowest + fastest) / 2 + radius * Math.cos((Math.PI * (i + 0.5)) / count),
  );
}

function agree(values: readonly number[], others: readonly number[], within: number): boolean {
  return values.every((value, mode) => Math.abs(value / others[mode] - 1) < within);
}

function nearestOf(shifts: readonly number[], epsEff: number): number {
  const distances = shifts.map((shift) => Math.abs(shift - epsEff));
  return distances.indexOf(Math.min(...distances));
}

/** The indices of some vectors, each the longest once those before it have been projected out. */
function mostIndependent(vectors: Matrix, count: number): number[] {
  let rest = vectors;
  return Array.from({ length: count }, () => {
    const lengths = rest.map((vector) => dot(vector, vector));
    const longest = lengths.indexOf(Math.max(...lengths));
    const pivot = rest[longest];
    rest = rest.map((vector) => vector.map((entry, i) => entry - (pivot[i] * dot(pivot, vector)) / lengths[longest]));
    return longest;
  });
}
