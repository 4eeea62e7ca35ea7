import { add, complex, div, scale, sub, type Complex } from '@core/numerics/complex';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** An open stub on a through line along x, of thin perfect metal in a closed box. Lengths are in mm. */
export interface NotchStub {
  readonly h: number;
  readonly er: number;
  readonly air: number;
  readonly width: number;
  readonly length: number;
  /** From the metal to the walls that it does not meet. */
  readonly margin: number;
  /** From each port to the stub. */
  readonly feed: number;
}

/** Lengths are in mm. */
export interface FdtdSettings {
  /** The cell across an edge of the metal. */
  readonly edge: number;
  /** The largest cell along the metal. */
  readonly largest: number;
  /** Cells through the substrate. */
  readonly layers: number;
  /** From each cell to the next, away from an edge. */
  readonly growth: number;
  /** Of the run, in ns. openEMS tests its own criterion only every 4 s, which would be far too late. */
  readonly duration: number;
}

export interface FdtdRun {
  /** S11 and S21 at each frequency, in 50 Ω, with the reference planes at the ends of the feeds. */
  readonly waves: Complex[][];
  /** The process, less one that is given nothing to do. */
  readonly ms: number;
  /** What openEMS reports for its time steps alone. */
  readonly steppingMs: number;
  readonly cells: number;
}

type Corner = readonly [x: number, y: number, z: number];

const OHMS = 50;
/** No cell is larger, in mm: a fourteenth of a wavelength in air at 7 GHz. */
const LARGEST_IN_AIR = 3;

/** The lines after `from`, up to `to`. Cells grow from the sizes given for the ends, up to `largest`. */
function graded(from: number, to: number, ends: readonly number[], growth: number, largest: number): number[] {
  let sizes: number[] = [];
  let total = 0;
  for (let count = 1; total < 0.999 * (to - from); count++) {
    sizes = Array.from({ length: count }, (_, i) =>
      Math.min(largest, ends[0] * growth ** i, ends[1] * growth ** (count - 1 - i)),
    );
    total = sizes.reduce((sum, size) => sum + size, 0);
  }
  let line = from;
  return [...sizes.slice(0, -1).map((size) => (line += (size * (to - from)) / total)), to];
}

/** The feeds run on for two cells beyond the reference planes, to the ports' resistors and then the walls. */
function meshOf(
  { h, air, width, length, margin, feed }: NotchStub,
  { edge, largest, layers, growth }: FdtdSettings,
): number[][] {
  const next = growth * edge;
  // The rule of thirds: a third of an edge's cell lies in the metal.
  const [inside, outside] = [edge / 3, (2 * edge) / 3];
  const strip = (low: number): number[] => [
    low + inside,
    ...graded(low + inside, low + width - inside, [next, next], growth, largest),
    low + width + outside,
  ];
  const left = graded(0, feed - outside, [Infinity, next], growth, largest);
  const toStub = [-2 * left[0], -left[0], 0, ...left];
  const xs = [...toStub, ...strip(feed).slice(0, -1), ...toStub.map((x) => 2 * feed + width - x).reverse()];
  const end = margin + width + length;
  const ys = [
    0,
    ...graded(0, margin - outside, [Infinity, next], growth, LARGEST_IN_AIR),
    ...strip(margin),
    ...graded(margin + width + outside, end - inside, [next, next], growth, largest),
    end + outside,
    ...graded(end + outside, end + margin, [next, Infinity], growth, LARGEST_IN_AIR),
  ];
  const substrate = Array.from({ length: layers + 1 }, (_, k) => (h * k) / layers);
  return [xs, ys, [...substrate, ...graded(h, h + air, [h / layers, Infinity], growth, LARGEST_IN_AIR)]];
}

function solid(
  tag: string,
  attributes: string,
  boxes: readonly (readonly [Corner, Corner])[],
  more: string = '',
): string {
  const corner = (name: string, [x, y, z]: Corner): string => `<${name} X="${x}" Y="${y}" Z="${z}"/>`;
  const priority = tag === 'Material' ? 0 : 10;
  const primitives = boxes.map(
    ([from, to]) => `<Box Priority="${priority}">${corner('P1', from)}${corner('P2', to)}</Box>`,
  );
  return `<${tag} ${attributes}>${more}<Primitives>${primitives.join('')}</Primitives></${tag}>`;
}

function inputOf(stub: NotchStub, settings: FdtdSettings, top: number, steps: number): string {
  const { h, er, width, length, margin, feed } = stub;
  const [xs, ys, zs] = meshOf(stub, settings);
  const [near, far, middle] = [margin, margin + width, margin + width / 2];
  const [left, right] = [xs[1], xs[xs.length - 2]];
  const box = (x0: number, y0: number, z0: number, x1: number, y1: number, z1: number): [Corner, Corner] => [
    [x0, y0, z0],
    [x1, y1, z1],
  ];
  const under = (x: number): [Corner, Corner] => box(x, near, 0, x, far, h);
  // As in openEMS's own microstrip port: the voltage on a line of the mesh, and the current half a cell to each side.
  const probes = [2, xs.length - 3].flatMap((line, port) => [
    solid('ProbeBox', `Name="voltage${port}" Type="0" Weight="-1"`, [box(xs[line], middle, 0, xs[line], middle, h)]),
    ...[line - 1, line + 1].map((beside, side) => {
      const x = (xs[line] + xs[beside]) / 2;
      const attributes = `Name="current${port}${side}" Type="1" NormDir="0" Weight="${port === 0 ? 1 : -1}"`;
      return solid('ProbeBox', attributes, [box(x, near, h, x, far, h)]);
    }),
  ]);
  const board = box(xs[0], 0, 0, xs[xs.length - 1], ys[ys.length - 1], h);
  const properties = [
    solid('Material', 'Name="substrate"', [board], `<Property Epsilon="${er}"/>`),
    solid('Metal', 'Name="metal"', [
      box(left, near, h, right, far, h),
      box(feed, near, h, feed + width, far + length, h),
    ]),
    ...[left, right].map((x, k) =>
      solid('LumpedElement', `Name="load${k}" Direction="2" Caps="0" R="${OHMS}"`, [under(x)]),
    ),
    solid('Excitation', 'Name="source" Type="0" Excite="0,0,-1"', [under(left)]),
    ...probes,
  ];
  const walls = ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax'].map((side) => `${side}="PEC"`).join(' ');
  return `<?xml version="1.0" encoding="UTF-8"?>
<openEMS>
  <FDTD NumberOfTimesteps="${steps}" endCriteria="1e-9" f_max="${top}">
    <Excitation Type="0" f0="${top / 2}" fc="${top / 2}"/>
    <BoundaryCond ${walls}/>
  </FDTD>
  <ContinuousStructure CoordSystem="0">
    <Properties>${properties.join('\n')}</Properties>
    <RectilinearGrid DeltaUnit="0.001" CoordSystem="0">
      <XLines>${xs.join()}</XLines><YLines>${ys.join()}</YLines><ZLines>${zs.join()}</ZLines>
    </RectilinearGrid>
  </ContinuousStructure>
</openEMS>`;
}

/** The spectrum of a file of times and values. */
function spectrumOf(path: string, frequencies: readonly number[]): Complex[] {
  const lines = readFileSync(path, 'utf8')
    .split('\n')
    .filter((line) => /^\d/.test(line));
  const samples = lines.map((line) => line.split(/\s+/).map(Number));
  return frequencies.map((frequency) => {
    const part = (wave: typeof Math.cos): number =>
      samples.reduce((sum, [time, value]) => sum + value * wave(2 * Math.PI * frequency * time), 0);
    return complex(part(Math.cos), -part(Math.sin));
  });
}

/** The stub is symmetric, so one run gives S11 + S21 and S11 − S21, whatever the resistors reflect. */
function wavesIn(folder: string, frequencies: readonly number[]): Complex[][] {
  const [first, second] = [0, 1].map((port) => {
    const names = [`voltage${port}`, `current${port}0`, `current${port}1`];
    const [volts, before, after] = names.map((name) => spectrumOf(join(folder, name), frequencies));
    return volts.map((voltage, k) => {
      const drop = scale(add(before[k], after[k]), OHMS / 2);
      return { entering: add(voltage, drop), leaving: sub(voltage, drop) };
    });
  });
  return frequencies.map((_, k) => {
    const [even, odd] = [add, sub].map((join) =>
      div(join(first[k].leaving, second[k].leaving), join(first[k].entering, second[k].entering)),
    );
    return [add, sub].map((join) => scale(join(even, odd), 0.5));
  });
}

/** Runs Debian's openEMS on one thread, with a pulse that reaches the last of the frequencies. */
export function runOpenEms(stub: NotchStub, settings: FdtdSettings, frequencies: readonly number[]): FdtdRun {
  const folder = mkdtempSync(join(tmpdir(), 'openems-'));
  try {
    // Its exit status is not 0 when it stops early, so what it prints is judged.
    const run = (...args: string[]): { stdout: string; ms: number } => {
      const start = performance.now();
      const { stdout, error } = spawnSync('openEMS', args, { cwd: folder, encoding: 'utf8' });
      if (error) throw error;
      return { stdout, ms: performance.now() - start };
    };
    const simulate = (steps: number, ...flags: string[]): ReturnType<typeof run> => {
      writeFileSync(join(folder, 'stub.xml'), inputOf(stub, settings, Math.max(...frequencies), steps));
      return run('stub.xml', '--engine=sse-compressed', ...flags);
    };
    const step = Number(/FDTD timestep is: (\S+) s/.exec(simulate(1e6, '--no-simulation').stdout)?.[1]);
    if (!(step > 0)) throw new Error('openEMS printed no time step.');
    const { stdout, ms } = simulate(Math.ceil((1e-9 * settings.duration) / step));
    const match = /iterations with (\S+) cells : (\S+) sec/.exec(stdout);
    if (!match) throw new Error(`openEMS printed no result:\n${stdout}`);
    return {
      waves: wavesIn(folder, frequencies),
      ms: ms - run().ms,
      steppingMs: 1000 * Number(match[2]),
      cells: Number(match[1]),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
