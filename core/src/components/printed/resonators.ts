import type { Point, Rect } from '../../geometry/shapes';
import { Circuit, EARTH } from '../../networks/circuit';
import { openEndLength, viaInductance } from '../../networks/junctions';
import { complex } from '../../numerics/complex';
import { RADIUS_PER_SIDE } from '../../planar/grid';
import type { Limits } from '../sized-line';
import { finestGap, finestWidth, gapVariable, resonant, widthVariable } from './attempt';
import type { Board } from './board';
import { rect, type Artwork, type Dimensions, type Printed } from './printed';

/** What a band-pass prototype asks of its resonators. */
export interface Couplings {
  readonly frequency: number;
  readonly z0: number;
  /** Of the first and of the last resonator. */
  readonly externalQ: number;
  /** Between each resonator and the next. */
  readonly between: readonly number[];
}

export type Resonators = Pick<Printed, 'dimensions' | 'variables' | 'circuit' | 'artwork'>;

/** The side of the square that stands for a drill of 0.3 mm, which is the least that KiCad's default rules allow. */
const VIA_SIDE = 0.3e-3 / (2 * RADIUS_PER_SIDE);
/** Each corner of a hairpin is as long as this many widths of its line. It is fitted to solved layouts from 2.4 to 10 GHz. */
const CORNER = 0.2;

/** The filter is symmetric, so item k of `count` shares its dimension with its mirror image. */
const mirrored = (name: string, k: number, count: number): string => `${name} ${Math.min(k, count - 1 - k) + 1}`;
const sizesOf = (dimensions: Dimensions, name: string, count: number): number[] =>
  Array.from({ length: count }, (_, k) => dimensions[mirrored(name, k, count)]);
const named = (name: string, sizes: readonly number[]): Dimensions =>
  Object.fromEntries(sizes.map((size, k) => [mirrored(name, k, sizes.length), size]));

function variablesOf(dimensions: Dimensions, board: Board, limits: Limits): Printed['variables'] {
  return Object.keys(dimensions).flatMap((name) => {
    if (name.startsWith('Gap')) return [gapVariable(name, board, limits)];
    return name.startsWith('Length') ? [resonant(name, dimensions)] : [];
  });
}

/** Half-wave strips that overlap by a quarter wave (Cohn, Parallel-Coupled Transmission-Line-Resonator Filters, 1958). */
export function edgeCoupled(
  { frequency, z0, externalQ, between }: Couplings,
  board: Board,
  limits: Limits,
): Resonators {
  const feed = board.widthFor(z0);
  const width = Math.max(finestWidth(board, limits), board.widthFor(1.15 * z0));
  const outer = Math.sqrt((1.15 * Math.PI) / (2 * externalQ));
  const inverters = [outer, ...between.map((coupling) => (Math.PI / 2) * coupling), outer];
  const count = inverters.length;
  const length = board.quarterWave(width, frequency) - openEndLength(board.strip(width), board.substrate);
  const dimensions = {
    'Feed width': feed,
    'Strip width': width,
    ...named(
      'Length',
      inverters.map(() => length),
    ),
    ...named(
      'Gap',
      inverters.map((j) => Math.max(finestGap(board, limits), board.gapFor(width, j / (1 + j * j)))),
    ),
  };
  return {
    dimensions,
    variables: [...variablesOf(dimensions, board, limits), widthVariable('Strip width', dimensions, board, limits)],
    circuit(sizes, on) {
      const circuit = new Circuit();
      const [w, gaps] = [sizes['Strip width'], sizesOf(sizes, 'Gap', count)];
      const fringe = openEndLength(on.strip(w), on.substrate);
      let node = fed(circuit, on, feed);
      sizesOf(sizes, 'Length', count).forEach((span, k) => {
        const [lowerEnd, upperEnd, next] = [circuit.node(), circuit.node(), circuit.node()];
        circuit.lines(on.bundle([w, w], [gaps[k]]), span, [node, upperEnd], [lowerEnd, next]);
        for (const end of [lowerEnd, upperEnd]) circuit.openStub(end, on.bundle([w]), fringe);
        node = next;
      });
      fed(circuit, on, feed, node);
      return circuit;
    },
    artwork(sizes) {
      const [w, gaps, { clearance }] = [sizes['Strip width'], sizesOf(sizes, 'Gap', count), board];
      // Each feed widens away from the resonator beside it.
      const shapes = [rect(-clearance, w - feed, 0, w)];
      let [x, y] = [0, 0];
      sizesOf(sizes, 'Length', count).forEach((span, k) => {
        shapes.push(rect(x, y, x + span, y + w));
        y += w + gaps[k];
        shapes.push(rect(x, y, x + span, y + w));
        x += span;
      });
      shapes.push(rect(x, y, x + clearance, y + feed));
      return {
        shapes,
        ports: [
          [-clearance, w - feed / 2],
          [x + clearance, y + feed / 2],
        ],
      };
    },
  };
}

/** Adds a port with its feed, and gives the node at the feed's inner end. */
function fed(circuit: Circuit, board: Board, width: number, inner: number = circuit.node()): number {
  const port = circuit.node();
  circuit.port(port);
  circuit.lines(board.bundle([width]), board.clearance, [port], [inner]);
  return inner;
}

/** Strips side by side from `low` to `high`, with the first and the last tapped. Gives the nodes at their two ends. */
function tappedStrips(
  circuit: Circuit,
  board: Board,
  widths: number[],
  gaps: number[],
  [low, high]: Point,
  taps: Point,
  feed: number,
): number[][] {
  const places = taps.map((tap) => Math.min(high, Math.max(low, tap)));
  const cuts = [...new Set([low, ...places, high])].sort((a, b) => a - b);
  const nodes = cuts.map(() => widths.map(() => circuit.node()));
  const bundle = board.bundle(widths, gaps);
  cuts.slice(1).forEach((cut, k) => circuit.lines(bundle, cut - cuts[k], nodes[k], nodes[k + 1]));
  fed(circuit, board, feed, nodes[cuts.indexOf(places[0])][0]);
  fed(circuit, board, feed, nodes[cuts.indexOf(places[1])][widths.length - 1]);
  return [nodes[0], nodes[nodes.length - 1]];
}

function withFeeds(shapes: readonly Rect[], taps: Point, feed: number, clearance: number): Artwork {
  const right = Math.max(...shapes.map(({ x1 }) => x1));
  const feeds = [
    rect(-clearance, taps[0] - feed / 2, 0, taps[0] + feed / 2),
    rect(right, taps[1] - feed / 2, right + clearance, taps[1] + feed / 2),
  ];
  return {
    shapes: [...shapes, ...feeds],
    ports: [
      [-clearance, taps[0]],
      [right + clearance, taps[1]],
    ],
  };
}

/** Resonators alternate in direction, so the last one's tap is measured from the top where their count is even. */
const tapsOf = ({ Tap: tap, 'Length 1': height }: Dimensions, order: number): Point => [
  tap,
  order % 2 === 1 ? tap : height - tap,
];

/** Half-wave strips folded into a U, and tapped (Wong, Microstrip Tapped-Line Filter Design, 1979). */
export function hairpin({ frequency, z0, externalQ, between }: Couplings, board: Board, limits: Limits): Resonators {
  const order = between.length + 1;
  const feed = board.widthFor(z0);
  // Arms that are wide beside their length leave no room for the fold and the tap.
  const slender = Math.min(board.widthFor(1.2 * z0), board.quarterWave(feed, frequency) / 7);
  const width = Math.max(finestWidth(board, limits), slender);
  const leastTap = Math.max(feed, width) / 2;
  const quarter = board.quarterWave(width, frequency);
  const inner = Math.max(finestGap(board, limits), Math.min(Math.max(2 * width, 3 * board.substrate.h), quarter / 5));
  const toArm = inner / 2 + CORNER * width;
  const length = quarter - toArm + width - openEndLength(board.strip(width), board.substrate);
  const fromMiddle = ((2 * quarter) / Math.PI) * Math.asin(Math.min(0.9, Math.sqrt(Math.PI / (2 * 1.2 * externalQ))));
  const dimensions = {
    'Feed width': feed,
    'Strip width': width,
    'Inner spacing': inner,
    Tap: Math.max(1.05 * leastTap, fromMiddle - toArm + width),
    ...named('Length', new Array<number>(order).fill(length)),
    ...named(
      'Gap',
      between.map((coupling) => Math.max(finestGap(board, limits), board.gapFor(width, 1.7 * coupling))),
    ),
  };
  const gapsOf = (sizes: Dimensions): number[] => [
    inner,
    ...sizesOf(sizes, 'Gap', order - 1).flatMap((gap) => [gap, inner]),
  ];
  return {
    dimensions,
    variables: [...variablesOf(dimensions, board, limits), { name: 'Tap', least: leastTap, most: 0.75 * length }],
    circuit(sizes, on) {
      const circuit = new Circuit();
      const [height, single] = [sizes['Length 1'], on.bundle([width])];
      const ends = tappedStrips(
        circuit,
        on,
        new Array<number>(2 * order).fill(width),
        gapsOf(sizes),
        [width / 2, height - width / 2],
        tapsOf(sizes, order),
        feed,
      );
      sizesOf(sizes, 'Length', order).forEach((arm, k) => {
        const [base, open] = [ends[k % 2], ends[1 - (k % 2)]];
        circuit.lines(single, 2 * toArm - width, [base[2 * k]], [base[2 * k + 1]]);
        const beyond = arm - height + width / 2 + openEndLength(on.strip(width), on.substrate);
        for (const end of [open[2 * k], open[2 * k + 1]]) circuit.openStub(end, single, beyond);
      });
      return circuit;
    },
    artwork(sizes) {
      const [height, gaps] = [sizes['Length 1'], sizesOf(sizes, 'Gap', order - 1)];
      let x = 0;
      const shapes = sizesOf(sizes, 'Length', order).flatMap((arm, k) => {
        const [base, up, left] = [k % 2 === 0 ? 0 : height, k % 2 === 0 ? 1 : -1, x];
        const right = left + 2 * width + inner;
        x = right + (gaps[k] ?? 0);
        return [
          rect(left, base, left + width, base + up * arm),
          rect(right - width, base, right, base + up * arm),
          rect(left, base, right, base + up * width),
        ];
      });
      return withFeeds(shapes, tapsOf(sizes, order), feed, board.clearance);
    },
  };
}

/** Quarter-wave strips, grounded at alternate ends by a via each, and tapped (Matthaei, Interdigital Band-Pass Filters, 1962). */
export function interdigital(
  { frequency, z0, externalQ, between }: Couplings,
  board: Board,
  limits: Limits,
): Resonators {
  const order = between.length + 1;
  const width = board.widthFor(z0);
  const side = Math.min(VIA_SIDE, width);
  const inductance = viaInductance(RADIUS_PER_SIDE * side, board.substrate.h);
  const quarter = board.quarterWave(width, frequency);
  const ofVia = ((2 * quarter) / Math.PI) * Math.atan((2 * Math.PI * frequency * inductance) / z0);
  const length = quarter - ofVia + side / 2 - openEndLength(board.strip(width), board.substrate);
  const fromShort = ((2 * quarter) / Math.PI) * Math.asin(Math.min(0.9, Math.sqrt(Math.PI / (4 * externalQ))));
  const leastTap = width / 2 + side;
  const dimensions = {
    'Strip width': width,
    'Via diameter': 2 * RADIUS_PER_SIDE * side,
    Tap: Math.max(leastTap, fromShort - ofVia + side / 2),
    ...named('Length', new Array<number>(order).fill(length)),
    ...named(
      'Gap',
      between.map((coupling) => Math.max(finestGap(board, limits), board.gapFor(width, (Math.PI / 4) * coupling))),
    ),
  };
  return {
    dimensions,
    variables: [
      ...variablesOf(dimensions, board, limits),
      { name: 'Tap', least: leastTap, most: Math.max(leastTap, 0.75 * length) },
    ],
    circuit(sizes, on) {
      const circuit = new Circuit();
      const height = sizes['Length 1'];
      const ends = tappedStrips(
        circuit,
        on,
        new Array<number>(order).fill(width),
        sizesOf(sizes, 'Gap', order - 1),
        [side / 2, height - side / 2],
        tapsOf(sizes, order),
        width,
      );
      sizesOf(sizes, 'Length', order).forEach((strip, k) => {
        circuit.between(ends[k % 2][k], EARTH, (omega) => complex(0, -1 / (omega * inductance)));
        circuit.openStub(
          ends[1 - (k % 2)][k],
          on.bundle([width]),
          strip - height + side / 2 + openEndLength(on.strip(width), on.substrate),
        );
      });
      return circuit;
    },
    artwork(sizes) {
      const [height, gaps] = [sizes['Length 1'], sizesOf(sizes, 'Gap', order - 1)];
      let x = 0;
      const parts = sizesOf(sizes, 'Length', order).map((strip, k) => {
        const [base, up, left] = [k % 2 === 0 ? 0 : height, k % 2 === 0 ? 1 : -1, x];
        x += width + (gaps[k] ?? 0);
        return {
          strip: rect(left, base, left + width, base + up * strip),
          via: rect(left + (width - side) / 2, base, left + (width + side) / 2, base + up * side),
        };
      });
      return {
        ...withFeeds(
          parts.map(({ strip }) => strip),
          tapsOf(sizes, order),
          width,
          board.clearance,
        ),
        vias: parts.map(({ via }) => via),
      };
    },
  };
}
