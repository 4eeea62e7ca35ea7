import { next, NONE, previous, triangleOf } from './half-edges';
import { filled, Integers, newIntegers } from './integers';
import { Mesh } from './mesh';
import { Connectivity, continuousSpace, FREE, ZERO } from './space';

/** src/fem/space.ts reads the fields in this order. */
export class FluxSpace {
  /**
   * @param connectivity Terminal k is the flux along chain k.
   * @param chains For each path of elements that carries unit flux, the labels of the metal that it leaves and reaches.
   */
  constructor(
    readonly connectivity: Connectivity,
    readonly chains: Integers,
  ) {}
}

/** Union-find over the vertices. */
class Pieces {
  private readonly parent: Integers;

  constructor(size: i32) {
    const parent = newIntegers(size);
    for (let i = 0; i < size; i++) parent[i] = i;
    this.parent = parent;
  }

  find(item: i32): i32 {
    const parent = this.parent;
    let root = item;
    for (; parent[root] !== root; root = parent[root]) parent[root] = parent[parent[root]];
    return root;
  }

  /** Returns whether the two were apart. */
  join(a: i32, b: i32): bool {
    const rootA = this.find(a);
    const rootB = this.find(b);
    this.parent[rootA] = rootB;
    return rootA !== rootB;
  }
}

/**
 * Fields (∂ψ/∂y, −∂ψ/∂x) with no divergence and no flux through insulating boundaries. A continuous ψ gives no piece of
 * metal a net charge, so chains join the pieces in a tree, and ψ jumps along each by the flux that it carries.
 * All insulating sides of a connected region must lie on one loop of its boundary.
 *
 * @param holders ZERO for the labels that insulate, and FREE for those of metal.
 */
export function fluxSpace(mesh: Mesh, twin: Integers, degree: i32, holders: Integers): FluxSpace {
  const vertex = mesh.vertex;
  const boundary = mesh.boundary;
  const pieces = new Pieces(mesh.vertexCount);
  // Each element is reached from its nearest metal, at the half-edge `shore`, through the half-edge `entry`.
  const entry = filled(mesh.count, NONE);
  const shore = newIntegers(mesh.count);
  const queue = newIntegers(mesh.count);
  let queued = 0;
  for (let half = 0; half < boundary.length; half++) {
    if (boundary[half] === 0 || holders[-boundary[half]] !== FREE) continue;
    pieces.join(vertex[half], vertex[next(half)]);
    const t = triangleOf(half);
    if (entry[t] === NONE) queue[queued++] = t;
    entry[t] = half;
    shore[t] = half;
  }

  const chains: i32[] = [];
  const links: i32[] = [];
  for (let head = 0; head < queued; head++) {
    const t = queue[head];
    for (let half = 3 * t; half < 3 * t + 3; half++) {
      if (twin[half] === NONE) continue;
      const other = triangleOf(twin[half]);
      if (entry[other] === NONE) {
        entry[other] = twin[half];
        shore[other] = shore[t];
        queue[queued++] = other;
      } else if (shore[t] !== shore[other] && pieces.join(vertex[shore[t]], vertex[shore[other]])) {
        carry(links, chains.length / 2, half, 1, entry, twin);
        carry(links, chains.length / 2, twin[half], -1, entry, twin);
        chains.push(boundary[shore[t]]);
        chains.push(boundary[shore[other]]);
      }
    }
  }

  // The chains have now joined all the metal of each connected region. Where no side holds ψ, one vertex must.
  const isHeld = new StaticArray<bool>(mesh.vertexCount);
  for (let half = 0; half < boundary.length; half++) {
    if (holders[-boundary[half]] === ZERO) isHeld[pieces.find(vertex[shore[triangleOf(half)]])] = true;
  }
  const pinned: i32[] = [];
  for (let i = 0; i < queued; i++) {
    const piece = pieces.find(vertex[shore[queue[i]]]);
    if (!isHeld[piece]) pinned.push(piece);
    isHeld[piece] = true;
  }
  const space = continuousSpace(mesh, degree, 3 * degree, chains.length / 2, holders, fixed(pinned), fixed(links));
  return new FluxSpace(space, fixed(chains));
}

function fixed(list: i32[]): Integers {
  return StaticArray.fromArray(list);
}

/** Links the elements on the way from metal to the half-edge `last` to a chain. */
function carry(links: i32[], chain: i32, last: i32, factor: i32, entry: Integers, twin: Integers): void {
  for (let exit = last; exit !== NONE; exit = twin[entry[triangleOf(exit)]]) {
    // The flux out through a side is the rise of ψ along it, so the hat between entry and exit does the work.
    const t = triangleOf(exit);
    const turnsLeft = exit === previous(entry[t]);
    links.push(t);
    links.push((turnsLeft ? entry[t] : exit) % 3);
    links.push(chain);
    links.push(turnsLeft ? factor : -factor);
  }
}
