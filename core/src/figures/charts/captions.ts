import type { Frame } from './frame';
import { FONT_SIZE, halo, label, node, textWidth, type SvgNode } from './svg';

type Pixel = readonly [x: number, y: number];

const HALF_HEIGHT = FONT_SIZE / 2 + 1;
/** Pixels from a point to its caption, in the order tried. Past the first, a leader joins the two. */
const REACHES = [5, 18, 32, 48];
const DIRECTIONS: readonly Pixel[] = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
];

const overlap = (a: Frame, b: Frame): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Writes words inside a frame so that none covers another, nor a curve if that can be helped. Those that find no room are left out. */
export class Captions {
  private readonly taken: Frame[] = [];

  constructor(
    private readonly frame: Frame,
    private readonly background: string,
    private readonly coversCurve: (box: Frame) => boolean,
  ) {}

  /** Keeps later captions off a square about a point. */
  avoid([x, y]: Pixel, radius: number): void {
    this.taken.push({ left: x - radius, top: y - radius, right: x + radius, bottom: y + radius });
  }

  /** The text centred on the first free one of the pixels. */
  at(text: string, centres: readonly Pixel[], colour: string): SvgNode[] {
    const index = this.take(text, centres);
    return index < 0 ? [] : [label(text, ...centres[index], colour, 'middle', halo(this.background))];
  }

  /** The same for words about a level line. Where they stand off beyond one of its ends, a leader joins the two. */
  about(text: string, centres: readonly Pixel[], ends: readonly [Pixel, Pixel], colour: string): SvgNode[] {
    const index = this.take(text, centres);
    if (index < 0) return [];
    const [x, y] = centres[index];
    const [end, side] = x < ends[0][0] ? [ends[0], -1] : [ends[1], 1];
    const edge = x - side * (textWidth(text) / 2);
    const d = `M${end[0].toFixed(1)} ${end[1].toFixed(1)}L${edge.toFixed(1)} ${y.toFixed(1)}`;
    const leader =
      side * (edge - end[0]) > REACHES[1] ? [node('path', { d, stroke: colour, 'stroke-width': 0.6 })] : [];
    return [...leader, label(text, x, y, colour, 'middle', halo(this.background))];
  }

  /** The text as near to a point as there is room for. */
  beside(text: string, [x, y]: Pixel, colour: string): SvgNode[] {
    const half = textWidth(text) / 2;
    const ways = REACHES.flatMap((reach) => DIRECTIONS.map(([across, down]) => ({ reach, across, down })));
    const centres = ways.map(({ reach, across, down }): Pixel => [
      x + across * (reach + half),
      y + down * (reach + HALF_HEIGHT),
    ]);
    const index = this.take(text, centres);
    if (index < 0) return [];
    const { reach, across, down } = ways[index];
    const d = `M${x.toFixed(1)} ${y.toFixed(1)}l${across * reach} ${down * reach}`;
    const leader = reach > REACHES[0] ? [node('path', { d, stroke: colour, 'stroke-width': 0.6 })] : [];
    return [...leader, label(text, ...centres[index], colour, 'middle', halo(this.background))];
  }

  /** Claims the room about one of the centres, and says which. It is −1 where there is none. */
  private take(text: string, centres: readonly Pixel[]): number {
    if (!text) return -1;
    const { frame } = this;
    const half = textWidth(text) / 2;
    const boxes = centres.map(([x, y]) => ({
      left: x - half,
      top: y - HALF_HEIGHT,
      right: x + half,
      bottom: y + HALF_HEIGHT,
    }));
    const free = boxes.filter((box) => {
      const fits =
        box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
      return fits && !this.taken.some((other) => overlap(box, other));
    });
    if (free.length === 0) return -1;
    const chosen = (free.length > 1 && free.find((box) => !this.coversCurve(box))) || free[0];
    this.taken.push(chosen);
    return boxes.indexOf(chosen);
  }
}
