import { unlessBadInput } from '../../errors';
import { stiffnessMatrices } from '../../fem/element-operator';
import { ReducedForm, type Snapshot } from '../../fem/reduced-form';
import { div, ONE, scale, type Complex } from '../../numerics/complex';
import { invertComplex, scaledComplex, type ComplexMatrix } from '../../numerics/complex-matrix';
import { identity, invertDefinite, NotDefiniteError } from '../../numerics/matrix';
import { copiesOf, electrostaticPalette, type Material, type Scene } from '../scene';
import type { Attempt } from '../static/attempt';
import { solveFields, type StaticField } from '../static/electrostatics';
import { solveStatic } from '../static/solve';
import { relativePermittivity, withPermittivityAt } from './dielectric';
import type { Band } from './types';

/** Samples on the real axis reach this factor past each end of the band. */
const OVERREACH = 30;
const SAMPLES_PER_DECADE = 2.5;
/** No sample raises a permittivity by more than this factor, beyond which rounding would spoil its field. */
const MOST_CONTRAST = 1e7;
/** A sample is skipped unless some permittivity differs from that of the last by this share. */
const LEAST_CHANGE = 0.02;

/** Two values of C − jG/ω in units of ε0, whose errors have opposite signs where the permittivities are real. */
export interface ComplexCapacitance {
  readonly byPotential: ComplexMatrix;
  readonly byFlux: ComplexMatrix;
}

/**
 * The electric field with complex permittivities, ∇·(ε − jσ/ω)∇φ = 0, over a band. The potential and the stream
 * function are solved at real values of s = jω, where the problem is a static one, and projected on those solutions.
 */
export class ComplexField {
  /** The static solve whose mesh is used. It sees lossy materials as dense ones, and so resolves their corners. */
  readonly attempt: Attempt;
  readonly materials: readonly Material[];
  private readonly potential: ReducedForm;
  private readonly flux: ReducedForm;

  /** @param isSlight For a check on slight loss, where the first and the last sample show what the first order misses. */
  constructor(scene: Scene, band: Band, tolerance: number, isSlight: boolean, checkpoint?: () => void) {
    this.attempt = denseAttempt(scene, band.from, tolerance, checkpoint);
    this.materials = electrostaticPalette(scene).regions;
    const { problem, stiffness: condensed } = this.attempt.field;
    const { mesh, degree, signalCount } = problem;
    const stretchOf = (region: number): number => condensed.stretch[region];
    const stiffness = stiffnessMatrices(mesh, degree, () => 1, stretchOf);
    const effort = Math.max(1, -Math.log10(tolerance) / 4);
    const fields = realSamples(this.materials, band, effort * SAMPLES_PER_DECADE)
      .filter((_, i, all) => !isSlight || i === 0 || i === all.length - 1)
      .flatMap((factors) => this.realField(factors) ?? []);
    const formOf = (snapshotOf: (field: StaticField) => Snapshot): ReducedForm =>
      new ReducedForm(mesh, stiffness, this.materials.length, inTurn(fields, snapshotOf));
    this.potential = formOf((field) => ({
      solutions: field.potentials(identity(signalCount)),
      weights: field.permittivity,
    }));
    this.flux = formOf((field) => ({
      solutions: field.streams(invertDefinite(field.capacitance.lower)),
      weights: field.permittivity.map((permittivity) => 1 / permittivity),
    }));
  }

  at(frequency: number): ComplexCapacitance {
    const copies = copiesOf(this.attempt.symmetries.mirrors);
    const permittivities = this.materials.map((material): Complex =>
      scale(relativePermittivity(material, frequency), Math.sqrt(material.x * material.y)),
    );
    const elastance = this.flux.at(permittivities.map((permittivity) => div(ONE, permittivity)));
    return {
      byPotential: scaledComplex(this.potential.at(permittivities), copies),
      byFlux: scaledComplex(invertComplex(elastance), copies),
    };
  }

  /** The static field with each permittivity raised by a factor, unless their contrast is lost in rounding. */
  realField(factors: readonly number[]): StaticField | undefined {
    const { problem, stiffness } = this.attempt.field;
    const permittivity = this.materials.map(({ x, y }, region) => Math.sqrt(x * y) * factors[region]);
    try {
      const [field] = solveFields(problem, [{ stiffness, permittivity }]);
      return invertDefinite(field.capacitance.lower) && field;
    } catch (error) {
      if (error instanceof NotDefiniteError) return undefined;
      throw error;
    }
  }
}

/** Solves each only when it is asked for, as a snapshot of many signals is large. */
function* inTurn(fields: readonly StaticField[], snapshotOf: (field: StaticField) => Snapshot): Generator<Snapshot> {
  for (const field of fields) yield snapshotOf(field);
}

/**
 * A conductive layer can carry the field far to the side, and the frame must hold that. So the static solve sees it as
 * dense as it is, unless rounding then spoils the solve.
 */
function denseAttempt(scene: Scene, frequency: number, tolerance: number, checkpoint?: () => void): Attempt {
  const solve = (densest?: number): Attempt =>
    solveStatic({ ...scene, section: withPermittivityAt(scene.section, frequency, densest) }, tolerance, {
      checkpoint,
    });
  const dense = unlessBadInput(undefined, () => solve(MOST_CONTRAST / 10));
  return dense && dense.reached <= 10 * tolerance ? dense : solve();
}

/** The factors on each permittivity at real s, by falling contrast: ε′ + ε″·ω/s, with ω the band's nearest to s. */
function realSamples(materials: readonly Material[], { from, to }: Band, perDecade: number): number[][] {
  const samples: number[][] = [];
  for (let rate = from / OVERREACH; ; rate *= 10 ** (1 / perDecade)) {
    const frequency = Math.min(to, Math.max(from, rate));
    const factors = materials.map((material) => {
      const { re, im } = relativePermittivity(material, frequency);
      return Math.min(MOST_CONTRAST, re - (im * frequency) / rate);
    });
    const last = samples.at(-1);
    if (!last || factors.some((factor, i) => Math.abs(factor / last[i] - 1) > LEAST_CHANGE)) samples.push(factors);
    // A band beyond the greatest contrast is reached by extrapolation, which needs some samples short of it.
    if (rate > to * OVERREACH && Math.max(...factors) < MOST_CONTRAST / OVERREACH ** 2) return samples;
  }
}
