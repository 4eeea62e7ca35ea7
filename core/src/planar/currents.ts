import { InputError } from '../errors';
import { Cells, painted, type Lines } from './cells';
import { axisOf } from './check';
import { conductingShapes, viaSquare } from './grid';
import { wallAt, type Axis, type Layout, type Wall } from './layout';

/** A strip where it meets a wall: the cells from `first` up to `end` along that wall. */
export interface Port extends Wall {
  readonly first: number;
  readonly end: number;
}

/** A layout on a grid. */
export interface Gridded {
  readonly metal: Cells;
  readonly vias: Cells;
  /** Ω per square. */
  readonly film: Cells;
  readonly ports: readonly Port[];
}

/** Functions of one shape, each at a cell or a line of the grid, and how much of each the unknowns hold. */
export interface Family {
  /** Along which they are rooftops. Without one they are flat on a cell. */
  readonly axis?: Axis;
  /** i and j of each function. */
  readonly places: Int32Array;
  /** Triples of an unknown, a function and a sign. */
  readonly members: Int32Array;
}

/** The unknown currents, of 1 A each: a rooftop across each line between two cells of metal, and one down each via cell. */
export interface Currents<Kind extends Family = Family> {
  readonly count: number;
  readonly rooftops: readonly [x: Kind, y: Kind];
  /** The charge that the currents bring to each cell. */
  readonly charges: Kind;
  readonly vias: Kind;
  /** For each port, the voltage that one volt on it puts across each unknown. */
  readonly drives: readonly Float64Array[];
  /** Triples of two unknowns, the later first, and the resistance that they share. */
  readonly resistances: readonly (readonly [number, number, number])[];
}

export function gridded(layout: Layout, lines: Lines): Gridded {
  const metal = painted(lines, conductingShapes(layout));
  const film = new Cells(lines);
  for (const resistor of layout.resistors) {
    const { x0, y0, x1, y1 } = resistor.shape;
    const squares = axisOf(layout, resistor) === 0 ? (x1 - x0) / (y1 - y0) : (y1 - y0) / (x1 - x0);
    film.paint(resistor.shape, resistor.ohms / squares);
  }
  const ports = layout.ports.map((_, index) => portOf(layout, metal, index));
  ports.forEach((port, i) => {
    const twin = ports.findIndex((other) => JSON.stringify(other) === JSON.stringify(port));
    if (twin < i) throw new InputError(`layout.ports[${i}]`, `ports ${twin + 1} and ${i + 1} are on one strip`);
  });
  return { metal, film, vias: painted(lines, layout.vias.map(viaSquare)), ports };
}

function portOf(layout: Layout, metal: Cells, index: number): Port {
  const point = layout.ports[index];
  const { axis, isFar } = wallAt(layout, point) as Wall;
  const isMetal = (row: number): boolean => metal.along(axis, isFar ? metal.counts[axis] - 1 : 0, row) !== 0;
  const lines = metal.lines[1 - axis];
  const row = lines.findIndex((line, k) => line <= point[1 - axis] && point[1 - axis] <= lines[k + 1] && isMetal(k));
  if (row < 0) {
    throw new InputError(`layout.ports[${index}]`, `port ${index + 1} misses the metal: no strip meets the wall there`);
  }
  let [first, end] = [row, row + 1];
  while (isMetal(first - 1)) first--;
  while (isMetal(end)) end++;
  if (first === 0 || end === lines.length - 1) {
    throw new InputError(`layout.ports[${index}]`, `port ${index + 1} is shorted: its strip touches a second wall`);
  }
  return { axis, isFar, first, end };
}

export function currentsOf({ metal, vias, film, ports }: Gridded): Currents {
  const cells = metal.filled();
  const numbers = new Cells(metal.lines);
  cells.forEach(([i, j], k) => numbers.set(i, j, k + 1));
  const charges: number[] = [];
  const resistances: [number, number, number][] = [];
  const driven: [port: number, unknown: number, sign: number][] = [];
  let count = 0;
  const bring = (cell: number, sign: number): number => cell && charges.push(count, cell - 1, sign);

  const rooftopsAlong = (axis: Axis): Family => {
    const [along, across] = [metal.lines[axis], metal.lines[1 - axis]];
    const last = along.length - 1;
    const [places, members]: number[][] = [[], []];
    for (let row = 0; row < across.length - 1; row++) {
      const resistanceOf = (slice: number): number =>
        film.along(axis, slice, row) &&
        (film.along(axis, slice, row) * (along[slice + 1] - along[slice])) / (across[row + 1] - across[row]);
      let previous = -Infinity;
      for (let line = 0; line <= last; line++) {
        const [behind, ahead] = [numbers.along(axis, line - 1, row), numbers.along(axis, line, row)];
        // Half a rooftop joins metal to a wall.
        if (!((behind || line === 0) && (ahead || line === last))) continue;
        members.push(count, places.length / 2, 1);
        places.push(...(axis === 0 ? [line, row] : [row, line]));
        bring(ahead, 1);
        bring(behind, -1);
        const [before, after] = [resistanceOf(line - 1), resistanceOf(line)];
        if (before + after > 0) resistances.push([count, count, (before + after) / 3]);
        if (before > 0 && previous === line - 1) resistances.push([count, count - 1, before / 6]);
        const port = ports.findIndex(
          (on) => on.axis === axis && line === (on.isFar ? last : 0) && row >= on.first && row < on.end,
        );
        if (port >= 0) driven.push([port, count, line === 0 ? 1 : -1]);
        previous = line;
        count++;
      }
    }
    return { axis, places: Int32Array.from(places), members: Int32Array.from(members) };
  };
  const rooftops = [rooftopsAlong(0), rooftopsAlong(1)] as const;

  const viaCells = vias.filled();
  const viaMembers = viaCells.flatMap(([i, j], k) => {
    bring(numbers.at(i, j), 1);
    return [count++, k, 1];
  });
  const drives = ports.map(() => new Float64Array(count));
  for (const [port, unknown, sign] of driven) drives[port][unknown] = sign;
  return {
    count,
    rooftops,
    charges: { places: Int32Array.from(cells.flat()), members: Int32Array.from(charges) },
    vias: { places: Int32Array.from(viaCells.flat()), members: Int32Array.from(viaMembers) },
    drives,
    resistances,
  };
}

/** How much of each of a family's functions some currents hold. */
export function amountsIn({ places, members }: Family, currents: Float64Array): Float64Array {
  const amounts = new Float64Array(places.length / 2);
  for (let k = 0; k < members.length; k += 3) amounts[members[k + 1]] += members[k + 2] * currents[members[k]];
  return amounts;
}
