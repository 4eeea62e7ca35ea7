import { Groups } from './groups';
import { next } from './half-edges';
import { filled, Integers, newIntegers } from './integers';
import { List } from './list';

/** The order in which elements are merged into fronts. Children come before their parent, and the root is last. */
export class AssemblyTree {
  /** @param elements Grouped by front. */
  constructor(
    readonly parent: Integers,
    readonly elements: Groups,
  ) {}
}

/** Orders a triangle mesh by minimum degree on its vertices (Tinney and Walker, 1967). */
export function assemblyTree(triangles: Integers, vertexCount: i32): AssemblyTree {
  const neighbours = vertexGraph(triangles, vertexCount);
  const order = eliminateByDegree(neighbours);
  const rank = newIntegers(vertexCount);
  for (let step = 0; step < vertexCount; step++) rank[order[step]] = step;

  // From here on a vertex is known by its rank, and rank `vertexCount` is a root above every connected part.
  const parent = filled(vertexCount + 1, vertexCount);
  const absorbed = newIntegers(vertexCount + 1);
  const pivots = filled(vertexCount + 1, 1);
  for (let step = 0; step < vertexCount; step++) {
    const clique = neighbours[order[step]];
    for (let i = 0; i < clique.length; i++) parent[step] = min(parent[step], rank[clique[i]]);
    const above = parent[step];
    if (above === vertexCount) continue;
    // A child joins its parent if that adds no zeros to the factor. Allowing some was found to be slower.
    if (neighbours[order[above]].length + pivots[above] > clique.length) continue;
    absorbed[step] = 1;
    pivots[above] += pivots[step];
  }

  const descendants = newIntegers(vertexCount + 1);
  for (let step = 0; step < vertexCount; step++) descendants[parent[step]] += descendants[step] + 1 - absorbed[step];
  const frontCount = descendants[vertexCount] + 1;
  const front = filled(vertexCount + 1, frontCount - 1);
  const nextFree = filled(frontCount, frontCount - 2);
  const frontParent = filled(frontCount, -1);
  for (let step = vertexCount - 1; step >= 0; step--) {
    const above = front[parent[step]];
    front[step] = absorbed[step] ? above : nextFree[above];
    if (absorbed[step]) continue;
    frontParent[front[step]] = above;
    nextFree[front[step]] = front[step] - 1;
    nextFree[above] -= descendants[step] + 1;
  }

  const frontOfElement = newIntegers(triangles.length / 3);
  for (let t = 0; t < frontOfElement.length; t++) {
    const first = min(rank[triangles[3 * t]], min(rank[triangles[3 * t + 1]], rank[triangles[3 * t + 2]]));
    frontOfElement[t] = front[first];
  }
  return new AssemblyTree(frontParent, new Groups(frontOfElement, frontCount));
}

function vertexGraph(triangles: Integers, vertexCount: i32): StaticArray<List<i32>> {
  const neighbours = new StaticArray<List<i32>>(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) neighbours[vertex] = new List<i32>(16);
  for (let half = 0; half < triangles.length; half++) {
    const a = triangles[half];
    const b = triangles[next(half)];
    if (neighbours[a].includes(b)) continue;
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  return neighbours;
}

/** Vertices by their degree when they were filed. Oldest first spreads the eliminations out, which keeps the tree bushy. */
class DegreeQueue {
  /** The degree under which the last vertex taken was filed. */
  least: i32 = 0;
  private readonly buckets: List<List<i32>> = new List<List<i32>>(32);
  private readonly heads: List<i32> = new List<i32>(32);

  file(vertex: i32, degree: i32): void {
    while (this.buckets.length <= degree) {
      this.buckets.push(new List<i32>(32));
      this.heads.push(0);
    }
    this.buckets[degree].push(vertex);
    this.least = min(this.least, degree);
  }

  take(): i32 {
    while (this.heads[this.least] === this.buckets[this.least].length) this.least++;
    const head = this.heads[this.least];
    this.heads[this.least] = head + 1;
    return this.buckets[this.least][head];
  }
}

/** Returns the elimination order, and leaves each vertex with the neighbours that it had when its turn came. */
function eliminateByDegree(neighbours: StaticArray<List<i32>>): Integers {
  const queue = new DegreeQueue();
  for (let vertex = 0; vertex < neighbours.length; vertex++) queue.file(vertex, neighbours[vertex].length);

  const order = newIntegers(neighbours.length);
  const isDone = new StaticArray<bool>(neighbours.length);
  const seenFrom = newIntegers(neighbours.length);
  let visit = 0;
  for (let step = 0; step < order.length;) {
    const vertex = queue.take();
    const clique = neighbours[vertex];
    if (isDone[vertex] || clique.length !== queue.least) continue;
    isDone[vertex] = true;
    order[step++] = vertex;
    for (let m = 0; m < clique.length; m++) {
      const list = neighbours[clique[m]];
      const degree = list.length;
      seenFrom[clique[m]] = ++visit;
      for (let i = 0; i < degree; i++) {
        if (list[i] === vertex) list[i] = list[degree - 1];
        seenFrom[list[i]] = visit;
      }
      list.pop();
      for (let i = 0; i < clique.length; i++) if (seenFrom[clique[i]] !== visit) list.push(clique[i]);
      if (list.length !== degree) queue.file(clique[m], list.length);
    }
  }
  return order;
}
