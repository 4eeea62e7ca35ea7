import type { Cells } from './cells';
import { currentsOf, type Currents, type Family, type Gridded } from './currents';
import { slackOf } from './layout';

/** Whether x is reversed, and whether y is: a mirror, a half turn, or no change. */
type Flip = readonly [x: boolean, y: boolean];

const FLIPS: readonly Flip[] = [
  [false, false],
  [true, false],
  [false, true],
  [true, true],
];

/** A family in which each function stands beside its images under the layout's flips, and the members rise by function. */
export interface Orbits extends Family {
  /** The first function of each orbit, and then the count of all. */
  readonly starts: readonly number[];
}

/** The currents that each of the layout's flips either keeps or reverses, in one pattern. Two sectors do not couple. */
export interface Sector {
  readonly count: number;
  /** For each of the layout's unknowns, the sector's unknown that holds it. */
  readonly holders: Int32Array;
  /** With which it is held, or 0 if it is not. */
  readonly signs: Int8Array;
}

export interface SymmetricCurrents extends Currents<Orbits> {
  readonly sectors: readonly Sector[];
}

function flipsOf({ metal, vias, film }: Gridded): Flip[] {
  const { lines, counts } = metal;
  const size = [lines[0][counts[0]], lines[1][counts[1]]] as const;
  const slack = slackOf({ size });
  const isEven = lines.map((along, axis) =>
    along.every((line, k) => Math.abs(line + along[counts[axis] - k] - size[axis]) <= slack),
  );
  const keeps = ([x, y]: Flip, cells: Cells): boolean =>
    cells.filled().every(([i, j]) => {
      const image = cells.at(x ? counts[0] - 1 - i : i, y ? counts[1] - 1 - j : j);
      return Math.abs(image - cells.at(i, j)) <= 1e-9 * image;
    });
  const isSymmetry = (flip: Flip): boolean =>
    flip.every((isReversed, axis) => !isReversed || isEven[axis]) &&
    [metal, vias, film].every((cells) => keeps(flip, cells));
  return [FLIPS[0], ...FLIPS.slice(1).filter(isSymmetry)];
}

/** For each flip, the function into which each of a family's goes. */
function imagesOf({ axis, places }: Family, counts: readonly number[], flips: readonly Flip[]): Int32Array[] {
  const [lastI, lastJ] = counts.map((count, along) => (axis === along ? count : count - 1));
  const numbers = new Int32Array((lastI + 1) * (lastJ + 1));
  const count = places.length / 2;
  for (let u = 0; u < count; u++) numbers[places[2 * u] * (lastJ + 1) + places[2 * u + 1]] = u;
  return flips.map(([x, y]) =>
    new Int32Array(count).map((_, u) => {
      const i = x ? lastI - places[2 * u] : places[2 * u];
      const j = y ? lastJ - places[2 * u + 1] : places[2 * u + 1];
      return numbers[i * (lastJ + 1) + j];
    }),
  );
}

function inOrbits({ axis, places, members }: Family, images: readonly Int32Array[]): Orbits {
  const positions = new Int32Array(places.length / 2).fill(-1);
  const moved = new Int32Array(places.length);
  const starts: number[] = [];
  let count = 0;
  for (let u = 0; u < positions.length; u++) {
    if (positions[u] >= 0) continue;
    starts.push(count);
    for (const image of images) {
      if (positions[image[u]] >= 0) continue;
      moved[2 * count] = places[2 * image[u]];
      moved[2 * count + 1] = places[2 * image[u] + 1];
      positions[image[u]] = count++;
    }
  }
  const triples: number[] = [];
  for (let k = 0; k < members.length; k += 3) triples.push(k);
  triples.sort((a, b) => positions[members[a + 1]] - positions[members[b + 1]]);
  const sorted = new Int32Array(members.length);
  triples.forEach((k, rank) => {
    sorted[3 * rank] = members[k];
    sorted[3 * rank + 1] = positions[members[k + 1]];
    sorted[3 * rank + 2] = members[k + 2];
  });
  return { axis, places: moved, members: sorted, starts: [...starts, count] };
}

/** What each flip makes of each unknown: the number of its image, from 1, and negative if that runs the other way. */
type Moves = readonly Int32Array[];

/** @param pattern The sign that each flip gives to the sector's currents. */
function sectorOf(pattern: readonly number[], moves: Moves, { members }: Orbits): Sector {
  const holders = new Int32Array(moves[0].length);
  const signs = new Int8Array(holders.length);
  let count = 0;
  // Numbering them cell by cell lets the matrix be filled mostly along its rows.
  for (let k = 0; k < members.length; k += 3) {
    const unknown = members[k];
    const cancels = moves.some((move, flip) => move[unknown] * pattern[flip] === -(unknown + 1));
    if (cancels || signs[unknown] !== 0) continue;
    moves.forEach((move, flip) => {
      const image = Math.abs(move[unknown]) - 1;
      holders[image] = count;
      signs[image] = pattern[flip] * Math.sign(move[unknown]);
    });
    count++;
  }
  return { count, holders, signs };
}

/** A layout's currents, with the sectors that its ports drive. One mirror halves the unknowns of each, and two quarter them. */
export function symmetricCurrentsOf(layout: Gridded): SymmetricCurrents {
  const currents = currentsOf(layout);
  const flips = flipsOf(layout);
  const moves = flips.map(() => new Int32Array(currents.count));
  const [charges, alongX, alongY, vias] = [currents.charges, ...currents.rooftops, currents.vias].map((family) => {
    const images = imagesOf(family, layout.metal.counts, flips);
    // In the other families, each function is one unknown.
    if (family !== currents.charges) {
      const { axis, members } = family;
      flips.forEach((flip, k) => {
        const sign = axis !== undefined && flip[axis] ? -1 : 1;
        images[k].forEach((image, u) => (moves[k][members[3 * u]] = sign * (members[3 * image] + 1)));
      });
    }
    return inOrbits(family, images);
  });
  const sectors = FLIPS.map(([isOddInX, isOddInY]) =>
    flips.map(([x, y]) => ((x && isOddInX) !== (y && isOddInY) ? -1 : 1)),
  )
    .filter((pattern, k, all) => all.findIndex((other) => other.join() === pattern.join()) === k)
    .map((pattern) => sectorOf(pattern, moves, charges))
    .filter((sector) => currents.drives.some((drive) => folded(sector, drive).some((load) => load !== 0)));
  return { ...currents, charges, rooftops: [alongX, alongY], vias, sectors };
}

/** The voltages across a sector's unknowns, from those across the layout's. */
export function folded({ count, holders, signs }: Sector, voltages: Float64Array): Float64Array {
  const load = new Float64Array(count);
  for (let unknown = 0; unknown < signs.length; unknown++) {
    if (signs[unknown] !== 0) load[holders[unknown]] += signs[unknown] * voltages[unknown];
  }
  return load;
}

/** The layout's complex currents, from a sector's. */
export function unfolded({ holders, signs }: Sector, solution: Float64Array): Float64Array {
  const currents = new Float64Array(2 * signs.length);
  for (let unknown = 0; unknown < signs.length; unknown++) {
    currents[2 * unknown] = signs[unknown] * solution[2 * holders[unknown]];
    currents[2 * unknown + 1] = signs[unknown] * solution[2 * holders[unknown] + 1];
  }
  return currents;
}

/** A family's members in a sector's unknowns, and for each function the count of those before it. */
export function membersIn({ holders, signs }: Sector, family: Orbits): { members: Int32Array; before: Int32Array } {
  const members = new Int32Array(family.members.length);
  const before = new Int32Array(family.places.length / 2 + 1);
  let count = 0;
  for (let k = 0; k < members.length; k += 3) {
    const unknown = family.members[k];
    if (signs[unknown] === 0) continue;
    members[3 * count] = holders[unknown];
    members[3 * count + 1] = family.members[k + 1];
    members[3 * count + 2] = signs[unknown] * family.members[k + 2];
    before[family.members[k + 1] + 1] = ++count;
  }
  for (let u = 1; u < before.length; u++) before[u] = Math.max(before[u], before[u - 1]);
  return { members, before };
}
