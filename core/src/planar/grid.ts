import { InputError } from '../errors';
import { curvesOf, type Segment } from '../geometry/curves';
import { boundsOf, type BoundedShape, type Rect } from '../geometry/shapes';
import { painted, type Cells, type Lines } from './cells';
import { slackOf, type Axis, type Layout } from './layout';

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
  /** The most stairs that stand for one slanted side. */
  readonly stairs: number;
}

/** Each is finer than the last in every way, so that the change between two shows the error from all causes. */
export const LEVELS: readonly Fineness[] = [
  { edge: 3.5, perThickness: 2, growth: 1e9, perWavelength: 12, stairs: 1 },
  { edge: 7, perThickness: 2, growth: 1e9, perWavelength: 20, stairs: 2 },
  { edge: 13, perThickness: 2, growth: 6, perWavelength: 30, stairs: 4 },
  { edge: 28, perThickness: 2.7, growth: 4, perWavelength: 45, stairs: 6 },
  { edge: 70, perThickness: 3.8, growth: 3.3, perWavelength: 66, stairs: 9 },
];

const MOST_LINES = 400;
/** A via's square has the same self-inductance as a drill of radius 0.59 times its side. */
export const RADIUS_PER_SIDE = 0.59;
const CIRCLE_SIDES = 8;

export function viaSquare(via: BoundedShape): Rect {
  if (via.kind !== 'circle') return { ...boundsOf(via), kind: 'rect' };
  const half = via.r / RADIUS_PER_SIDE / 2;
  return { kind: 'rect', x0: via.x - half, y0: via.y - half, x1: via.x + half, y1: via.y + half };
}

/** All that carries current in the plane. A via has a land of its own size. */
export function conductingShapes({ shapes, vias, resistors }: Layout): BoundedShape[] {
  return [...shapes, ...vias.map(viaSquare), ...resistors.map(({ shape }) => shape)];
}

/** The ends of each side of the metal along one axis, and along the other. Circles count as octagons. */
function sidesOf(layout: Layout, axis: Axis): { along: [number, number]; across: [number, number] }[] {
  const outline = (shape: BoundedShape): Segment[] => {
    if (shape.kind !== 'circle') return curvesOf(shape) as Segment[];
    const points = Array.from({ length: CIRCLE_SIDES }, (_, k) => {
      const angle = (2 * Math.PI * k) / CIRCLE_SIDES;
      return [shape.x + shape.r * Math.cos(angle), shape.y + shape.r * Math.sin(angle)] as const;
    });
    return curvesOf({ kind: 'polygon', points }) as Segment[];
  };
  return conductingShapes(layout)
    .flatMap(outline)
    .map(({ ax, ay, bx, by }) =>
      axis === 0 ? { along: [ax, bx], across: [ay, by] } : { along: [ay, by], across: [ax, bx] },
    );
}

/** Adds each candidate that is farther than `gap` from every line so far. */
function withLines(lines: readonly number[], candidates: readonly number[], gap: number): number[] {
  const kept = [...lines];
  for (const candidate of candidates) {
    if (kept.every((line) => Math.abs(line - candidate) > gap)) kept.push(candidate);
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
  const sides = sidesOf(layout, axis).filter(({ along: [a, b] }) => Math.abs(a - b) <= slackOf(layout));
  return withLines(
    [0, layout.size[axis]],
    sides.map(({ along }) => along[0]),
    gap,
  );
}

/** Lines that make stairs of slanted sides. Those along y lie between those along x, so a stair straddles its side. */
function stairLines(layout: Layout, axis: Axis, step: number, most: number): number[] {
  return sidesOf(layout, axis).flatMap(({ along: [a, b], across: [c, d] }) => {
    const least = Math.min(Math.abs(b - a), Math.abs(d - c));
    if (least <= slackOf(layout)) return [];
    const count = Math.max(1, Math.min(most, Math.round(least / step)));
    return Array.from({ length: count + 1 - axis }, (_, k) => a + ((b - a) * (k + axis / 2)) / count);
  });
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
  const { edge, perThickness, growth, perWavelength, stairs } = LEVELS[level];
  const feature = finestFeature(layout);
  const first = Math.max(feature / edge, Math.min(layout.stack.metal.t / perThickness, feature / 6));
  // Lines that nearly meet are merged, but never so far that a via or a resistor is left without a cell.
  const parts = [...layout.vias.map(viaSquare), ...layout.resistors.map(({ shape }) => shape)];
  const merged = Math.min(first / 5, ...parts.map(({ x0, y0, x1, y1 }) => Math.min(x1 - x0, y1 - y0) / 4));
  const straight = ([0, 1] as const).map((axis) => straightLines(layout, axis, merged));
  const [x, y] = ([0, 1] as const).map((axis) =>
    withLines(straight[axis], stairLines(layout, axis, 2 * first, stairs), first),
  );
  const metal = painted([x, y], conductingShapes(layout));
  const graded = (axis: Axis): number[] => {
    const lines = metal.lines[axis];
    const all = [0];
    lines.slice(1).forEach((high, slice) => {
      const low = lines[slice];
      const { isEmpty, ends } = edgesOfSlice(metal, axis, slice);
      const sharp = ends.map((isEnd, side) => isEnd && straight[axis].includes(lines[slice + side]));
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
