// The symbolic phase of the multifrontal factorisation.

import { padded } from './dense';
import { Groups } from './groups';
import { filled, Integers, newIntegers } from './integers';
import { Connectivity } from './space';
import { AssemblyTree } from './tree';

/** The structure of a factorisation. It serves every matrix with the same connectivity. */
export class Pattern {
  /** The unknowns of each front, pivots first. */
  readonly rows: StaticArray<Integers>;
  /** For each front, the places in its parent of the rows that are not pivots. */
  readonly inParent: StaticArray<Integers>;
  /** The connectivity with each unknown replaced by its place in the front, ascending in each element. */
  readonly entries: Connectivity;
  factorSize: f64 = 0;
  largestFront: i32 = 0;
  /** The most numbers that wait on the stack of update matrices at once. */
  stackSize: f64 = 0;

  constructor(
    readonly tree: AssemblyTree,
    readonly space: Connectivity,
  ) {
    const count = space.start[space.start.length - 1];
    this.rows = new StaticArray<Integers>(tree.parent.length);
    this.inParent = new StaticArray<Integers>(tree.parent.length);
    this.entries = new Connectivity(0, 0, space.start, newIntegers(count), newIntegers(count), newIntegers(count));
  }

  pivotCount(front: i32): i32 {
    return this.rows[front].length - this.inParent[front].length;
  }
}

/** The rows of the front that is being built, each known by its rank in the elimination, in order. */
class RowSet {
  size: i32 = 0;
  readonly ranks: Integers;
  private front: i32 = -1;
  private readonly seenIn: Integers;

  constructor(unknownCount: i32) {
    this.ranks = newIntegers(unknownCount);
    this.seenIn = filled(unknownCount, -1);
  }

  clear(): void {
    this.size = 0;
    this.front++;
  }

  include(rank: i32): void {
    if (this.seenIn[rank] === this.front) return;
    this.seenIn[rank] = this.front;
    const ranks = this.ranks;
    let at = this.size++;
    for (; at > 0 && ranks[at - 1] > rank; at--) ranks[at] = ranks[at - 1];
    ranks[at] = rank;
  }
}

export function analyse(tree: AssemblyTree, space: Connectivity): Pattern {
  const pattern = new Pattern(tree, space);
  const frontCount = tree.parent.length;
  const elements = tree.elements;
  const pivots = new Groups(eliminationFronts(tree, space), frontCount + 1);
  const byRank = pivots.items;
  const rank = newIntegers(space.unknownCount);
  for (let i = 0; i < rank.length; i++) rank[byRank[i]] = i;

  const set = new RowSet(space.unknownCount);
  const place = newIntegers(space.unknownCount);
  const waiting = newIntegers(frontCount);
  let stackTop: f64 = 0;
  let depth = 0;
  for (let front = 0; front < frontCount; front++) {
    set.clear();
    for (let i = pivots.start[front]; i < pivots.start[front + 1]; i++) set.include(i);
    const pivotCount = set.size;
    let firstChild = depth;
    while (firstChild > 0 && tree.parent[waiting[firstChild - 1]] === front) {
      const child = waiting[--firstChild];
      const given = pattern.rows[child];
      for (let row = pattern.pivotCount(child); row < given.length; row++) set.include(rank[given[row]]);
    }
    for (let i = elements.start[front]; i < elements.start[front + 1]; i++) {
      const end = space.start[elements.items[i] + 1];
      for (let entry = space.start[elements.items[i]]; entry < end; entry++) set.include(rank[space.unknown[entry]]);
    }
    if (front === frontCount - 1) for (let i = pivots.start[frontCount]; i < rank.length; i++) set.include(i);

    const rows = newIntegers(set.size);
    for (let row = 0; row < rows.length; row++) {
      rows[row] = byRank[set.ranks[row]];
      place[rows[row]] = row;
    }
    while (depth > firstChild) {
      const child = waiting[--depth];
      const places = pattern.inParent[child];
      const given = pattern.rows[child];
      for (let i = 0, row = pattern.pivotCount(child); i < places.length; i++) places[i] = place[given[row++]];
      stackTop -= paddedSquare(places.length);
    }
    for (let i = elements.start[front]; i < elements.start[front + 1]; i++) {
      placeEntries(pattern.entries, space, elements.items[i], place);
    }
    waiting[depth++] = front;
    pattern.rows[front] = rows;
    pattern.inParent[front] = newIntegers(set.size - pivotCount);
    pattern.factorSize += f64(pivotCount) * (f64(set.size) - f64(pivotCount - 1) / 2);
    pattern.largestFront = max(pattern.largestFront, set.size);
    stackTop += paddedSquare(set.size - pivotCount);
    pattern.stackSize = max(pattern.stackSize, stackTop);
  }
  return pattern;
}

/** For each unknown, the lowest front whose subtree holds all of its elements. Terminals get one past the root. */
function eliminationFronts(tree: AssemblyTree, space: Connectivity): Integers {
  const elements = tree.elements;
  const fronts = filled(space.unknownCount, -1).fill(tree.parent.length, 0, space.terminalCount);
  for (let front = 0; front < tree.parent.length; front++) {
    for (let i = elements.start[front]; i < elements.start[front + 1]; i++) {
      const end = space.start[elements.items[i] + 1];
      for (let entry = space.start[elements.items[i]]; entry < end; entry++) {
        const id = space.unknown[entry];
        // In postorder, the first ancestor that is not before a front is also that front's ancestor.
        let common = fronts[id] < 0 ? front : fronts[id];
        while (common < front) common = tree.parent[common];
        fronts[id] = common;
      }
    }
  }
  return fronts;
}

function paddedSquare(size: i32): f64 {
  return f64(padded(size)) * f64(padded(size));
}

/** Sorts an element's entries by their places in the front. */
function placeEntries(placed: Connectivity, space: Connectivity, element: i32, place: Integers): void {
  const places = placed.unknown;
  const locals = placed.local;
  const factors = placed.factor;
  const start = space.start[element];
  for (let entry = start, end = space.start[element + 1]; entry < end; entry++) {
    const here = place[space.unknown[entry]];
    let at = entry;
    for (; at > start && places[at - 1] > here; at--) {
      places[at] = places[at - 1];
      locals[at] = locals[at - 1];
      factors[at] = factors[at - 1];
    }
    placed.set(at, space.local[entry], here, space.factor[entry]);
  }
}
