import { MU_0 } from '../../constants';
import { completePattern, elementLoads, massMatrices, stiffnessMatrices } from '../../fem/element-operator';
import { next, triangleOf } from '../../geometry/half-edges';
import { addScaled, innerProduct } from '../../numerics/sparse/krylov';
import { continuousSpace, FREE, scatter, ZERO, type Link } from '../../fem/space';
import { FrontalSystem, type ElementMatrices } from '../../numerics/frontal-system';
import type { Connectivity } from '../../numerics/frontal-pattern';
import { combine, dot, identity, tabulate, type Matrix } from '../../numerics/matrix';
import type { RealSample } from '../../numerics/relaxation-fit';
import { copiesOf, FAR, GROUND, MIRROR, signalLabel, type Scene } from '../scene';
import type { MetalMesh } from './metal-mesh';

/** A state with no magnetic field: a uniform current in one signal, or in all the grounds. */
interface DirectCurrent {
  readonly vector: Float64Array;
  /** M·vector, and vectorᵀ·M·vector. */
  readonly load: Float64Array;
  readonly conductance: number;
}

/**
 * The magnetic potential A along a line with real metal: −∇·(∇A/μr) = (μ0·σ·s + 1/λ²)·(Φ − A), where s·Φ is the voltage
 * drop per metre, one for each signal and zero for ground, and λ is a superconductor's London depth. Inside a signal
 * the unknown is A − Φ, so the system is (K + s·M)·x = currents, with the Φ as its first unknowns and μ0 as the unit of
 * inductance.
 */
export class EddyCurrents {
  readonly space: Connectivity;
  readonly mass: ElementMatrices;
  private readonly system: FrontalSystem;
  private readonly direct: DirectCurrent[];
  private readonly signalCount: number;
  /** A floating net is a signal that is given no current. */
  private readonly terminalCount: number;
  private readonly inductanceUnit: number;

  constructor(
    scene: Scene,
    readonly model: MetalMesh,
    private readonly checkpoint?: () => void,
  ) {
    const { mesh, degree, metals, mirrors, groundedFarAway } = model;
    this.signalCount = scene.signals.length;
    this.terminalCount = scene.terminalCount;
    this.inductanceUnit = MU_0 / copiesOf(mirrors);
    const signalAt = netsAtVertices(model);
    const links = new Map<number, Link[]>();
    mesh.region.forEach((region, t) => {
      if (region !== 0) return;
      const corners = [0, 1, 2].map((corner) => ({
        corner,
        terminal: signalAt[mesh.vertex[3 * t + corner]],
        factor: 1,
      }));
      links.set(
        t,
        corners.filter(({ terminal }) => terminal >= 0),
      );
    });
    // On a perfect signal A − Φ is zero, as A is on a perfect ground.
    const holder = (label: number): number => (label === MIRROR || (label === FAR && !groundedFarAway) ? FREE : ZERO);
    this.space = continuousSpace(mesh, degree, { terminalCount: this.terminalCount, holder, links, bubbles: true });
    const stiffness = magneticStiffness(model, scene.unit);
    this.mass = massMatrices(mesh, degree, (region) => MU_0 * (metals[region]?.sigma ?? 0) * scene.unit ** 2);
    this.system = new FrontalSystem(completePattern(mesh, this.space), stiffness, { second: this.mass, checkpoint });

    const lossless = losslessNets(model);
    const resistive = Array.from({ length: this.terminalCount }, (_, net) => net).filter((net) => !lossless.has(net));
    const vectors = resistive.map((net) => this.uniform((vertex) => -Number(signalAt[vertex] === net), net));
    if (!lossless.has(-1)) vectors.push(this.uniform((vertex) => Number(signalAt[vertex] < 0)));
    this.direct = vectors.map((vector) => {
      const load = this.timesMass(vector);
      return { vector, load, conductance: innerProduct(vector, load) };
    });
  }

  /** The resistance to direct current, Ω/m. */
  get directResistance(): Matrix {
    const n = this.signalCount;
    const entry = (i: number, j: number): number =>
      this.direct.reduce((sum, { vector, conductance }) => sum + (vector[i] * vector[j]) / conductance, 0);
    return tabulate(n, n, (i, j) => this.inductanceUnit * entry(i, j));
  }

  /** (Z(s) − R_dc) / s in H/m, and its derivative, at a real s. */
  inductanceAt(s: number): RealSample {
    this.system.factor(s);
    const loads = identity(this.signalCount).map((currents) => this.eddyLoad(currents));
    const fields = loads.map((load) => this.withoutDirect(this.system.solve(load)));
    const heats = fields.map((field) => this.timesMass(field));
    const form = (left: Float64Array[], sign: number): Matrix =>
      tabulate(left.length, left.length, (i, j) => sign * this.inductanceUnit * innerProduct(left[i], fields[j]));
    return { s, value: form(loads, 1), slope: form(heats, -1) };
  }

  /**
   * The heat in each element of metal for unit currents in the signals at a real s, in Ω/m. The sum is the resistance at
   * direct current, and under a thin skin half of √(s·μ/σ) · ∮ J_i·J_j.
   */
  elementHeatAt(s: number): Map<number, Matrix> {
    const { size, weight } = this.mass;
    const n = this.signalCount;
    this.system.factor(s);
    const fields = identity(n).map((currents) => scatter(this.space, this.system.solve(this.load(currents)), size));
    const loads = fields.map((field) => elementLoads(this.mass, field));
    const heatIn = (element: number): Matrix =>
      tabulate(n, n, (i, j) => {
        const [field, load] = [fields[Math.min(i, j)], loads[Math.max(i, j)]];
        let sum = 0;
        for (let k = element * size; k < (element + 1) * size; k++) sum += field[k] * load[k];
        return s * s * this.inductanceUnit * sum;
      });
    const conducting = [...weight.keys()].filter((element) => weight[element] !== 0);
    return new Map(conducting.map((element) => [element, heatIn(element)]));
  }

  /** The same, summed over each region. */
  heatAt(s: number): Matrix[] {
    const { mesh, metals } = this.model;
    const sums = metals.map(() => tabulate(this.signalCount, this.signalCount, () => 0));
    for (const [element, heat] of this.elementHeatAt(s))
      sums[mesh.region[element]] = combine(1, sums[mesh.region[element]], 1, heat);
    return sums;
  }

  /**
   * The real and imaginary parts of x at s = jω. Against the real factor K + ωM the system's eigenvalues lie on the
   * segment from 1 to j, so Richardson's iteration with the step (1 − j)/2 gains √2 each time.
   */
  solveAt(omega: number, currents: readonly number[]): [real: Float64Array, imaginary: Float64Array] {
    this.system.factor(omega);
    const start = this.withoutDirect(this.system.solve(this.eddyLoad(currents)));
    const [real, imaginary] = [start.slice(), new Float64Array(start.length)];
    for (let step = 0; step < 44; step++) {
      this.checkpoint?.();
      const [p, q] = [real, imaginary].map((part) => this.withoutDirect(this.system.solve(this.timesMass(part))));
      for (let i = 0; i < start.length; i++) {
        const residualReal = start[i] - real[i] + omega * (p[i] + q[i]);
        const residualImaginary = omega * (q[i] - p[i]) - imaginary[i];
        real[i] += (residualReal + residualImaginary) / 2;
        imaginary[i] += (residualImaginary - residualReal) / 2;
      }
    }
    for (const { vector, conductance } of this.direct)
      addScaled(imaginary, -dot(currents, vector) / (omega * conductance), vector);
    return [real, imaginary];
  }

  release(): void {
    this.system.release();
  }

  private timesMass(vector: Float64Array): Float64Array {
    return this.system.times('second', vector);
  }

  private load(currents: readonly number[]): Float64Array {
    const load = new Float64Array(this.space.unknownCount);
    load.set(currents);
    return load;
  }

  /** The load less its uniform currents, which at low frequency would swamp the rest. */
  private eddyLoad(currents: readonly number[]): Float64Array {
    const load = this.load(currents);
    for (const direct of this.direct) addScaled(load, -dot(currents, direct.vector) / direct.conductance, direct.load);
    return load;
  }

  private withoutDirect(field: Float64Array): Float64Array {
    for (const { vector, load, conductance } of this.direct)
      addScaled(field, -innerProduct(load, field) / conductance, vector);
    return field;
  }

  /** A vector with the given value at each vertex, and Φ = 1 on one signal or on all. */
  private uniform(valueAt: (vertex: number) => number, signal?: number): Float64Array {
    const { start, local, unknown, unknownCount } = this.space;
    const { mesh } = this.model;
    const vector = new Float64Array(unknownCount);
    for (let t = 0; t < mesh.count; t++) {
      for (let i = start[t]; i < start[t + 1]; i++)
        if (local[i] < 3) vector[unknown[i]] = valueAt(mesh.vertex[3 * t + local[i]]);
    }
    for (let i = 0; i < this.terminalCount; i++) vector[i] = Number(signal === undefined || i === signal);
    return vector;
  }
}

/** The signal or floating net that each vertex is in or on, or −1. */
function netsAtVertices({ mesh, metals }: MetalMesh): Int32Array {
  const nets = new Int32Array(mesh.vertexCount).fill(-1);
  mesh.vertex.forEach((vertex, half) => {
    const inside = metals[mesh.region[triangleOf(half)]]?.signal ?? -1;
    const beyond = signalLabel(mesh.boundary[half]);
    for (const end of [vertex, mesh.vertex[next(half)]]) nets[end] = Math.max(nets[end], inside, beyond);
  });
  return nets;
}

/** The nets, with ground as −1, in which some part carries direct current without loss. */
function losslessNets({ mesh, metals, groundedFarAway }: MetalMesh): Set<number> {
  const perfect = [...new Set(mesh.boundary)].map(signalLabel).filter((net) => net >= 0);
  const superconducting = [...new Set(mesh.region)].flatMap((region) => {
    const metal = metals[region];
    return metal && metal.londonDepth > 0 ? metal.signal : [];
  });
  const ground = groundedFarAway || mesh.boundary.includes(GROUND) ? [-1] : [];
  return new Set([...perfect, ...superconducting, ...ground]);
}

/** K = ∫ ∇u·∇v/μr + u·v/λ²: the energy of the field, and the kinetic energy of a supercurrent. */
function magneticStiffness({ mesh, degree, metals }: MetalMesh, unit: number): ElementMatrices {
  const stiffness = stiffnessMatrices(mesh, degree, (region) => 1 / (metals[region]?.mur ?? 1));
  if (!metals.some((metal) => metal?.londonDepth)) return stiffness;
  const kinetic = massMatrices(mesh, degree, (region) => {
    const depth = metals[region]?.londonDepth;
    return depth ? (unit / depth) ** 2 : 0;
  });
  kinetic.weight.forEach((weight, t) => {
    const share = weight / stiffness.weight[t];
    for (let k = 0; share > 0 && k < kinetic.size ** 2; k++)
      stiffness.values[stiffness.offset[t] + k] += share * kinetic.values[kinetic.offset[t] + k];
  });
  return stiffness;
}
