import { basisSize, expand } from '../../fem/basis';
import { blankMatrices, stiffnessMatrices } from '../../fem/element-operator';
import { continuousSpace, FREE, gather, scatter } from '../../fem/space';
import { FrontalSystem } from '../../numerics/frontal-system';
import type { FrontalPattern } from '../../numerics/frontal-pattern';
import { GROUND } from '../scene';
import { DEGREE, type Body, type Face } from './body';
import { AIR_CONDUCTIVITY, STEFAN_BOLTZMANN, ZERO_CELSIUS, type Setting } from './materials';
import { Radiation } from './radiation';

export const SIZE = basisSize(DEGREE);

/** Every element's coefficients of the rise above the sink's temperature, and the heat that goes into the sink. */
export interface Rise {
  readonly coefficients: Float64Array;
  readonly wall: number;
  readonly toSink: number;
}

/**
 * The linear problem of one step of Picard's monotone iteration (Chen, Cheng, Yamamoto and Zhang, 2010): conduction,
 * with a radiating face losing b·T more than it did at the last step. For b ≥ 4εσT³ a hotter step gives a hotter next
 * step, so iterates that start cold rise to the solution.
 */
export class Conduction {
  private readonly pattern: FrontalPattern;
  private readonly radiation: Radiation;
  /** The second matrix is that of the surfaces. */
  private readonly system: FrontalSystem;
  /** The heat that leaves for each kelvin of the walls, when nothing else is heated. */
  private wallConductance: number | undefined;
  /** The temperature in K up to which b is large enough. */
  private cap = 0;

  constructor(
    private readonly body: Body,
    private readonly setting: Setting,
    checkpoint?: () => void,
  ) {
    const { mesh, solids, faces } = body;
    const space = continuousSpace(mesh, DEGREE, {
      terminalCount: 1,
      holder: (label) => (label === GROUND ? 0 : FREE),
      bubbles: true,
    });
    this.pattern = { mesh, connectivity: space };
    const stiffness = stiffnessMatrices(mesh, DEGREE, (region) => solids[region]?.conductivity ?? AIR_CONDUCTIVITY);
    stiffness.weight.forEach((_, t) => (stiffness.weight[t] *= Number(this.conducts(t))));
    this.system = new FrontalSystem(this.pattern, stiffness, { second: blankMatrices(mesh.count, SIZE), checkpoint });
    this.radiation = new Radiation(
      body,
      faces.filter(({ chamber }) => chamber >= 0),
      checkpoint,
    );
  }

  /** Whether heat is conducted through an element. */
  conducts(element: number): boolean {
    const chamber = this.body.chamberOf[element];
    return chamber < 0 || (this.setting.medium === 'air' && !this.body.outdoors.has(chamber));
  }

  /** Makes b just large enough for a temperature in °C. */
  allow(celsius: number): void {
    if (celsius + ZERO_CELSIUS === this.cap) return;
    this.cap = celsius + ZERO_CELSIUS;
    const surfaces = this.system.valuesOf('second').fill(0);
    for (const face of this.body.faces) {
      const { element, basis, weights } = face;
      const transfer = this.convectionOn(face) + this.slopeOn(face);
      weights.forEach((weight, q) => {
        for (let i = 0, at = element * SIZE * SIZE; i < SIZE; i++) {
          for (let j = 0; j < SIZE; j++)
            surfaces[at++] += transfer * weight * basis.value[q * SIZE + i] * basis.value[q * SIZE + j];
        }
      });
    }
    this.wallConductance = this.system.factor(1)[0][0];
  }

  solve(loads: Float64Array): Rise {
    const { wallConductance, pattern } = this;
    if (wallConductance === undefined) throw new Error('no temperature has been allowed for');
    const isFree = this.setting.walls === 'free';
    let toSink = 0;
    const values = this.system.solve(gather(pattern.connectivity, loads, SIZE), 0, (terminals) => {
      if (!isFree) toSink = terminals[0];
      terminals[0] = isFree ? terminals[0] / wallConductance : 0;
    });
    return { coefficients: scatter(pattern.connectivity, values, SIZE), wall: values[0], toSink };
  }

  /** The loads that the surfaces put on the next step, and the heat that they give off at this one. */
  exchange(coefficients: Float64Array): { loads: Float64Array; byConvection: number; byRadiation: number } {
    const { ambient, sink } = this.setting;
    const emission = (rise: number): number =>
      STEFAN_BOLTZMANN * ((sink + rise + ZERO_CELSIUS) ** 4 - (ambient + ZERO_CELSIUS) ** 4);
    const { faces } = this.radiation;
    const mean = faces.map((face) => meanOn(face, risesOn(face, coefficients).map(emission)));
    const net = this.radiation.netHeat(mean);
    const loads = new Float64Array(coefficients.length);
    let [byConvection, byRadiation, seen] = [0, this.radiation.toSurroundings(mean), 0];
    for (const face of this.body.faces) {
      const inner = face === faces[seen] ? seen++ : -1;
      const outer = this.isShell(face) ? face.solid.emissivity : 0;
      if (inner < 0 && !this.isShell(face)) continue;
      const rises = risesOn(face, coefficients);
      const [convection, slope] = [this.convectionOn(face), this.slopeOn(face)];
      const radiated = (rise: number): number =>
        outer * emission(rise) +
        (inner < 0 ? 0 : net[inner] / face.length + face.solid.emissivity * (emission(rise) - mean[inner]));
      addOnFace(
        loads,
        face,
        rises.map((rise) => slope * rise - radiated(rise) + convection * (ambient - sink)),
      );
      byConvection += convection * face.length * (sink + meanOn(face, rises) - ambient);
      byRadiation += outer * face.length * meanOn(face, rises.map(emission));
    }
    return { loads, byConvection, byRadiation };
  }

  /** A free enclosure is a thin shell, with an outside as large as its inside. */
  private isShell({ beyond }: Face): boolean {
    return beyond === GROUND && this.setting.walls === 'free';
  }

  private convectionOn(face: Face): number {
    return this.isShell(face) || this.body.outdoors.has(face.chamber) ? this.setting.convection : 0;
  }

  private slopeOn(face: Face): number {
    const sides = Number(face.chamber >= 0) + Number(this.isShell(face));
    return 4 * sides * face.solid.emissivity * STEFAN_BOLTZMANN * this.cap ** 3;
  }
}

export function risesOn({ element, basis, weights }: Face, coefficients: Float64Array): number[] {
  return weights.map((_, q) => expand(basis.value, q, SIZE, coefficients, element * SIZE));
}

export function meanOn({ weights, length }: Face, values: readonly number[]): number {
  return weights.reduce((sum, weight, q) => sum + weight * values[q], 0) / length;
}

/** Adds the loads of a heat flux in W/m², given at the points of a face. */
export function addOnFace(loads: Float64Array, { element, basis, weights }: Face, flux: readonly number[]): void {
  for (let q = 0; q < weights.length; q++) {
    for (let i = 0; i < SIZE; i++) loads[element * SIZE + i] += weights[q] * flux[q] * basis.value[q * SIZE + i];
  }
}
