import type { Mesh } from '../../geometry/mesh';
import { boundsOf } from '../../geometry/shapes';
import { next } from '../../geometry/half-edges';
import { DisjointSets } from '../../numerics/disjoint-sets';
import { FAR, GROUND, type Scene } from '../scene';
import type { Conductor } from '../section';

/**
 * Adds a field of vias from each ground beside the signals to the planes. The static solve takes all grounds to be at
 * one potential; in a wave they are only if they are stitched, and without it the slot beneath each would resonate.
 * The vias start one plane spacing back from the ground's inner edge, where they hardly touch the line's own field.
 */
export function withVias(scene: Scene): Scene {
  const { section, driven } = scene;
  const vias = section.conductors.flatMap(({ ground, shape }): Conductor[] => {
    const box = boundsOf(shape);
    const isLeft = box.x1 < driven.x0;
    if (!ground || !(isLeft || box.x0 > driven.x1)) return [];
    const middle = (box.y0 + box.y1) / 2;
    return section.groundPlanes.flatMap((plane) => {
      const spacing = plane < 0 ? box.y0 - plane : plane - box.y1;
      if (spacing <= 0) return [];
      const setback = Math.min(spacing, (box.x1 - box.x0) / 2);
      const [x0, x1] = isLeft ? [box.x0, box.x1 - setback] : [box.x0 + setback, box.x1];
      return {
        name: 'vias',
        ground,
        shape: { kind: 'rect', x0, y0: Math.min(plane, middle), x1, y1: Math.max(plane, middle) },
      };
    });
  });
  return vias.length === 0
    ? scene
    : { ...scene, section: { ...section, conductors: [...section.conductors, ...vias] } };
}

/** Whether a mesh has grounds that no metal joins. */
export function hasSeparateGrounds({ boundary, vertex, vertexCount }: Mesh, groundedFarAway: boolean): boolean {
  const pieces = new DisjointSets(vertexCount);
  const onGround = [...boundary.keys()].filter(
    (half) => boundary[half] === GROUND || (groundedFarAway && boundary[half] === FAR),
  );
  for (const half of onGround) pieces.join(vertex[half], vertex[next(half)]);
  return new Set(onGround.map((half) => pieces.find(vertex[half]))).size > 1;
}
