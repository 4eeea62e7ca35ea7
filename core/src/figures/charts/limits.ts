import type { Captions } from './captions';
import type { Frame } from './frame';
import type { ChartBound, ChartLimit, ChartMask, Range } from './spec';
import { node, textWidth, type SvgNode } from './svg';
import type { Palette } from './theme';

/** What limits, masks and bounds are drawn on. */
export interface Sheet {
  readonly frame: Frame;
  readonly palette: Palette;
  readonly captions: Captions;
  across(x: number): number;
  up(y: number): number;
}

const HATCH = { depth: 6, pitch: 7 };
/** Pixels from a bound's end to its words, in the order tried. Curves crowd about a narrow band. */
const STAND_OFFS = [6, 25, 45, 70, 100];

/** The pixels of a range, cut to the frame. An end that has no place, such as an infinite one, is at the edge. */
function pixelsOf(range: Range | undefined, pixel: (value: number) => number, start: number, end: number): number[] {
  if (!range) return [start, end].sort((a, b) => a - b);
  const [least, most] = [Math.min(start, end), Math.max(start, end)];
  const edgeFor = (value: number): number => (value > 0 ? end : start);
  return range
    .map((value) => (Number.isFinite(pixel(value)) ? pixel(value) : edgeFor(value)))
    .map((place) => Math.min(most, Math.max(least, place)))
    .sort((a, b) => a - b);
}

export function maskNodes(mask: ChartMask, sheet: Sheet): { shade: SvgNode[]; words: SvgNode[] } {
  const { frame, palette, captions } = sheet;
  const [left, right] = pixelsOf(mask.x, sheet.across, frame.left, frame.right);
  const [top, bottom] = pixelsOf(mask.y, sheet.up, frame.bottom, frame.top);
  if (right <= left || bottom <= top) return { shade: [], words: [] };
  const fill = palette[mask.tone ?? 'bad'];
  const text = mask.label ?? '';
  return {
    shade: [node('rect', { x: left, y: top, width: right - left, height: bottom - top, fill, 'fill-opacity': 0.13 })],
    words: textWidth(text) < right - left ? captions.at(text, [[left + 2 + textWidth(text) / 2, top + 9]], fill) : [],
  };
}

export function limitNodes({ axis, value, label = '', tone = 'bad' }: ChartLimit, sheet: Sheet): SvgNode[] {
  const { left, top, right, bottom } = sheet.frame;
  const at = axis === 'x' ? sheet.across(value) : sheet.up(value);
  if (!(axis === 'x' ? at >= left - 0.5 && at <= right + 0.5 : at >= top - 0.5 && at <= bottom + 0.5)) return [];
  const colour = sheet.palette[tone];
  const half = textWidth(label) / 2 + 3;
  const spots =
    axis === 'x'
      ? [9, 23, 37].flatMap((down) => [at + half, at - half].map((x) => [x, top + down] as const))
      : [right - half, left + half].flatMap((x) => [at - 8, at + 9].map((y) => [x, y] as const));
  const d = axis === 'x' ? `M${at.toFixed(1)} ${top}V${bottom}` : `M${left} ${at.toFixed(1)}H${right}`;
  return [node('path', { d, stroke: colour, 'stroke-dasharray': '5 3' }), ...sheet.captions.at(label, spots, colour)];
}

/** Only a bound that is missed is red and shaded. */
export function boundNodes({ x, y, sense, label, met }: ChartBound, sheet: Sheet): SvgNode[] {
  const { frame, palette, captions } = sheet;
  const [left, right] = pixelsOf(x, sheet.across, frame.left, frame.right);
  const level = sheet.up(y);
  if (right <= left || !(level >= frame.top - 0.5 && level <= frame.bottom + 0.5)) return [];
  const colour = palette[met === undefined ? 'muted' : met ? 'good' : 'bad'];
  const [side, edge] = sense === 'atMost' ? [-1, frame.top] : [1, frame.bottom];
  const depth = side * Math.min(HATCH.depth, Math.abs(edge - level));
  let hatching = '';
  for (let at = left; at + HATCH.depth <= right; at += HATCH.pitch) {
    hatching += `M${at.toFixed(1)} ${level.toFixed(1)}l${Math.abs(depth).toFixed(1)} ${depth.toFixed(1)}`;
  }
  const line = `M${left.toFixed(1)} ${level.toFixed(1)}H${right.toFixed(1)}`;
  const text = [label, met === undefined ? '' : met ? 'met' : 'not met'].filter(Boolean).join(': ');
  const half = textWidth(text) / 2 + 2;
  const along = [0.5, 0.25, 0.75].map((share) => left + share * (right - left));
  const beyond = STAND_OFFS.flatMap((gap) => [right + half + gap, left - half - gap]);
  const middles = [...along, ...beyond].map((at) => Math.min(frame.right - half, Math.max(frame.left + half, at)));
  const spots = middles.flatMap((middle) =>
    [15, 29, -10, -24].map((offset) => [middle, level + side * offset] as const),
  );
  return [
    ...(met === false ? [node('path', { d: `${line}V${edge}H${left}Z`, fill: colour, 'fill-opacity': 0.1 })] : []),
    node('path', { d: hatching, stroke: colour, 'stroke-opacity': 0.6 }),
    node('path', { d: line, stroke: colour, 'stroke-width': 1.3 }),
    ...captions.about(
      text,
      spots,
      [
        [left, level],
        [right, level],
      ],
      colour,
    ),
  ];
}
