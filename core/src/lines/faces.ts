import {
  circleMeets,
  crossingOf,
  curvesOf,
  distanceToSegment,
  segmentBetween,
  type Curve,
  type Segment,
} from '../geometry/curves';
import { boxGap, sizeOf } from '../geometry/gaps';
import { outwardNormal } from '../geometry/offset';
import { norm } from '../geometry/predicates';
import { boundsOf, contains, type BoundedShape, type Box, type Point } from '../geometry/shapes';
import { padded } from '../geometry/sweep';
import { signalBounds } from './nets';
import type { Conductor, CrossSection } from './section';

/** What lies against a face is looked for this far from it, relative to the size of its conductor. */
const PROBE = 1e-7;
/** A side is a wall unless it lies within 25° of level. */
const LEVEL = Math.cos((25 * Math.PI) / 180);

/** The faces of a foil: against the laminate that it came on, away from that, and etched. */
export type Face = 'bonded' | 'top' | 'walls';

/** A stretch of a conductor's outline that has one thing against it. */
export interface Stretch {
  readonly side: Segment;
  /** Whether that is air: no mask, laminate or other metal. */
  readonly isExposed: boolean;
}

/** The anticlockwise outline of a rectangle or polygon, cut where dielectrics or other metal meet it. */
export function stretchesOf(section: CrossSection, shape: BoundedShape): Stretch[] {
  const box = boundsOf(shape);
  const probe = PROBE * sizeOf(box);
  const borders = bordersNear(section, shape, padded(box, 2 * probe));
  const isAir = airIn(section);
  return (curvesOf(shape) as Segment[]).flatMap((side) => {
    const [nx, ny] = outwardNormal(side);
    const { ax, ay, bx, by } = side;
    const ends: Point[] = [[ax, ay], ...cutsAlong(side, borders, probe), [bx, by]];
    const stretches: Stretch[] = [];
    let from = ends[0];
    ends.slice(1).forEach((to, k) => {
      const isExposed = isAir((ends[k][0] + to[0]) / 2 + probe * nx, (ends[k][1] + to[1]) / 2 + probe * ny);
      if (stretches.at(-1)?.isExposed === isExposed) stretches.pop();
      else from = ends[k];
      stretches.push({ side: segmentBetween(from, to), isExposed });
    });
    return stretches;
  });
}

/** The outlines at which what lies against a shape may change. */
function bordersNear(section: CrossSection, own: BoundedShape, box: Box): Curve[] {
  const { conductors, dielectrics, groundPlanes, enclosure } = section;
  const level = (y: number): Segment => segmentBetween([box.x0 - sizeOf(box), y], [box.x1 + sizeOf(box), y]);
  const neighbours = [...dielectrics, ...conductors]
    .map(({ shape }) => shape)
    .filter((shape) => shape !== own && boxGap(box, boundsOf(shape)) <= 0);
  return [
    ...neighbours.flatMap((shape) => (shape.kind === 'layer' ? [level(shape.y0), level(shape.y1)] : curvesOf(shape))),
    ...groundPlanes.map(level),
    ...(enclosure ? curvesOf(enclosure) : []),
  ];
}

/** The points between the ends of a side at which curves cross or touch it, in order. */
function cutsAlong(side: Segment, curves: readonly Curve[], near: number): Point[] {
  const { ax, ay, bx, by } = side;
  const [nx, ny] = outwardNormal(side);
  const points = curves.flatMap((curve): Point[] => {
    if (curve.kind === 'circle') return circleMeets(curve, side, near);
    const ends: Point[] = [
      [curve.ax, curve.ay],
      [curve.bx, curve.by],
    ];
    const [first, second] = ends.map(([x, y]) => (x - ax) * nx + (y - ay) * ny);
    const crosses = Math.min(first, second) < -near && Math.max(first, second) > near;
    return crosses ? [crossingOf(side, curve)] : ends;
  });
  const along = ([x, y]: Point): number => norm(x - ax, y - ay);
  return points
    .filter((point) => distanceToSegment(ax, ay, bx, by, ...point) < near / 2)
    .filter((point) => along(point) > near && along(point) < along([bx, by]) - near)
    .sort((a, b) => along(a) - along(b))
    .filter((point, k, sorted) => k === 0 || along(point) - along(sorted[k - 1]) > near);
}

function airIn(section: CrossSection): (x: number, y: number) => boolean {
  const { conductors, dielectrics, groundPlanes, enclosure } = section;
  const { y0 } = signalBounds(section);
  return (x, y) => {
    if (enclosure && !contains(enclosure, x, y)) return false;
    if (groundPlanes.some((plane) => plane < y !== plane < y0)) return false;
    if (conductors.some(({ shape }) => contains(shape, x, y))) return false;
    const { er = 1, erInPlane = er } = dielectrics.findLast(({ shape }) => contains(shape, x, y)) ?? {};
    return er === 1 && erInPlane === 1;
  };
}

/**
 * Tells which face of a conductor is nearest to a point. Unless the conductor says which is bonded, that is the one of
 * its two level faces that is covered, or else that lies on the face of a layer, or else the wider, or else the lower. A
 * round wire is bonded all round.
 */
export function faceFinder(section: CrossSection, { shape, bondedFace }: Conductor): (x: number, y: number) => Face {
  if (shape.kind === 'circle') return () => 'bonded';
  const stretches = stretchesOf(section, shape).map(({ side, isExposed }) => {
    const rise = outwardNormal(side)[1];
    return { side, isExposed, facing: Math.abs(rise) < LEVEL ? 0 : Math.sign(rise) };
  });
  const levels = section.dielectrics.flatMap((entry) =>
    entry.shape.kind === 'layer' ? [entry.shape.y0, entry.shape.y1] : [],
  );
  const [lower, upper] = [-1, 1].map((sign) => {
    const own = stretches.filter(({ facing }) => facing === sign);
    const width = own.reduce((sum, { side }) => sum + Math.abs(side.bx - side.ax), 0);
    const isOnLayer = own.some(({ side }) => levels.some((y) => Math.abs(side.ay - y) < PROBE * width));
    return { width, isOnLayer, isCovered: own.some(({ isExposed }) => !isExposed) };
  });
  const clue = (['isCovered', 'isOnLayer'] as const).find((key) => lower[key] !== upper[key]);
  const seemsUpper = clue ? upper[clue] : upper.width > (1 + 1e-6) * lower.width;
  const bonded = (bondedFace ? bondedFace === 'upper' : seemsUpper) ? 1 : -1;
  return (x, y) => {
    let [nearest, least] = [0, Infinity];
    for (const { side, facing } of stretches) {
      const distance = distanceToSegment(side.ax, side.ay, side.bx, side.by, x, y);
      if (distance < least) [nearest, least] = [facing, distance];
    }
    return nearest === 0 ? 'walls' : nearest === bonded ? 'bonded' : 'top';
  };
}
