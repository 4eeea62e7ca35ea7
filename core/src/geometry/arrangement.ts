import { borrowing } from '../numerics/kernel';
import { isStrip, signedArea } from './curves';
import { geometry } from './kernel';
import type { Outline, OutlineEdge } from './outline';
import type { BoundedShape, Circle } from './shapes';

/** A shape painted with a label, over everything painted before it. */
export interface Paint {
  readonly shape: BoundedShape;
  readonly label: number;
  /** Paints the outside of the shape instead. */
  readonly inverted?: boolean;
}

/**
 * Paints shapes in order over a background labelled 0, and returns the curves that separate different labels.
 * Features closer than `tolerance` are merged. A strip with a negative label becomes a sheet.
 */
export function arrange(paints: readonly Paint[], tolerance: number): Outline {
  const tape = [paints.length];
  for (const { shape, label, inverted } of paints) {
    tape.push(label, inverted ? 1 : 0);
    writeShape(tape, shape);
  }
  return borrowing(geometry.borrow(), (kernel) =>
    readOutline(kernel.reals(kernel.routines.arrangeFrom(kernel.putReals(tape), tolerance)), paints),
  );
}

/** The number of corners and their places, anticlockwise. A circle has none. */
function writeShape(tape: number[], shape: BoundedShape): void {
  if (shape.kind === 'circle') {
    tape.push(0, shape.x, shape.y, shape.r);
  } else if (shape.kind === 'polygon') {
    tape.push(shape.points.length);
    for (const point of signedArea(shape.points) < 0 ? [...shape.points].reverse() : shape.points) {
      tape.push(point[0], point[1]);
    }
  } else {
    const { x0, y0, x1, y1 } = shape;
    if (isStrip(shape)) tape.push(2, x0, y0, x1, y1);
    else tape.push(4, x0, y0, x1, y0, x1, y1, x0, y1);
  }
}

function readOutline(tape: Float64Array, paints: readonly Paint[]): Outline {
  const x: number[] = [];
  const y: number[] = [];
  const edges: OutlineEdge[] = [];
  let at = 2;
  while (x.length < tape[1]) {
    x.push(tape[at++]);
    y.push(tape[at++]);
  }
  const integer = (): number => tape[at++] | 0;
  const circle = (paint: number): Circle | undefined => (paint < 0 ? undefined : (paints[paint].shape as Circle));
  while (at < tape.length) {
    edges.push({
      from: integer(),
      to: integer(),
      circle: circle(integer()),
      left: integer(),
      right: integer(),
      sheet: integer(),
    });
  }
  return { x, y, edges, moved: tape[0] };
}
