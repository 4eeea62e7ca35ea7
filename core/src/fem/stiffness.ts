import { isCurved, jacobianAt, type Mesh } from '../geometry/mesh';
import { patchPoint } from '../geometry/patch';
import { algebra } from '../numerics/algebra-kernel';
import { borrowing } from '../numerics/kernel';
import { memoise } from '../numerics/memoise';
import { ruleFor, triangleRule, type TriangleRule } from './quadrature';

const point = patchPoint();
/** g11, g12, g22 at the last point measured. */
export const metric = new Float64Array(3);

/**
 * Sets `metric` so that (k·u_x² + u_y²/k) dx dy = (g11·u_ξ² + 2·g12·u_ξ·u_η + g22·u_η²) dξ dη, and returns the
 * Jacobian's determinant.
 *
 * @param stretch k, the square root of the ratio of the coefficients along x and y.
 */
export function measure(mesh: Mesh, element: number, xi: number, eta: number, stretch: number): number {
  const determinant = jacobianAt(mesh, element, xi, eta, point);
  const alongX = stretch / determinant;
  const alongY = 1 / (stretch * determinant);
  metric[0] = point[5] * point[5] * alongX + point[4] * point[4] * alongY;
  metric[1] = -point[3] * point[5] * alongX - point[2] * point[4] * alongY;
  metric[2] = point[3] * point[3] * alongX + point[2] * point[2] * alongY;
  return determinant;
}

/** @param metricAt g11, g12 and g22 at a point of the rule. */
function integrated(rule: TriangleRule, metricAt: (q: number) => ArrayLike<number>): Float64Array {
  const { size, weight } = rule;
  return borrowing(algebra.borrow(), (kernel) => {
    const metrics = kernel.routines.newReals(3 * weight.length);
    const view = kernel.reals(metrics, 3 * weight.length);
    for (let q = 0; q < weight.length; q++) {
      const entries = metricAt(q);
      for (let k = 0; k < 3; k++) view[3 * q + k] = weight[q] * entries[k];
    }
    const dXi = kernel.putReals(rule.dXi);
    const dEta = kernel.putReals(rule.dEta);
    return kernel.reals(kernel.routines.integrate(size, weight.length, dXi, dEta, metrics), size * size).slice();
  });
}

/** The stiffness for each entry of the metric. A straight element is their weighted sum. */
export const referenceStiffness = memoise((degree: number): Float64Array[] =>
  [0, 1, 2].map((entry) => {
    const unit = [0, 1, 2].map((k) => Number(k === entry));
    return integrated(triangleRule(degree, degree, 1), () => unit);
  }),
);

export function curvedStiffness(mesh: Mesh, element: number, degree: number, stretch: number): Float64Array {
  const rule = ruleFor(mesh, element, degree);
  return integrated(rule, (q) => {
    measure(mesh, element, rule.xi[q], rule.eta[q], stretch);
    return metric;
  });
}

/** Writes an element's whole stiffness matrix, ∫ k·u_x·v_x + u_y·v_y / k, from `out[start]` on. */
export function elementStiffness(
  mesh: Mesh,
  element: number,
  degree: number,
  stretch: number,
  out: Float64Array,
  start: number,
): void {
  if (isCurved(mesh, element)) {
    out.set(curvedStiffness(mesh, element, degree, stretch), start);
    return;
  }
  measure(mesh, element, 0, 0, stretch);
  const [first, mixed, second] = referenceStiffness(degree);
  const g11 = metric[0];
  const g12 = metric[1];
  const g22 = metric[2];
  for (let at = 0; at < first.length; at++) out[start + at] = g11 * first[at] + g12 * mixed[at] + g22 * second[at];
}
