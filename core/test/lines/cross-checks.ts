import { InputError } from '../../src/errors';
import { boundsOf, type BoundedShape, type Point, type Shape } from '../../src/geometry/shapes';
import { analyzeSection } from '../../src/lines/analyze';
import { finishOf } from '../../src/lines/plating';
import type { LineAnalysis } from '../../src/lines/results';
import type { CrossSection } from '../../src/lines/section';
import { circle, polygon, rect, transformed } from './random-sections';

/** Another section whose brackets bear on those of the first. */
interface Twin {
  readonly name: string;
  readonly of: (section: CrossSection) => CrossSection | undefined;
  readonly agrees: (line: LineAnalysis, twin: LineAnalysis) => boolean;
}

/** Whether the brackets overlap in each entry of the first line's matrix. NaN fails the comparison too. */
function overlap(key: 'C' | 'L' | 'Zc', line: LineAnalysis, twin: LineAnalysis): boolean {
  const [a, b] = [line.bounds[key], twin.bounds[key]];
  return line[key].every((row, i) =>
    row.every((_, j) => Math.max(a.lower[i][j], b.lower[i][j]) <= Math.min(a.upper[i][j], b.upper[i][j])),
  );
}

const isSameLine: Twin['agrees'] = (line, twin) =>
  line.C.length === twin.C.length && (['C', 'L', 'Zc'] as const).every((key) => overlap(key, line, twin));

/** With x and y exchanged. Planes cannot be, and layers only within an enclosure. */
function turned(section: CrossSection): CrossSection | undefined {
  const { conductors, dielectrics, enclosure, groundPlanes } = section;
  if (groundPlanes.length > 0 || (!enclosure && dielectrics.some(({ shape }) => shape.kind === 'layer'))) return;
  const { x0, x1 } = enclosure ? boundsOf(enclosure) : { x0: 0, x1: 0 };
  const turn = (shape: Shape): BoundedShape => {
    if (shape.kind === 'circle') return circle(shape.y, shape.x, shape.r);
    if (shape.kind === 'polygon') return polygon(...shape.points.map(([x, y]): Point => [y, x]));
    if (shape.kind === 'rect') return rect(shape.y0, shape.x0, shape.y1, shape.x1);
    return rect(shape.y0, 2 * x0 - x1, shape.y1, 2 * x1 - x0);
  };
  return {
    ...section,
    conductors: conductors.map((conductor) => ({ ...conductor, shape: turn(conductor.shape) })),
    dielectrics: dielectrics.map(({ shape, er, erInPlane = er }) => ({
      shape: turn(shape),
      er: erInPlane,
      erInPlane: er,
    })),
    enclosure: enclosure && turn(enclosure),
  };
}

const TWINS: Twin[] = [
  { name: 'its scaled mirror image', of: (section) => transformed(section, -3, 3), agrees: isSameLine },
  { name: 'itself turned', of: turned, agrees: isSameLine },
  {
    // Floating metal is a signal that carries no current, so L is the leading block of the larger matrix.
    name: 'itself with the floating metal as signals',
    of: (section) => {
      if (!section.conductors.some(({ floating }) => floating)) return;
      return { ...section, conductors: section.conductors.map((conductor) => ({ ...conductor, floating: false })) };
    },
    agrees: (line, twin) => overlap('L', line, twin),
  },
  {
    // More metal can only add to the energy at fixed voltages (Dirichlet's principle).
    name: 'itself unplated',
    of: (section) => {
      if (!section.conductors.some((conductor) => finishOf(section, conductor))) return;
      const conductors = section.conductors.map((conductor) => ({ ...conductor, finish: undefined }));
      return { ...section, conductors, finish: undefined };
    },
    agrees: (line, twin) => line.C.every((_, i) => twin.bounds.C.lower[i][i] <= line.bounds.C.upper[i][i]),
  },
];

/** The twins with which a solved section disagrees. One that is refused, as on the edge of a short, tells nothing. */
export function disagreementsOf(section: CrossSection, line: LineAnalysis): string[] {
  const disagrees = ({ of, agrees }: Twin): boolean => {
    const twin = of(section);
    try {
      return twin !== undefined && !agrees(line, analyzeSection(twin, { tolerance: 1e-2 }));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  return TWINS.filter(disagrees).map(({ name }) => name);
}
