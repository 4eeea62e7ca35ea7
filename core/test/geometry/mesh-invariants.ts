import { determinantOf, evaluateElement } from '@core/geometry/mesh';
import { patchPoint } from '@core/geometry/patch';
import { next, previous, triangleOf } from '@core/geometry/half-edges';
import { triangleRule } from '@core/fem/quadrature';

const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
];

/** Position and Jacobian at a point of an element. */
export function pointIn(mesh, element, xi, eta) {
  const point = patchPoint();
  evaluateElement(mesh, element, xi, eta, point);
  return point;
}

/** The same at a share of the way along a half-edge. */
export function pointAlong(mesh, half, share) {
  const [from, to] = [CORNERS[half % 3], CORNERS[next(half) % 3]];
  return pointIn(mesh, triangleOf(half), from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]));
}

/** Coordinates are known only to their rounding, and to the snapping of the outline. */
const coincide = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]) < 1e-9 * Math.max(1, Math.hypot(p[0], p[1]));

function topologyFaults({ vertex, twin, edge, boundary, vertexCount, edgeCount }) {
  const faults = [];
  twin.forEach((other, half) => {
    if (other < 0 !== boundary[half] < 0) faults.push(`half-edge ${half} needs either a twin or a boundary`);
    const isPaired = twin[other] === half && edge[other] === edge[half] && vertex[other] === vertex[next(half)];
    if (other >= 0 && !isPaired) faults.push(`half-edge ${half} is not its twin's twin`);
  });
  if (new Set(vertex).size !== vertexCount) faults.push('a vertex is unused');
  if (2 * edgeCount !== twin.length + twin.filter((other) => other < 0).length) faults.push('edges are miscounted');
  return faults;
}

function conformityFaults(mesh) {
  const faults = [];
  const places = [];
  mesh.vertex.forEach((vertex, half) => {
    const place = pointAlong(mesh, half, 0);
    if (!coincide(place, (places[vertex] ??= place))) faults.push(`vertex ${vertex} is in two places`);
    const other = mesh.twin[half];
    if (other > half && !coincide(pointAlong(mesh, half, 0.3), pointAlong(mesh, other, 0.7))) {
      faults.push(`half-edge ${half} parts from its twin`);
    }
  });
  return faults;
}

function similarityFaults(mesh) {
  const shapeOf = (element) => {
    const jacobian = pointIn(mesh, element, 0.2, 0.3).subarray(2);
    return jacobian.map((entry) => entry / Math.hypot(...jacobian));
  };
  return [...mesh.similar].flatMap((first, element) => {
    if (first === element) return [];
    const shape = shapeOf(first);
    return shapeOf(element).every((entry, k) => Math.abs(entry - shape[k]) < 1e-9)
      ? []
      : `element ${element} is not similar`;
  });
}

/** The area of each region by Green's theorem, and the sum of the terms' sizes, which sets its rounding. */
function areasWithin({ x, y, edges }) {
  const areas = new Map();
  for (const { from, to, circle, left, right } of edges) {
    let twice = x[from] * y[to] - x[to] * y[from];
    if (circle) {
      const [start, end] = [from, to].map((vertex) => Math.atan2(y[vertex] - circle.y, x[vertex] - circle.x));
      const sweep = end > start ? end - start : end - start + 2 * Math.PI;
      twice += circle.r ** 2 * (sweep - Math.sin(sweep));
    }
    for (const [label, sign] of [
      [left, 1],
      [right, -1],
    ]) {
      const { area = 0, size = 0 } = areas.get(label) ?? {};
      if (label >= 0) areas.set(label, { area: area + (sign * twice) / 2, size: size + Math.abs(twice) });
    }
  }
  return areas;
}

function areaFaults(mesh, outline) {
  const faults = [];
  const { xi, eta, weight } = triangleRule(1, 6, 1);
  const covered = [];
  mesh.region.forEach((region, element) => {
    const determinants = weight.map((_, q) => determinantOf(pointIn(mesh, element, xi[q], eta[q])));
    if (!determinants.every((determinant) => determinant > 0)) faults.push(`element ${element} is folded`);
    covered[region] = determinants.reduce((sum, determinant, q) => sum + weight[q] * determinant, covered[region] ?? 0);
  });
  for (const [region, { area, size }] of areasWithin(outline)) {
    if (!(Math.abs(covered[region] - area) < 1e-10 * size))
      faults.push(`region ${region} has ${covered[region]} of ${area}`);
  }
  return faults;
}

/** Whatever keeps a mesh from tiling the regions of its outline exactly, with elements that meet side to side. */
export function meshFaults(mesh, outline) {
  return [...topologyFaults(mesh), ...conformityFaults(mesh), ...similarityFaults(mesh), ...areaFaults(mesh, outline)];
}

/** The angle in degrees between the chords at the corner that faces a half-edge. */
export function angleFacing(mesh, half) {
  const [a, b, apex] = [half, next(half), previous(half)].map((corner) => pointAlong(mesh, corner, 0));
  const [ux, uy, vx, vy] = [a[0] - apex[0], a[1] - apex[1], b[0] - apex[0], b[1] - apex[1]];
  return (180 / Math.PI) * Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}
