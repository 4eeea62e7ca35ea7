import { InputError } from '../../errors';
import { contains } from '../../geometry/shapes';
import { next } from '../../geometry/half-edges';
import { DisjointSets } from '../../numerics/disjoint-sets';
import type { Domain } from '../domain/domain';
import { onSpace } from '../fem/on-space';
import { lagrangeNodes } from '../fem/lagrange';
import { spaceOf, type Space } from '../fem/space';
import type { Nodes, OptionSpec, Settings } from '../method';
import type { Problem } from '../problem';
import { breaksAlong, linesThrough, materialLines, tensorMesh, withCutsDrawn } from './mesh';

export const MESH_OPTIONS: readonly OptionSpec[] = [
  { name: 'diagonal', label: "The cells' diagonal", choices: ['falling', 'rising'] },
  { name: 'spacing', label: 'Cells counted over', choices: ['domain', 'subdomain'] },
  { name: 'columns', label: 'Cells along x', min: 2, max: 4096, integer: true },
];

/** A connected subdomain. Its space has only its own elements and nodes. */
export interface Part {
  /** Parts of one colour share no node. Together they are the papers' Ω1 or Ω2. */
  readonly colour: number;
  readonly space: Space;
  /** The whole mesh's number for each of its elements, and for each of its nodes. */
  readonly elements: Int32Array;
  readonly nodes: Int32Array;
}

export interface Partition {
  readonly space: Space;
  readonly parts: readonly Part[];
  /** The nodes of the grid, as a solution reports them. */
  readonly nodes: Nodes;
  /** Two regions meet that had to be given the same colour. */
  readonly hasMerged: boolean;
  readonly interfaces: Float64Array;
  readonly notes: readonly string[];
}

/** The axis along which a domain is cut in half: x, unless it is much taller than wide. */
export function halvedAxis({ min, max }: Domain): number {
  return max[1] - min[1] > 2.001 * (max[0] - min[0]) ? 1 : 0;
}

function subdomainAt({ subdomains }: Problem, x: number, y: number): number {
  return subdomains.findLastIndex(({ shape }) => contains(shape, x, y));
}

type Cuts = readonly (readonly number[])[];

/**
 * Runs `work` on a problem's parts. It is cut where the user says, or else along the outlines of its subdomains, or else
 * in half. With `isWhole` there is one part.
 */
export function onPartition<T>(
  problem: Problem,
  settings: Settings,
  degree: number,
  work: (partition: Partition) => T | Promise<T>,
  isWhole = false,
): Promise<T> {
  const { cuts, domain, subdomains } = problem;
  const half = [0, 1].map((axis) => (axis === halvedAxis(domain) ? [(domain.min[axis] + domain.max[axis]) / 2] : []));
  const along = (tried: Cuts, otherwise?: Cuts): Promise<T> =>
    onMesh(problem, settings, degree, tried, isWhole, (partition) => {
      if (isWhole || partition.interfaces.length > 0) return work(partition);
      if (otherwise) return along(otherwise);
      throw new InputError('problem.cuts', 'do not divide the domain; place a cut through it');
    });
  if (isWhole) return along([[], []]);
  if (cuts[0].length + cuts[1].length > 0) return along(cuts);
  return subdomains.length > 0 ? along(cuts, half) : along(half);
}

async function onMesh<T>(
  problem: Problem,
  { grid, options, checkpoint }: Settings,
  degree: number,
  cuts: Cuts,
  isWhole: boolean,
  work: (partition: Partition) => T | Promise<T>,
): Promise<T> {
  const isCut = cuts[0].length + cuts[1].length > 0;
  const regionAt = (x: number, y: number): number => {
    if (!isCut) return isWhole ? 0 : subdomainAt(problem, x, y) + 1;
    return (cuts[0].filter((at) => at < x).length + cuts[1].filter((at) => at < y).length) % 2;
  };
  const run = (space: Space, nodes: Nodes): T | Promise<T> => {
    const divided = divide(space, regionAt);
    const places = ['x', 'y'].flatMap((name, axis) => cuts[axis].map((at) => `${name} = ${Number(at.toPrecision(6))}`));
    const where = isCut ? `at ${places.join(', ')}` : 'along the outlines of the subdomains';
    const notes = [
      `${space.elementCount} triangles of degree ${degree}${isWhole ? '' : `, cut ${where} into ${divided.parts.length} parts`}.`,
      ...space.mesh.notes,
    ];
    return work({ ...divided, space, nodes, notes });
  };
  const lines = materialLines(problem);
  if (!lines)
    return onSpace(withCutsDrawn(problem, cuts), grid, degree, checkpoint, (space) =>
      run(space, { points: space.mesh.points }),
    );
  const axes = [Number(options.columns ?? grid), grid].map((cells, axis) => {
    const breaks = breaksAlong(problem.domain, axis, [...cuts[axis], ...lines[axis]]);
    return linesThrough(breaks, cells, 2, options.spacing === 'subdomain' && (cuts[axis].length > 0 || !isCut));
  });
  return run(spaceOf(tensorMesh(axes[0], axes[1], options.diagonal === 'rising'), degree), { axes });
}

/** About how many nodes `onPartition` makes. */
export function nodeEstimate(problem: Problem, grid: number, options: Settings['options'], degree: number): number {
  const [across, up] = problem.cuts.map((cuts) => cuts.length + 1);
  const pieces = options.spacing === 'subdomain' ? Math.max(2, across * up, problem.subdomains.length ** 2) : 1;
  return (problem.domain.isBox ? 1 : 2) * pieces * Number(options.columns ?? grid) * grid * degree ** 2;
}

/** Gives neighbouring regions opposite colours, and finds the connected parts of each colour. */
function divide(
  space: Space,
  regionAt: (x: number, y: number) => number,
): Pick<Partition, 'parts' | 'hasMerged' | 'interfaces'> {
  const { points, vertex, twin } = space.mesh;
  const regions = new Int32Array(space.elementCount).map((_, element) => {
    const [a, b, c] = vertex.subarray(3 * element, 3 * element + 3);
    const centre = (axis: number): number => (points[2 * a + axis] + points[2 * b + axis] + points[2 * c + axis]) / 3;
    return regionAt(centre(0), centre(1));
  });
  const regionOf = (half: number): number => regions[Math.floor(half / 3)];
  const borders: number[] = [];
  twin.forEach((other, half) => other > half && regionOf(half) !== regionOf(other) && borders.push(half));
  const colours = new Map([[regions.reduce((a, b) => Math.min(a, b)), 0]]);
  for (const [region, colour] of colours) {
    for (const half of borders) {
      const [a, b] = [regionOf(half), regionOf(twin[half])];
      if ((a === region || b === region) && !colours.has(a + b - region)) colours.set(a + b - region, 1 - colour);
    }
  }
  const colourOf = (half: number): number => colours.get(regionOf(half)) ?? 0;
  const cut = borders.filter((half) => colourOf(half) !== colourOf(twin[half]));
  const sets = new DisjointSets(points.length);
  const keyOf = (half: number): number => 2 * vertex[half] + colourOf(half);
  vertex.forEach((_, half) => sets.join(keyOf(half), keyOf(next(half))));
  const groups = new Map<number, number[]>();
  for (let element = 0; element < space.elementCount; element++) {
    const root = sets.find(keyOf(3 * element));
    if (!groups.get(root)?.push(element)) groups.set(root, [element]);
  }
  // A team gives neighbours in its list to one thread, so each colour is dealt out over the whole list.
  const byColour = [0, 1].map((colour) => [...groups.values()].filter(([first]) => colourOf(3 * first) === colour));
  const parts = byColour
    .flatMap((own, colour) => own.map((elements, k) => ({ colour, elements, place: k / own.length })))
    .sort((a, b) => a.place - b.place)
    .map(({ colour, elements }) => partOf(space, Int32Array.from(elements), colour));
  const ends = cut.flatMap((half) =>
    [half, next(half)].flatMap((end) => [0, 1].map((axis) => points[2 * vertex[end] + axis])),
  );
  return { parts, hasMerged: cut.length < borders.length, interfaces: Float64Array.from(ends) };
}

/** In a part's mesh, a half-edge with neither a twin nor a side lies on the interface. */
function partOf(whole: Space, elements: Int32Array, colour: number): Part {
  const { size, mesh } = whole;
  const local = new Int32Array(whole.nodeCount).fill(-1);
  const own: number[] = [];
  const nodes = new Int32Array(size * elements.length).map((_, k) => {
    const node = whole.nodes[size * elements[Math.floor(k / size)] + (k % size)];
    return local[node] < 0 ? (local[node] = own.push(node) - 1) : local[node];
  });
  const points = new Float64Array(2 * own.length).map((_, k) => whole.points[2 * own[k >> 1] + (k & 1)]);
  const placeOf = new Int32Array(whole.elementCount).fill(-1);
  elements.forEach((element, k) => (placeOf[element] = k));
  const halves = new Int32Array(3 * elements.length).map((_, k) => 3 * elements[Math.floor(k / 3)] + (k % 3));
  const twin = halves.map((half) => {
    const other = mesh.twin[half];
    return other < 0 || placeOf[Math.floor(other / 3)] < 0 ? -1 : 3 * placeOf[Math.floor(other / 3)] + (other % 3);
  });
  const vertex = halves.map((half) => local[mesh.vertex[half]]);
  const space: Space = {
    ...{ degree: whole.degree, size, nodes, points, nodeCount: own.length, elementCount: elements.length },
    mesh: { points, vertex, twin, side: halves.map((half) => mesh.side[half]), curved: new Map(), notes: [] },
    isCurved: Uint8Array.from(elements, (element) => whole.isCurved[element]),
  };
  return { colour, space, elements, nodes: Int32Array.from(own) };
}

/** A space without its map of curves, so that it can be sent to a thread. Its nodes already lie on the curves. */
export type PlainSpace = Omit<Space, 'mesh'> & { readonly mesh: Omit<Space['mesh'], 'curved'> };

export function plainSpace(space: Space): PlainSpace {
  const { points, vertex, twin, side } = space.mesh;
  return { ...space, mesh: { points, vertex, twin, side, notes: [] } };
}

export function restoredSpace(space: PlainSpace): Space {
  return { ...space, mesh: { ...space.mesh, curved: new Map() } };
}

/** The half-edges of a part that lie on the interface. */
export function interfaceEdges({ mesh }: Space): number[] {
  const found: number[] = [];
  mesh.twin.forEach((twin, half) => twin < 0 && mesh.side[half] < 0 && found.push(half));
  return found;
}

export function nodesAlong({ nodes, size, degree }: Space, half: number): number[] {
  const first = Math.floor(half / 3) * size;
  return lagrangeNodes(degree).flatMap((shares, n) => (shares[(half + 2) % 3] === 0 ? [nodes[first + n]] : []));
}

/** The whole mesh's nodes on the interface, each with its place among them. */
export function interfaceNodes({ parts }: Partition): Map<number, number> {
  const found = parts.flatMap(({ space, nodes, colour }) =>
    colour === 0 ? interfaceEdges(space).flatMap((half) => nodesAlong(space, half).map((node) => nodes[node])) : [],
  );
  return new Map([...new Set(found)].map((node, place) => [node, place]));
}
