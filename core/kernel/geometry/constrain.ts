import { next, NONE, previous, triangleOf } from '../half-edges';
import { List } from '../list';
import { Box } from './curves';
import { Outline } from './outline';
import { Chord, Seeds } from './seeds';
import { Triangulation } from './triangulation';

/** The corners of the enclosing box come first, so seed i is vertex i + FIRST_SEED. */
export const FIRST_SEED = 4;

/** The constrained Delaunay triangulation of the seeds, with each triangle in its region. */
export function triangulate(outline: Outline, seeds: Seeds): Triangulation {
  const mesh = new Triangulation(outline, roomRound(seeds));
  for (let i = 0; i < seeds.count; i++) {
    const start = triangleOf(mesh.edgeAt[mesh.count - 1]);
    mesh.insert(mesh.walk(start, seeds.x[i], seeds.y[i]), seeds.x[i], seeds.y[i]);
  }
  mesh.changed.length = 0;
  for (let i = 0; i < seeds.chords.length; i++) {
    const chord = seeds.chords[i];
    const half = recoverEdge(mesh, chord.from + FIRST_SEED, chord.to + FIRST_SEED);
    if (half === NONE || mesh.constraint[half] !== NONE) throw new Error('two outlines coincide');
    mesh.link(half, mesh.twin[half], 2 * chord.edge);
  }
  for (let i = 0; i < mesh.changed.length; i++) {
    for (let k = 0; k < 3; k++) mesh.suspect.push(3 * mesh.changed[i] + k);
  }
  mesh.legalise();
  labelRegions(mesh);
  return mesh;
}

function roomRound(seeds: Seeds): Box {
  let x0 = Infinity;
  let y0 = Infinity;
  let x1 = -Infinity;
  let y1 = -Infinity;
  for (let i = 0; i < seeds.count; i++) {
    x0 = Math.min(x0, seeds.x[i]);
    y0 = Math.min(y0, seeds.y[i]);
    x1 = Math.max(x1, seeds.x[i]);
    y1 = Math.max(y1, seeds.y[i]);
  }
  return new Box(x0, y0, x1, y1).padded(1.1 * Math.max(x1 - x0, y1 - y0));
}

/** Flips away the edges that cross a→b (Sloan, 1993), and returns that half-edge. */
function recoverEdge(mesh: Triangulation, a: i32, b: i32): i32 {
  const direct = mesh.findEdge(a, b);
  if (direct !== NONE) return direct;
  const queue = edgesCrossing(mesh, a, b);
  const patience = 10 * f64(queue.length) * f64(queue.length) + 10;
  for (let head = 0; head < queue.length; head++) {
    if (f64(head) > patience) throw new Error('an outline could not be recovered');
    const ends = queue[head];
    // Only vertices inside the box have a closed ring of edges to search.
    const edge = mesh.findEdge(max(ends.from, ends.to), min(ends.from, ends.to));
    const c = mesh.apex(edge);
    const d = mesh.apex(mesh.twin[edge]);
    if (mesh.side(d, c, mesh.origin[edge]) <= 0 || mesh.side(d, c, mesh.end(edge)) >= 0) {
      queue.push(ends);
      continue;
    }
    mesh.flip(edge);
    if (Math.sign(mesh.side(a, b, c)) * Math.sign(mesh.side(a, b, d)) < 0) queue.push(new Chord(c, d, NONE));
  }
  return mesh.findEdge(a, b);
}

function edgesCrossing(mesh: Triangulation, a: i32, b: i32): Chord[] {
  let spoke = mesh.edgeAt[a];
  while (!(mesh.side(a, b, mesh.end(spoke)) < 0 && mesh.side(a, b, mesh.apex(spoke)) > 0)) {
    spoke = mesh.twin[previous(spoke)];
    if (spoke === mesh.edgeAt[a]) throw new Error('a point lies on an outline');
  }
  const crossing: Chord[] = [];
  let edge = next(spoke);
  while (mesh.constraint[edge] === NONE) {
    crossing.push(new Chord(mesh.origin[edge], mesh.end(edge), NONE));
    const beyond = mesh.twin[edge];
    if (mesh.apex(beyond) === b) return crossing;
    const side = mesh.side(a, b, mesh.apex(beyond));
    if (side === 0) throw new Error('a point lies on an outline');
    edge = side > 0 ? next(beyond) : previous(beyond);
  }
  throw new Error('two outlines cross');
}

/** Floods each meshed region from its edges. Any disagreement between them means that snapping broke the outline. */
function labelRegions(mesh: Triangulation): void {
  const constraint = mesh.constraint;
  const region = mesh.region;
  const stack = new List<i32>(64);
  for (let seed = 0; seed < constraint.length; seed++) {
    if (constraint[seed] === NONE || region[triangleOf(seed)] !== NONE) continue;
    const label = mesh.outline.labelLeftOf(constraint[seed]);
    if (label < 0) continue;
    region[triangleOf(seed)] = label;
    stack.push(triangleOf(seed));
    while (stack.length > 0) {
      const first = 3 * stack.pop();
      for (let edge = first; edge < first + 3; edge++) {
        const isFree = constraint[edge] === NONE;
        const agrees = isFree ? mesh.twin[edge] !== NONE : mesh.outline.labelLeftOf(constraint[edge]) === label;
        if (!agrees) throw new Error('a region is not closed');
        const neighbour = triangleOf(mesh.twin[edge]);
        if (!isFree || region[neighbour] !== NONE) continue;
        region[neighbour] = label;
        stack.push(neighbour);
      }
    }
  }
}
