import { MU_0 } from '../../constants';
import { completePattern, massMatrices, stiffnessMatrices } from '../../fem/element-operator';
import { energiesByGroup } from '../../fem/energies';
import { next, triangleOf } from '../../geometry/half-edges';
import { continuousSpace, FREE, ZERO, type Link } from '../../fem/space';
import { BlockSystem } from '../../numerics/block-system';
import type { ElementMatrices } from '../../numerics/frontal-system';
import type { Connectivity } from '../../numerics/frontal-pattern';
import { blankVectors } from '../../numerics/long-vectors';
import { dot, scaled, tabulate, type Matrix } from '../../numerics/matrix';
import type { RealSample } from '../../numerics/relaxation-fit';
import { SparseVector } from '../../numerics/sparse/vector';
import { copiesOf, FAR, GROUND, MIRROR, signalLabel, type Scene } from '../scene';
import type { MetalMesh } from './metal-mesh';

/** A state with no magnetic field: a uniform current in one signal, or in all the grounds. */
interface DirectCurrent {
  readonly vector: SparseVector;
  /** Its Φ on each signal. */
  readonly onSignals: number[];
  /** M·vector, and vectorᵀ·M·vector. */
  readonly load: SparseVector;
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
  private readonly system: BlockSystem;
  /** One for each signal, kept from one solve to the next. */
  private fields: Float64Array[] | undefined;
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
    this.system = new BlockSystem(completePattern(mesh, this.space), stiffness, { second: this.mass, checkpoint });

    const lossless = losslessNets(model);
    const resistive = Array.from({ length: this.terminalCount }, (_, net) => net).filter((net) => !lossless.has(net));
    this.direct = resistive.map((net) => this.directCurrent((vertex) => -Number(signalAt[vertex] === net), net));
    if (!lossless.has(-1)) this.direct.push(this.directCurrent((vertex) => Number(signalAt[vertex] < 0)));
  }

  /** The resistance to direct current, Ω/m. */
  get directResistance(): Matrix {
    const n = this.signalCount;
    const entry = (i: number, j: number): number =>
      this.direct.reduce((sum, { onSignals, conductance }) => sum + (onSignals[i] * onSignals[j]) / conductance, 0);
    return tabulate(n, n, (i, j) => this.inductanceUnit * entry(i, j));
  }

  /** (Z(s) − R_dc) / s in H/m, and its derivative, at a real s. */
  inductanceAt(s: number): RealSample {
    const n = this.signalCount;
    const fields = this.fieldsAt(s, (load) => this.withoutUniform(load)).map((field) => this.withoutDirect(field));
    const everywhere = { groups: new Int32Array(this.model.mesh.count), groupCount: 1 };
    const [heat] = energiesByGroup(this.mass, this.space, fields, everywhere);
    // The uniform currents do no work on these fields, so a load's work is the Φ of its own signal.
    const value = tabulate(n, n, (i, j) => (this.inductanceUnit * (fields[i][j] + fields[j][i])) / 2);
    return { s, value, slope: scaled(heat, -this.inductanceUnit) };
  }

  /**
   * The heat in each group of elements for unit currents in the signals at a real s, in Ω/m. Over all the metal it is the
   * resistance at direct current, and under a thin skin half of √(s·μ/σ) · ∮ J_i·J_j.
   *
   * @param groups That of each element, or −1 for none. By default they are the regions.
   */
  heatAt(
    s: number,
    groups: ArrayLike<number> = this.model.mesh.region,
    groupCount: number = this.model.metals.length,
  ): Matrix[] {
    const energies = energiesByGroup(this.mass, this.space, this.fieldsAt(s), { groups, groupCount });
    return energies.map((energy) => scaled(energy, s * s * this.inductanceUnit));
  }

  /**
   * The real and imaginary parts of x at s = jω. Against the real factor K + ωM the system's eigenvalues lie on the
   * segment from 1 to j, so Richardson's iteration with the step (1 − j)/2 gains √2 each time.
   */
  solveAt(omega: number, currents: readonly number[]): [real: Float64Array, imaginary: Float64Array] {
    this.system.factor(omega);
    const load = new Float64Array(this.space.unknownCount);
    load.set(currents);
    const start = this.withoutDirect(this.system.solve(this.withoutUniform(load)));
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
    for (const { vector, onSignals, conductance } of this.direct)
      vector.addTo(imaginary, -dot(currents, onSignals) / (omega * conductance));
    return [real, imaginary];
  }

  release(): void {
    this.system.release();
  }

  private timesMass(vector: Float64Array): Float64Array {
    return this.system.times('second', vector);
  }

  /** The field of a unit current in each signal. They last until the next call. */
  private fieldsAt(s: number, amend?: (load: Float64Array) => void): Float64Array[] {
    this.system.factor(s);
    this.fields ??= blankVectors(this.signalCount, this.space.unknownCount);
    this.fields.forEach((load, signal) => {
      load.fill(0)[signal] = 1;
      amend?.(load);
    });
    this.system.solveAll(this.fields);
    return this.fields;
  }

  /** A load on the signals, less its uniform currents, which at low frequency would swamp the rest. */
  private withoutUniform(load: Float64Array): Float64Array {
    const currents = Array.from(load.subarray(0, this.signalCount));
    for (const direct of this.direct) direct.load.addTo(load, -dot(currents, direct.onSignals) / direct.conductance);
    return load;
  }

  private withoutDirect(field: Float64Array): Float64Array {
    for (const { vector, load, conductance } of this.direct) vector.addTo(field, -load.dot(field) / conductance);
    return field;
  }

  /** The state with the given value at each vertex, and Φ = 1 on one signal or on all. */
  private directCurrent(valueAt: (vertex: number) => number, signal?: number): DirectCurrent {
    const { start, local, unknown, unknownCount } = this.space;
    const { mesh } = this.model;
    const vector = new Float64Array(unknownCount);
    for (let t = 0; t < mesh.count; t++) {
      for (let i = start[t]; i < start[t + 1]; i++)
        if (local[i] < 3) vector[unknown[i]] = valueAt(mesh.vertex[3 * t + local[i]]);
    }
    for (let i = 0; i < this.terminalCount; i++) vector[i] = Number(signal === undefined || i === signal);
    const load = new SparseVector(this.timesMass(vector));
    const onSignals = Array.from(vector.subarray(0, this.signalCount));
    return { vector: new SparseVector(vector), onSignals, load, conductance: load.dot(vector) };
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
