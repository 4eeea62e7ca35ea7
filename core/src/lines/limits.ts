import { InputError } from '../errors';
import { curvesOf, distanceBetween, segmentBetween, segmentsCross, type Curve } from '../geometry/curves';
import { curveBounds, forOverlappingPairs } from '../geometry/sweep';
import type { CrossSection } from './section';
import { signalsOf } from './nets';

const MAX_SIGNALS = 200;
/** Every signal is a mode to follow, and a field to keep at each frequency that is solved. */
const MAX_SIGNALS_AT_FREQUENCY = 64;
const MAX_TOTAL_POINTS = 20_000;
const MAX_CROSSINGS = 5000;

/** Refuses a section that is too large to solve, before any work is spent on it. */
export function checkSize(section: CrossSection): void {
  checkSignals(section, MAX_SIGNALS, 'can be solved');
  const shapes = [...section.conductors, ...section.dielectrics].map(({ shape }) => shape);
  const points = [...shapes, section.enclosure].reduce(
    (sum, shape) => sum + (shape?.kind === 'polygon' ? shape.points.length : 0),
    0,
  );
  if (points > MAX_TOTAL_POINTS) {
    throw new InputError('section', `its polygons may have ${MAX_TOTAL_POINTS} points in all; they have ${points}`);
  }
}

/** A thousand shapes can cut each other into a million pieces. The shapes must have been checked. */
export function checkCrossings({ conductors, dielectrics }: CrossSection): void {
  const shapes = [...conductors, ...dielectrics].map(({ shape }) => shape);
  const sides = shapes.flatMap((shape) => (shape.kind === 'layer' ? [] : curvesOf(shape)));
  const faces = new Set(shapes.flatMap((shape) => (shape.kind === 'layer' ? [shape.y0, shape.y1] : [])));
  if ((sides.length + faces.size) ** 2 / 2 <= MAX_CROSSINGS) return;
  const reach = sides.map(curveBounds).reduce((most, { x0, x1 }) => Math.max(most, -x0, x1), 0);
  const curves = [...sides, ...[...faces].map((y) => segmentBetween([-2 * reach, y], [2 * reach, y]))];
  let crossings = 0;
  forOverlappingPairs(curves.map(curveBounds), (i, j) => {
    if (cross(curves[i], curves[j]) && ++crossings > MAX_CROSSINGS) {
      throw new InputError('section', `its outlines may cross each other at most ${MAX_CROSSINGS} times`);
    }
  });
}

function cross(a: Curve, b: Curve): boolean {
  return a.kind === 'segment' && b.kind === 'segment' ? segmentsCross(a, b) : distanceBetween(a, b) <= 0;
}

export function checkSizeAtFrequency(section: CrossSection): void {
  checkSignals(section, MAX_SIGNALS_AT_FREQUENCY, 'can be solved at frequency');
}

function checkSignals(section: CrossSection, most: number, purpose: string): void {
  const { length } = signalsOf(section);
  if (length > most)
    throw new InputError('section.conductors', `at most ${most} signals ${purpose}; there are ${length}`);
}
