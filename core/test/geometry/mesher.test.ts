import { describe, expect, test } from 'vitest';
import { arrange } from '@core/geometry/arrangement';
import { cornersOf } from '@core/geometry/corners';
import { generateMesh } from '@core/geometry/generate';
import { withLayers } from '@core/geometry/layers';
import { determinantOf, jacobianAt } from '@core/geometry/mesh';
import { MeshError } from '@core/geometry/outline';
import { Patch, patchPoint } from '@core/geometry/patch';
import { contains } from '@core/geometry/shapes';
import { sizeAt } from '@core/geometry/size-field';
import { next, previous, triangleOf } from '@core/geometry/half-edges';
import { CancelledError, unlessBadInput } from '@core/errors';
import { electrostaticPalette, frameOf, NO_MIRRORS, outlineOf, sceneOf } from '@core/lines/scene';
import { circle, randomSection, rect } from '../lines/random-sections';
import { angleFacing, meshFaults, pointAlong, pointIn } from './mesh-invariants';

const GRADING = 1.75;
const meshOf = (outline) => {
  const fans = cornersOf(outline).map((corner) => ({ corner, rings: 2 }));
  return generateMesh(outline, { fans, sources: [], grading: GRADING, mostTriangles: 1e5 });
};

/** The random sections that are lines, with their outlines. */
function drawings(count, hostile) {
  return Array.from({ length: count }, (_, seed) =>
    unlessBadInput(undefined, () => sceneOf(randomSection(seed, hostile))),
  )
    .map((scene, seed) => {
      const palette = scene && electrostaticPalette(scene);
      return (
        scene && { seed, scene, palette, outline: outlineOf(scene, palette, frameOf(scene, 0.01), NO_MIRRORS, 1e-11) }
      );
    })
    .filter(Boolean);
}

const ordinary = drawings(30, false);

describe('on random sections', () => {
  test('the mesh tiles the outline, each element lies in its own material, and arcs distort none too much', () => {
    expect(ordinary.length).toBeGreaterThan(15);
    for (const { seed, scene, palette, outline } of ordinary) {
      const mesh = meshOf(outline);
      const faults = meshFaults(mesh, outline);
      const { dielectrics, conductors } = scene.section;
      mesh.region.forEach((region, element) => {
        const [x, y] = pointIn(mesh, element, 1 / 3, 1 / 3);
        const holds = ({ shape }) => contains(shape, x, y);
        const painted = dielectrics.findLastIndex(holds);
        if (conductors.some(holds) || region !== (painted < 0 ? 0 : palette.dielectric(painted))) {
          faults.push(`element ${element} is in the wrong material`);
        }
      });
      for (const patch of mesh.patches) {
        const point = patchPoint();
        patch.evaluate(1, 0, point);
        const stretch = determinantOf(point) / (patch.ux * patch.vy - patch.uy * patch.vx);
        if (!(stretch > 0.39 && stretch < 2)) faults.push(`an arc stretches a corner by ${stretch}`);
      }
      expect(faults, `seed ${seed}`).toEqual([]);
    }
  });

  test('slivers and near misses are tiled too, or refused as too fine', () => {
    const hostile = drawings(30, true);
    let meshed = 0;
    for (const { seed, outline } of hostile) {
      try {
        expect(meshFaults(meshOf(outline), outline), `seed ${seed}`).toEqual([]);
        meshed++;
      } catch (error) {
        if (!(error instanceof MeshError)) throw error;
      }
    }
    expect(meshed).toBeGreaterThan(0.9 * hostile.length);
  });

  test('refinement stays Delaunay, leaves no blunt corner facing the outline, and meets the size field', () => {
    for (const { seed, outline } of ordinary) {
      const fans = cornersOf(outline).map((corner) => ({ corner, rings: 0 }));
      const sources = Array.from({ length: 12 }, (_, k) => ({ x: k - 6, y: k % 3, floor: 0.5, weight: 1 - k / 24 }));
      const mesh = generateMesh(outline, { fans, sources, grading: 1, mostTriangles: 1e5 });
      const faults = [];
      mesh.twin.forEach((twin, half) => {
        const [own, other] = [mesh.region[triangleOf(half)], twin < 0 ? -1 : mesh.region[triangleOf(twin)]];
        // An edge is Delaunay if the two corners that face it sum to no more than a straight angle.
        const facing = angleFacing(mesh, half) + (own === other ? angleFacing(mesh, twin) : 0);
        if (facing > (own === other ? 180.001 : 120.001)) faults.push(`edge ${half} is faced by ${facing}°`);
        const [a, b, c] = [half, next(half), previous(half)].map((corner) => pointAlong(mesh, corner, 0));
        const size = sizeAt(sources, (a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3);
        if (Math.hypot(b[0] - a[0], b[1] - a[1]) > 1.000001 * size) faults.push(`edge ${half} is too long`);
      });
      expect(faults, `seed ${seed}`).toEqual([]);
    }
  });

  test('layers cut into the dielectrics still tile them', () => {
    for (const { seed, outline } of ordinary.slice(0, 8)) {
      const layered = withLayers(
        meshOf(outline),
        (region) => region > 0,
        () => 0.01,
      );
      expect(meshFaults(layered, outline), `seed ${seed}`).toEqual([]);
    }
  });
});

describe('a disc in a box', () => {
  const outline = arrange(
    [
      { shape: rect(-2, -2, 2, 2), label: -1, inverted: true },
      { shape: circle(0, 0, 1), label: 1 },
    ],
    1e-11,
  );
  const mesh = meshOf(outline);
  const onSurface = (own) =>
    [...own.twin.keys()].filter(
      (half) => own.region[triangleOf(half)] === 1 && own.region[triangleOf(own.twin[half])] === 0,
    );
  const radiusAt = (own, half, share) => Math.hypot(...pointAlong(own, half, share).subarray(0, 2));

  test('has a rim that is round to rounding', () => {
    expect(onSurface(mesh).length).toBeGreaterThan(7);
    for (const half of onSurface(mesh)) expect(radiusAt(mesh, half, 0.3)).toBeCloseTo(1, 13);
  });

  test.each([1e-2, 3e-4, 1e-6])('gets an outermost layer of about %s', (thinnest) => {
    const layered = withLayers(
      mesh,
      (region) => region === 1,
      () => thinnest,
    );
    const depths = onSurface(layered).map((half) => 1 - radiusAt(layered, previous(half), 0));
    expect(Math.max(...depths)).toBeLessThan(1.5 * thinnest);
    expect(Math.min(...depths)).toBeGreaterThan(thinnest / 8);
  });

  test('is meshed the same after a mesh that was refused, and one that was cancelled', () => {
    const fine = { fans: [], sources: [], grading: 1, largest: 0.05, mostTriangles: 1e5 };
    expect(() => generateMesh(outline, { ...fine, mostTriangles: 100 })).toThrow(
      new MeshError('it needs more than 100 triangles'),
    );
    const checkpoint = () => {
      throw new CancelledError();
    };
    expect(() => generateMesh(outline, { ...fine, checkpoint })).toThrow(CancelledError);
    expect(meshOf(outline)).toEqual(mesh);
  });

  test('is refused with an element turned over, which the checker sees as well', () => {
    const [{ x, y, ux, uy, vx, vy }, ...rest] = mesh.patches;
    const folded = { ...mesh, patches: [new Patch(x, y, vx, vy, ux, uy), ...rest] };
    expect(() => jacobianAt(folded, 0, 0.3, 0.3, patchPoint())).toThrow(MeshError);
    expect(meshFaults(folded, outline)).toContain('element 0 is folded');
  });
});
