import { cornersOf } from '../../geometry/corners';
import { generateMesh } from '../../geometry/generate';
import { combine, scaled, whitening, type Matrix } from '../../numerics/matrix';
import { generalisedEigen } from '../../numerics/symmetric-eigen';
import {
  copiesOf,
  electrostaticPalette,
  frameOf,
  isGroundedFarAway,
  outlineOf,
  NO_MIRRORS,
  type Material,
  type Scene,
} from '../scene';
import { mediumOf, solveFields, type Enclosure, type StaticField } from './electrostatics';
import { fansOf, type SingularFan } from './fans';
import { mismatchOf } from './mismatch';
import { keyOf, mostTrianglesAt, type Plan } from './plan';
import { symmetriesOf, type Symmetries } from './symmetries';

/** Every bracket is widened by at least this, for quadrature and the rounding of well-shaped elements. */
const LEAST_ALLOWANCE = 1e-10;
/** Intersections and expressions leave points that are meant to coincide up to about this far apart. */
const ROUNDING_MERGE = 1e-13;
const VACUUM = { x: 1, y: 1 };

/** One solve on one mesh. Capacitances are those of the whole section, in units of ε0. */
export interface Attempt {
  readonly scene: Scene;
  readonly symmetries: Symmetries;
  /** The distance below which features were merged. */
  readonly snap: number;
  readonly fans: readonly SingularFan[];
  readonly regions: readonly Material[];
  readonly field: StaticField;
  /** The same object as `field` where one material fills the line. */
  readonly vacuumField: StaticField;
  readonly capacitance: Enclosure;
  readonly vacuumCapacitance: Enclosure;
  /** The range of the permittivities that the field meets. */
  readonly permittivityRange: readonly [least: number, most: number];
  /** The largest relative half-width of the impedance of any pattern of voltages. */
  readonly reached: number;
  /** The part of `reached` that no refinement can remove. */
  readonly allowance: number;
}

export interface AttemptSettings {
  readonly tolerance: number;
  /** Features nearer than this merge. */
  readonly snap: number;
  readonly checkpoint?: () => void;
}

export function attemptSolve(scene: Scene, plan: Plan, { tolerance, snap, checkpoint }: AttemptSettings): Attempt {
  const palette = electrostaticPalette(scene);
  const { regions } = palette;
  const frame = frameOf(scene, plan.farShare);
  const whole = outlineOf(scene, palette, frame, NO_MIRRORS, snap);
  const isotropic = regions.every(({ x, y }) => x === y);
  const symmetries = symmetriesOf(whole, scene.signals.length, isotropic, 4 * snap);
  const copies = copiesOf(symmetries.mirrors);
  const outline = copies === 1 ? whole : outlineOf(scene, palette, frame, symmetries.mirrors, snap);

  const { degree, grading, sources } = plan;
  const permittivity = regions.map(({ x, y }) => Math.sqrt(x * y));
  const fans = fansOf(cornersOf(outline), {
    degree,
    error: plan.cornerError / copies,
    scale: scene.clearance,
    permittivity,
  }).map((fan) => {
    const rings = plan.rings.size === 0 ? 0 : (plan.rings.get(keyOf(fan.corner)) ?? 0);
    return { ...fan, rings: Math.min(fan.mostRings, Math.max(fan.rings, rings)) };
  });
  const mostTriangles = mostTrianglesAt(degree);
  const mesh = generateMesh(outline, { fans, sources, grading, mostTriangles, checkpoint });

  let least = Infinity;
  let most = 0;
  regions.forEach(({ x, y }, region) => {
    if (!mesh.region.includes(region)) return;
    least = Math.min(least, x, y);
    most = Math.max(most, x, y);
  });
  const signalCount = scene.signals.length;
  const floats = !isGroundedFarAway(scene);
  const problem = { mesh, degree, signalCount, netCount: scene.terminalCount, floats, checkpoint };
  const media = [mediumOf(problem, regions)];
  const vacuum = regions.map(() => VACUUM);
  if (least < most) media.push(mediumOf(problem, vacuum, media[0]));
  const [field, vacuumField = field] = solveFields(problem, media);

  const merged = whole.moved + outline.moved + symmetries.moved;
  const allowance = LEAST_ALLOWANCE + effectOfMoving(scene, merged, fans, most / least);
  const enclose = (solved: StaticField): Enclosure => {
    const rounding = solved.rounding();
    // A floating net's large capacitances cancel out of sight, so its energies are always summed anew.
    const isSafe =
      scene.terminalCount === scene.signals.length &&
      rounding * cancellation(solved.capacitance.upper) < 0.02 * tolerance;
    const bounds = isSafe ? solved.capacitance : mismatchOf(solved).capacitance;
    return widened(bounds, allowance, isSafe ? rounding : 0, copies);
  };
  const capacitance = enclose(field);
  const vacuumCapacitance = least === most ? widened(capacitance, 0, 0, 1 / most) : enclose(vacuumField);
  const [gap, vacuumGap] = [capacitance, vacuumCapacitance].map((bounds) => Math.min(1, widestGap(bounds).halfWidth));
  const reached = (((1 - gap) * (1 - vacuumGap)) ** -0.5 - ((1 + gap) * (1 + vacuumGap)) ** -0.5) / 2;
  const solved = { field, vacuumField, capacitance, vacuumCapacitance };
  return { scene, symmetries, snap, fans, regions, ...solved, permittivityRange: [least, most], reached, allowance };
}

/**
 * A bound on the relative change in C from the rounding of the input and from merging features. Moving a face by δ
 * changes C by about δ/gap, or by the contrast times that where a film of vacuum opens in a dielectric. But the energy
 * within δ of a corner goes as δ^2λ, which is far more where λ < ½. Points that differ only by rounding are taken to be
 * the coincidence that the user typed, so that larger term is for wider merges alone.
 */
function effectOfMoving(scene: Scene, merged: number, fans: readonly SingularFan[], contrast: number): number {
  const atFaces = (4 * contrast * (scene.rounding + merged)) / scene.clearance;
  const exponent = fans.reduce((least, fan) => Math.min(least, fan.exponent), 0.5);
  if (exponent === 0.5 || merged < ROUNDING_MERGE + 32 * scene.rounding) return atFaces;
  return atFaces + 4 * (merged / scene.clearance) ** (2 * exponent);
}

/** Moved outlines scale the energy of every pattern of voltages, while rounding follows the largest entries. */
function widened({ lower, upper }: Enclosure, share: number, rounding: number, factor: number): Enclosure {
  const margin = upper.map((row, i) => row.map((entry, j) => entry * (share + (i === j ? rounding : 0))));
  return { lower: combine(factor, lower, -factor, margin), upper: combine(factor, upper, factor, margin) };
}

/** About how much smaller than the diagonal the least energy is. Signals that nearly touch make it large. */
function cancellation(capacitance: Matrix): number {
  const factor = whitening(capacitance);
  return factor ? Math.max(...factor.map((row, i) => row[i] ** 2 * capacitance[i][i])) : Infinity;
}

export function midpoint({ lower, upper }: Enclosure): Matrix {
  return combine(0.5, lower, 0.5, upper);
}

/** The voltages whose energy is known least well, and the relative half-width of that energy. */
export function widestGap(bounds: Enclosure): { halfWidth: number; voltages: number[] } {
  const { values, vectors } = generalisedEigen(
    scaled(combine(1, bounds.upper, -1, bounds.lower), 0.5),
    midpoint(bounds),
  );
  return { halfWidth: values[0], voltages: vectors[0] };
}
