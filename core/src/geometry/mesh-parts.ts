import { DisjointSets } from '../numerics/disjoint-sets';
import type { Mesh } from './mesh';
import { triangleOf } from './half-edges';

/** For each element, a number that it shares with those of its own connected part alone. */
export function partsOf(mesh: Mesh): Int32Array {
  const parts = new DisjointSets(mesh.count);
  mesh.twin.forEach((twin, half) => twin >= 0 && parts.join(triangleOf(half), triangleOf(twin)));
  return mesh.region.map((_, t) => parts.find(t));
}

/** The connected parts whose boundaries' labels pass a test, as a mesh of their own. */
export function withPartsWhere(mesh: Mesh, isKept: (labels: ReadonlySet<number>) => boolean): Mesh {
  const parts = partsOf(mesh);
  const labels = new Map<number, Set<number>>([...parts].map((part) => [part, new Set()]));
  mesh.boundary.forEach((label, half) => label !== 0 && labels.get(parts[triangleOf(half)])?.add(label));
  const kept = new Set([...labels].filter(([, found]) => isKept(found)).map(([part]) => part));
  if (kept.size === labels.size) return mesh;

  const elements = Int32Array.from(parts.keys()).filter((t) => kept.has(parts[t]));
  const placeOf = new Int32Array(mesh.count).fill(-1);
  elements.forEach((t, place) => (placeOf[t] = place));
  const halves = Int32Array.from({ length: 3 * elements.length }, (_, i) => 3 * elements[triangleOf(i)] + (i % 3));
  const renumbered = (ids: Int32Array): [Int32Array, count: number] => {
    const fresh = new Map([...new Set(halves.map((half) => ids[half]))].map((id, i) => [id, i]));
    return [halves.map((half) => fresh.get(ids[half]) ?? -1), fresh.size];
  };
  const [[vertex, vertexCount], [edge, edgeCount]] = [renumbered(mesh.vertex), renumbered(mesh.edge)];
  const movedHalf = (half: number): number => (half < 0 ? half : 3 * placeOf[triangleOf(half)] + (half % 3));
  return {
    count: elements.length,
    vertexCount,
    edgeCount,
    vertex,
    edge,
    twin: halves.map((half) => movedHalf(mesh.twin[half])),
    boundary: halves.map((half) => mesh.boundary[half]),
    region: elements.map((t) => mesh.region[t]),
    patches: mesh.patches,
    patch: elements.map((t) => mesh.patch[t]),
    local: Float64Array.from(
      { length: 6 * elements.length },
      (_, i) => mesh.local[6 * elements[Math.floor(i / 6)] + (i % 6)],
    ),
    similar: elements.map((t) => placeOf[mesh.similar[t]]),
    fan: elements.map((t) => mesh.fan[t]),
  };
}
