import { boundsOf, unionOf, type BoundedShape, type Box, type Point, type Rect } from '../../geometry/shapes';
import type { Band } from '../../lines/frequency/types';
import type { Circuit } from '../../networks/circuit';
import type { ComplexMatrix } from '../../numerics/complex-matrix';
import type { Layout, Resistor, Stack } from '../../planar/layout';
import type { Contents, Figure } from '../contents';
import type { Board } from './board';

/** By the names that the user reads, in metres. */
export type Dimensions = Readonly<Record<string, number>>;

/** A dimension that tuning may move. */
export interface Variable {
  readonly name: string;
  readonly least: number;
  readonly most: number;
  /** Whether it sets the frequency. Those are first moved together, to bring the response into its band. */
  readonly isResonant?: boolean;
}

/** A limit on the loss of one wave over a band. */
export interface Goal extends Band {
  /** Of the specification. */
  readonly key: string;
  readonly label: string;
  /** In dB. With a `centre`, it limits how far the loss may lie from that. */
  readonly limit: number;
  readonly sense: 'atLeast' | 'atMost';
  readonly centre?: number;
  /** Aimed at, but no part of the verdict. */
  readonly isWish?: boolean;
  /** A wave that should be nearly nothing, such as a reflection. Its errors add, where those of others multiply. */
  readonly isNull?: boolean;
  /** The curve on which it is drawn, such as "S21". */
  readonly trace?: string;
  magnitude(s: ComplexMatrix, frequency: number): number;
}

/** Metal in any coordinates. Each port is the end of a feed, and lies at an extreme of the metal. */
export interface Artwork {
  readonly shapes: readonly BoundedShape[];
  readonly vias?: readonly Rect[];
  readonly resistors?: readonly Resistor[];
  readonly ports: readonly Point[];
}

/** A component of strips on a board: its dimensions, the fast circuit and the metal that they give, and its goals. */
export interface Printed {
  readonly board: Board;
  readonly dimensions: Dimensions;
  readonly variables: readonly Variable[];
  readonly goals: readonly Goal[];
  /** Whether it is a filter, whose bands are worth keeping when its board shifts it in frequency. */
  readonly hasSkirts?: boolean;
  /** Of the ports, Ω. */
  readonly references: readonly number[];
  circuit(dimensions: Dimensions, board: Board): Circuit;
  artwork(dimensions: Dimensions): Artwork;
  /** Beside its checks. */
  figures?(response: (frequency: number) => ComplexMatrix, dimensions: Dimensions): Figure[];
  /** What the result shows of tuned dimensions, where that is not just their list. */
  describe?(dimensions: Dimensions): Partial<Contents>;
}

export function rect(xa: number, ya: number, xb: number, yb: number): Rect {
  return { kind: 'rect', x0: Math.min(xa, xb), y0: Math.min(ya, yb), x1: Math.max(xa, xb), y1: Math.max(ya, yb) };
}

/** The metal in a box whose walls meet the ports, and stand `margin` from the rest. */
export function boxed({ shapes, vias = [], resistors = [], ports }: Artwork, stack: Stack, margin: number): Layout {
  const metal = unionOf(shapes.map(boundsOf));
  const wall = (edge: number, axis: number, outward: number): number =>
    ports.some((port) => Math.abs(port[axis] - edge) < 1e-6 * margin) ? edge : edge + outward * margin;
  const [left, bottom] = [wall(metal.x0, 0, -1), wall(metal.y0, 1, -1)];
  const point = ([x, y]: Point): Point => [x - left, y - bottom];
  const moved = ({ x0, y0, x1, y1 }: Box): Rect => rect(...point([x0, y0]), ...point([x1, y1]));
  return {
    stack,
    size: point([wall(metal.x1, 0, 1), wall(metal.y1, 1, 1)]),
    shapes: shapes.map((shape) =>
      shape.kind === 'polygon' ? { kind: 'polygon', points: shape.points.map(point) } : moved(boundsOf(shape)),
    ),
    vias: vias.map(moved),
    resistors: resistors.map(({ shape, ohms }) => ({ shape: moved(shape), ohms })),
    ports: ports.map(point),
  };
}
