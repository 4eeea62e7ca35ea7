import { InputError } from '../errors';
import { curvesOf, type Segment } from '../geometry/curves';
import { boundsOf, outlinePoints, type BoundedShape, type Rect } from '../geometry/shapes';
import { painted, type Cells, type Lines } from './cells';
import { slackOf, type Axis, type Layout } from './layout';
import { clearanceOf, slopesOf, stairLines, type Candidate } from './stairs';

interface Fineness {
  /** The cell at an edge of the metal is the layout's finest feature over this. */
  readonly edge: number;
  /**
   * But it is no less than the metal's thickness over this. The model of thickness overstates the field at an edge, and
   * the last level's cell is that at which Z0 best agrees with the cross-section solver's.
   */
  readonly perThickness: number;
  /** From each cell to the next, away from an edge. */
  readonly growth: number;
  readonly perWavelength: number;
  /** A stair of a slanted edge is the width of the metal or the gap there over this. */
  readonly stairs: number;
}

/** Each is finer than the last in every way, so that the change between two shows the error from all causes. */
export const LEVELS: readonly Fineness[] = [
  { edge: 3.5, perThickness: 2, growth: 1e9, perWavelength: 12, stairs: 2 },
  { edge: 7, perThickness: 2, growth: 1e9, perWavelength: 20, stairs: 3 },
  { edge: 13, perThickness: 2, growth: 6, perWavelength: 30, stairs: 4.5 },
  { edge: 28, perThickness: 2.7, growth: 4, perWavelength: 45, stairs: 6.5 },
  { edge: 70, perThickness: 3.8, growth: 3.3, perWavelength: 66, stairs: 10 },
];

const MOST_LINES = 400;
/** Of the largest size, along one stair. */
const CELLS_PER_STAIR = 3;
/** A via's square has the same self-inductance as a drill of radius 0.59 times its side. */
export const RADIUS_PER_SIDE = 0.59;

export function viaSquare(via: BoundedShape): Rect {
  if (via.kind !== 'circle') return { ...boundsOf(via), kind: 'rect' };
  const half = via.r / RADIUS_PER_SIDE / 2;
  return { kind: 'rect', x0: via.x - half, y0: via.y - half, x1: via.x + half, y1: via.y + half };
}

/** All that carries current in the plane. A via has a land of its own size. */
export function conductingShapes({ shapes, vias, resistors }: Layout): BoundedShape[] {
  return [...shapes, ...vias.map(viaSquare), ...resistors.map(({ shape }) => shape)];
}

/** Adds each candidate that is not too near a line so far. They are taken from the middle out, so a symmetry is kept. */
function withLines(lines: readonly number[], candidates: readonly Candidate[]): number[] {
  const kept = [...lines];
  const middle = lines[lines.length - 1] / 2;
  for (const { at, gap } of candidates.toSorted((a, b) => Math.abs(a.at - middle) - Math.abs(b.at - middle))) {
    if (kept.every((line) => Math.abs(line - at) > gap)) kept.push(at);
    if (kept.length > MOST_LINES) throw tooManyLines();
  }
  return kept.sort((a, b) => a - b);
}

function tooManyLines(): InputError {
  return new InputError(
    'layout.shapes',
    `the layout is too detailed: its grid would need over ${MOST_LINES} lines one way`,
  );
}

/** Lines through the walls and the sides that are square to an axis. */
function straightLines(layout: Layout, axis: Axis, gap: number): number[] {
  const sides = conductingShapes(layout).flatMap((shape) =>
    shape.kind === 'circle' ? [] : (curvesOf(shape) as Segment[]),
  );
  const ends = sides.map(({ ax, ay, bx, by }) => (axis === 0 ? [ax, bx] : [ay, by]));
  const straight = ends.filter(([a, b]) => Math.abs(a - b) <= slackOf(layout));
  return withLines(
    [0, layout.size[axis]],
    straight.map(([at]) => ({ at, gap })),
  );
}

/** The ends of the slanted and round edges, and the lines that make stairs of them, along x and along y. */
function slopeLines(
  layout: Layout,
  { stairs, perWavelength }: Fineness,
  wavelength: number,
  feature: number,
  edgeCell: number,
): { ends: Candidate[]; stairs: Candidate[] }[] {
  const lines = [0, 1].map(() => ({ ends: [] as Candidate[], stairs: [] as Candidate[] }));
  const shapes = conductingShapes(layout).map((shape) => ({
    shape: { kind: 'polygon' as const, points: outlinePoints(shape) },
    bounds: boundsOf(shape),
  }));
  const slack = slackOf(layout);
  for (const slope of layout.shapes.flatMap((shape) => slopesOf(shape, slack))) {
    const clearance = clearanceOf(slope, shapes, Math.max(slope.length, feature), slack);
    if (clearance === undefined) continue;
    const ends = [slope.ends(0), slope.ends(1)];
    const { rise, length } = slope;
    const least = Math.min(edgeCell, clearance / stairs) / 2;
    // The long stairs of a taper would reflect in step, unless they are short beside the wavelength.
    const wanted = Math.max((stairs * rise) / clearance, (length * perWavelength) / (CELLS_PER_STAIR * wavelength));
    const count = Math.max(1, Math.round(Math.min(wanted, rise / (2 * least))));
    if (count > MOST_LINES) throw tooManyLines();
    stairLines(slope, count, least).forEach((candidates, axis) => {
      lines[axis].ends.push(...ends[axis].map((at) => ({ at, gap: least })));
      lines[axis].stairs.push(...candidates);
    });
  }
  return lines;
}

/** The narrowest strip, or gap between strips, but at most twice the substrate's height. */
export function finestFeature(layout: Layout): number {
  const slack = slackOf(layout);
  const lines = [straightLines(layout, 0, slack), straightLines(layout, 1, slack)] as const;
  const metal = painted(
    lines,
    conductingShapes(layout).filter(({ kind }) => kind !== 'circle'),
  );
  let finest = 2 * layout.stack.substrate.h;
  for (const axis of [0, 1] as const) {
    for (let row = 0; row < metal.counts[1 - axis]; row++) {
      const edges = lines[axis]
        .slice(1, -1)
        .filter((_, i) => metal.along(axis, i, row) !== metal.along(axis, i + 1, row));
      edges.slice(1).forEach((edge, k) => (finest = Math.min(finest, edge - edges[k])));
    }
  }
  return finest;
}

/** Cells that grow from the given ends of a span, with equal ones between. */
function gradedCells(span: number, ends: readonly boolean[], first: number, growth: number, largest: number): number[] {
  const count = ends.filter(Boolean).length;
  const ramp: number[] = [];
  let rest = span;
  for (let size = first; count > 0 && size < largest && rest - count * size >= 0.999 * size; size *= growth) {
    ramp.push(size);
    rest -= count * size;
  }
  const middle = Math.max(1, Math.ceil(rest / largest - 1e-6));
  return [
    ...(ends[0] ? ramp : []),
    ...new Array<number>(middle).fill(rest / middle),
    ...(ends[1] ? [...ramp].reverse() : []),
  ];
}

/** Whether metal in a slice of cells ends at its lower line, and at its upper one. A wall is no such end. */
function edgesOfSlice(metal: Cells, axis: Axis, slice: number): { isEmpty: boolean; ends: boolean[] } {
  const rows = Array.from({ length: metal.counts[1 - axis] }, (_, row) => row).filter((row) =>
    metal.along(axis, slice, row),
  );
  const endsAt = (next: number): boolean =>
    next >= 0 && next < metal.counts[axis] && rows.some((row) => !metal.along(axis, next, row));
  return { isEmpty: rows.length === 0, ends: [endsAt(slice - 1), endsAt(slice + 1)] };
}

/**
 * A grid with a line through every straight edge, and narrow cells inside each edge, where the current crowds.
 *
 * @param wavelength In the densest medium, at the top of the band.
 */
export function gridOf(layout: Layout, wavelength: number, level: number): Lines {
  const { edge, perThickness, growth, perWavelength } = LEVELS[level];
  const feature = finestFeature(layout);
  const first = Math.max(feature / edge, Math.min(layout.stack.metal.t / perThickness, feature / 6));
  // Lines that nearly meet are merged, but never so far that a via or a resistor is left without a cell.
  const parts = [...layout.vias.map(viaSquare), ...layout.resistors.map(({ shape }) => shape)];
  const merged = Math.min(first / 5, ...parts.map(({ x0, y0, x1, y1 }) => Math.min(x1 - x0, y1 - y0) / 4));
  const slanted = slopeLines(layout, LEVELS[level], wavelength, feature, first);
  const corners = ([0, 1] as const).map((axis) => withLines(straightLines(layout, axis, merged), slanted[axis].ends));
  const [x, y] = corners.map((lines, axis) => withLines(lines, slanted[axis].stairs));
  const metal = painted([x, y], conductingShapes(layout));
  const graded = (axis: Axis): number[] => {
    const lines = metal.lines[axis];
    const all = [0];
    lines.slice(1).forEach((high, slice) => {
      const low = lines[slice];
      const { isEmpty, ends } = edgesOfSlice(metal, axis, slice);
      const sharp = ends.map((isEnd, side) => isEnd && corners[axis].includes(lines[slice + side]));
      if ((high - low) * perWavelength > MOST_LINES * wavelength && !isEmpty) throw tooManyLines();
      const cells = isEmpty ? [] : gradedCells(high - low, sharp, first, growth, wavelength / perWavelength);
      for (const size of cells.slice(0, -1)) all.push(all[all.length - 1] + size);
      all.push(high);
    });
    if (all.length > MOST_LINES) throw tooManyLines();
    return all;
  };
  return [graded(0), graded(1)];
}
