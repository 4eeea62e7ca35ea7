import { expand } from '../../fem/basis';
import { evaluateElement, type Mesh } from '../../geometry/mesh';
import { patchPoint } from '../../geometry/patch';
import { next, previous, triangleOf } from '../../geometry/half-edges';
import { signalLabel } from '../scene';
import type { StaticField } from '../static/electrostatics';
import { latticeOf, type Lattice } from './lattice';

/** Every element is traced on the same lattice, so that a line leaves one exactly where it enters the next. */
const DIVISIONS = 8;
const MOST_STEPS = 20_000;

/**
 * Lines of flux as x0, y0, x1, y1 pieces. They are contours of the stream function, started at equal steps of charge
 * round each driven signal and followed from element to element, across the jumps of ψ.
 *
 * @param linesOnStrongest The number of lines on the signal with the most charge.
 */
export function traceFieldLines(field: StaticField, voltages: readonly number[], linesOnStrongest: number): number[] {
  const { mesh, degree } = field.problem;
  const tracer = new Tracer(mesh, latticeOf(degree, DIVISIONS), field.streams([voltages])[0]);
  const charges = field.charges(voltages);
  const strongest = Math.max(...charges.map(Math.abs));
  const pieces: number[] = [];
  charges.forEach((charge, signal) => {
    const count = voltages[signal] === 0 ? 0 : Math.round((linesOnStrongest * Math.abs(charge)) / strongest);
    const sign = Math.sign(charge);
    const step = Math.abs(charge) / count;
    let due = step / 2;
    for (const half of outlineOfSignal(mesh, signal)) {
      for (let place = (half % 3) * DIVISIONS; place < ((half % 3) + 1) * DIVISIONS; place++) {
        const [start, end] = tracer.valuesOnRim(triangleOf(half), place).map((value) => sign * value);
        for (; due < start - end; due += step) {
          const line = tracer.follow(triangleOf(half), place, start - due, sign);
          // A line between two driven signals is drawn from its positive end alone.
          if (sign > 0 || !voltages[signalLabel(line.endsOn)]) for (const value of line.pieces) pieces.push(value);
        }
        due -= start - end;
      }
    }
  });
  return pieces;
}

/** A signal's boundary half-edges in order, from a mirror or else from a point that a mirror image would also choose. */
function outlineOfSignal(mesh: Mesh, signal: number): number[] {
  const leaving = new Map<number, number>();
  const reached = new Set<number>();
  const point = patchPoint();
  let [farthest, first] = [-Infinity, -1];
  mesh.boundary.forEach((label, half) => {
    if (label !== signalLabel(signal)) return;
    leaving.set(mesh.vertex[half], half);
    reached.add(mesh.vertex[next(half)]);
    evaluateElement(mesh, triangleOf(half), Number(half % 3 === 1), Number(half % 3 === 2), point);
    const remoteness = Math.abs(point[0]) + 1e-3 * Math.abs(point[1]) + 1e-6 * point[1];
    if (remoteness > farthest) [farthest, first] = [remoteness, mesh.vertex[half]];
  });
  const ordered: number[] = [];
  for (const start of [...[...leaving.keys()].filter((vertex) => !reached.has(vertex)), first]) {
    for (let half = leaving.get(start); half !== undefined; half = leaving.get(mesh.vertex[next(half)])) {
      leaving.delete(mesh.vertex[half]);
      ordered.push(half);
    }
  }
  return ordered;
}

class Tracer {
  private readonly values = new Map<number, number[]>();

  constructor(
    private readonly mesh: Mesh,
    private readonly lattice: Lattice,
    private readonly stream: Float64Array,
  ) {}

  valuesOnRim(element: number, place: number): number[] {
    const { triangles, rim } = this.lattice;
    const values = this.valuesOn(element);
    return [values[triangles[rim[place]]], values[triangles[next(rim[place])]]];
  }

  /** Follows the contour sign·ψ = level into an element, from a place on its rim to the boundary. */
  follow(firstElement: number, place: number, firstLevel: number, sign: number): { pieces: number[]; endsOn: number } {
    const { mesh } = this;
    const { triangles, twin, rim, xi, eta } = this.lattice;
    const pieces: number[] = [];
    const point = patchPoint();
    let [element, level, entry] = [firstElement, firstLevel, rim[place]];
    let values = this.valuesOn(element);
    const moveTo = (half: number): void => {
      const [a, b] = [triangles[half], triangles[next(half)]];
      const share = Math.min(1, Math.max(0, (sign * level - values[a]) / (values[b] - values[a]) || 0));
      evaluateElement(mesh, element, xi[a] + share * (xi[b] - xi[a]), eta[a] + share * (eta[b] - eta[a]), point);
    };
    moveTo(entry);
    for (let step = 0; step < MOST_STEPS; step++) {
      const exit = sign * values[triangles[previous(entry)]] >= level ? next(entry) : previous(entry);
      pieces.push(point[0], point[1]);
      moveTo(exit);
      pieces.push(point[0], point[1]);
      entry = twin[exit];
      if (entry >= 0) continue;
      const side = 3 * element + Math.floor(~entry / DIVISIONS);
      const across = mesh.twin[side];
      if (across < 0) return { pieces, endsOn: mesh.boundary[side] };
      entry = rim[((across % 3) + 1) * DIVISIONS - 1 - (~entry % DIVISIONS)];
      level -= sign * values[triangles[next(exit)]];
      element = triangleOf(across);
      values = this.valuesOn(element);
      level += sign * values[triangles[entry]];
    }
    return { pieces, endsOn: 0 };
  }

  private valuesOn(element: number): number[] {
    const { xi, value, size } = this.lattice;
    const values = this.values.get(element) ?? xi.map((_, q) => expand(value, q, size, this.stream, element * size));
    this.values.set(element, values);
    return values;
  }
}
