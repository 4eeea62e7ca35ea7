import { junctionExponent, SMOOTH_EXPONENT, wedgeExponent, type Sector } from '../../fem/singularity';
import type { Corner } from '../../geometry/corners';
import { RING_RATIO, type Fan } from '../../geometry/generate';
import { FAR, GROUND, MIRROR } from '../scene';

/** Rings go no deeper than keeps the fourth power of their size within the range of a double. */
const MOST_RINGS = 100;
/** At a cusp the Jacobian is the square of a ring's size, and rounding would swamp any smaller. */
const SMALLEST_CUSP_RING = 1e-4;

export interface SingularFan extends Fan {
  /** The field goes as r to this power. */
  readonly exponent: number;
  readonly mostRings: number;
}

export interface FanPlan {
  readonly degree: number;
  /** The share of the energy that one corner may get wrong. */
  readonly error: number;
  /** The length over which a corner holds a good part of the energy. */
  readonly scale: number;
  /** One permittivity for each region. */
  readonly permittivity: readonly number[];
}

/** The corners that need fans, each with the rings that its singularity calls for. */
export function fansOf(corners: readonly Corner[], { degree, error, scale, permittivity }: FanPlan): SingularFan[] {
  return corners.flatMap((corner) => {
    if (corner.spokes.some(({ label }) => label === FAR)) return [];
    const exponents = [...exponentsAt(corner, (label) => permittivity[label]), ...exponentsAt(corner, () => 1)];
    const singular = exponents.filter((exponent) => strengthOf(exponent) > 1e-6);
    const curved = corner.spokes.some((spoke) => spoke.curved);
    const square = corner.spokes.every(({ opening, label }) => label < 0 || Math.abs(opening - Math.PI / 2) < 0.01);
    // A change of curvature or a cusp leaves terms in r²·log r, which the exponents do not show.
    if (curved && !square) singular.push(1.9);
    if (singular.length === 0) return [];

    const isCusp = curved && corner.spokes.some(({ opening, label }) => label >= 0 && opening < 1e-3);
    const mostRings = isCusp ? Math.max(0, Math.floor(ringsToShrink(SMALLEST_CUSP_RING / corner.radius))) : MOST_RINGS;
    const needed = singular.map((exponent) => {
      // Elements of degree p leave about p^(−4λ) of the energy in a fan, which itself falls with the fan's radius.
      const share = Math.min(1, corner.radius / scale) ** Math.min(1, 2 * exponent);
      const unrefined = 0.1 * strengthOf(exponent) * share * degree ** (-4 * Math.min(exponent, 1));
      return ringsToGain(unrefined / error, exponent);
    });
    return { corner, rings: Math.min(mostRings, Math.max(...needed)), exponent: Math.min(...singular), mostRings };
  });
}

/** Plans fans as if meshed metal were a boundary, as it is for the field outside, and leaves out corners inside it. */
export function withMetalAsBoundary(
  corners: readonly Corner[],
  isMetal: (label: number) => boolean,
  plan: (corners: Corner[]) => SingularFan[],
): SingularFan[] {
  const real = new Map(corners.map((corner) => [corner.vertex, corner]));
  const seenFromOutside = corners
    .map((corner) => ({
      ...corner,
      spokes: corner.spokes.map((spoke) => (isMetal(spoke.label) ? { ...spoke, label: GROUND } : spoke)),
    }))
    .filter(({ spokes }) => spokes.some(({ label }) => label >= 0));
  return plan(seenFromOutside).map((fan) => ({ ...fan, corner: real.get(fan.corner.vertex) ?? fan.corner }));
}

/** The rings that cut the error at a corner by the given factor. */
export function ringsToGain(factor: number, exponent: number): number {
  return Math.max(0, Math.ceil(ringsToShrink(factor ** (-1 / (2 * exponent)))));
}

export function ringsToShrink(ratio: number): number {
  return Math.log(ratio) / Math.log(RING_RATIO);
}

/** From 0 for a whole exponent, where the field is smooth, to 1. */
function strengthOf(exponent: number): number {
  return exponent < 0.5 ? 1 : exponent < SMOOTH_EXPONENT ? Math.sin(Math.PI * exponent) ** 2 : 0;
}

/** The leading exponent of each wedge of field that meets at a corner. */
function exponentsAt({ spokes }: Corner, coefficientOf: (label: number) => number): number[] {
  const at = (i: number): (typeof spokes)[number] => spokes[(i + spokes.length) % spokes.length];
  const sectorAt = (i: number): Sector => ({ angle: at(i).opening, coefficient: coefficientOf(at(i).label) });
  const isFace = (i: number): boolean => at(i).sheet !== 0 || at(i).label < 0 || at(i - 1).label < 0;
  const exponents: number[] = [];
  spokes.forEach((spoke, first) => {
    if (spoke.label < 0 || !isFace(first)) return;
    const sectors = [sectorAt(first)];
    while (!isFace(first + sectors.length)) sectors.push(sectorAt(first + sectors.length));
    const last = at(first + sectors.length);
    const firstHeld = spoke.sheet !== 0 || at(first - 1).label !== MIRROR;
    exponents.push(wedgeExponent(sectors, firstHeld, last.sheet !== 0 || last.label !== MIRROR));
  });
  return exponents.length > 0 ? exponents : [junctionExponent(spokes.map((_, i) => sectorAt(i)))];
}
