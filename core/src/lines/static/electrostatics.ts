import { CondensedStiffness } from '../../fem/condensed-stiffness';
import { borrowing } from '../../numerics/kernel';
import {
  apply,
  congruence,
  invertDefinite,
  minimisedOverRest,
  tabulate,
  transpose,
  type Matrix,
} from '../../numerics/matrix';
import { signalLabel, type Permittivity } from '../scene';
import { HeldProblem, type Electrostatics } from './held-problem';

/** Symmetric matrices with lower ≤ true ≤ upper, in the sense that this holds for every vᵀ·C·v. */
export interface Enclosure {
  readonly lower: Matrix;
  readonly upper: Matrix;
}

/** What fills the regions of a mesh. */
export interface Medium {
  readonly stiffness: CondensedStiffness;
  /** The geometric mean of each region's permittivities along x and y. */
  readonly permittivity: readonly number[];
}

/** @param like A medium whose stiffness is used again, if it serves. */
export function mediumOf(problem: Electrostatics, regions: readonly Permittivity[], like?: Medium): Medium {
  const stretch = regions.map(({ x, y }) => Math.sqrt(x / y));
  const serves = like?.stiffness.stretch.every((k, region) => k === stretch[region]);
  return {
    stiffness:
      like && serves
        ? like.stiffness
        : new CondensedStiffness(problem.mesh, problem.degree, stretch, problem.checkpoint),
    permittivity: regions.map(({ x, y }) => Math.sqrt(x * y)),
  };
}

/** What the factorisations of the two problems give. */
interface Energies {
  readonly ofPotential: Matrix;
  readonly ofFlux: Matrix;
  /** The charge that unit flux along each chain puts on each signal and floating net. */
  readonly chargeOfChain: Matrix;
  readonly unknowns: number;
  readonly potentialSlenderness: number;
  readonly fluxSlenderness: number;
}

/** Solves both problems in each medium. */
export function solveFields(problem: Electrostatics, media: readonly Medium[]): StaticField[] {
  return borrowing(new HeldProblem(problem, false), (held) => {
    const potential = held.potentialSpace();
    const { space: flux, chains } = held.fluxSpace();
    const chargeOfChain = tabulate(
      problem.netCount,
      chains.length,
      (net, k) => Number(chains[k].source === signalLabel(net)) - Number(chains[k].sink === signalLabel(net)),
    );
    return media.map(({ stiffness, permittivity }) => {
      const inverse = inversesOf(permittivity);
      return new StaticField(problem, stiffness, permittivity, {
        ofPotential: held.energy(potential, stiffness, permittivity),
        ofFlux: held.energy(flux, stiffness, inverse),
        chargeOfChain,
        unknowns: potential.unknownCount + flux.unknownCount,
        potentialSlenderness: held.slenderness(stiffness, permittivity),
        fluxSlenderness: held.slenderness(stiffness, inverse),
      });
    });
  });
}

function inversesOf(permittivity: readonly number[]): number[] {
  return permittivity.map((value) => 1 / value);
}

/**
 * The least energy of a potential with given voltages bounds C from above, and the least energy of a flux with given
 * charges bounds it from below (Synge, The Hypercircle in Mathematical Physics, 1957). Capacitances are in units of ε0.
 */
export class StaticField implements Medium {
  /** The bounds as the factorisations give them, before any allowance for rounding. */
  readonly capacitance: Enclosure;
  /** Gives the potentials of the signals, the floating nets and a floating far boundary from those of the signals. */
  readonly terminalsPerVolt: Matrix;
  private readonly compliance: Matrix;
  /** The same as `terminalsPerVolt`, for the nets as the flux sees them. */
  private readonly netsPerVolt: Matrix;

  constructor(
    readonly problem: Electrostatics,
    readonly stiffness: CondensedStiffness,
    readonly permittivity: readonly number[],
    private readonly energies: Energies,
  ) {
    this.compliance = invertDefinite(energies.ofFlux);
    // What floats takes the potential of least energy. That minimum keeps the order of the two bounds.
    const upper = minimisedOverRest(energies.ofPotential, problem.signalCount);
    const lower = minimisedOverRest(congruence(energies.chargeOfChain, this.compliance), problem.signalCount);
    this.terminalsPerVolt = upper.extension;
    this.netsPerVolt = lower.extension;
    this.capacitance = { lower: lower.reduced, upper: upper.reduced };
  }

  get unknowns(): number {
    return this.energies.unknowns;
  }

  /** Every element's coefficients of the potential, for each pattern of voltages. Each call factors anew. */
  potentials(patterns: readonly (readonly number[])[]): Float64Array[] {
    const terminals = patterns.map((voltages) => apply(this.terminalsPerVolt, voltages));
    return borrowing(new HeldProblem(this.problem, true), (held) =>
      held.fields(held.potentialSpace(), this.stiffness, this.permittivity, terminals),
    );
  }

  /** The same of ψ, where D/ε0 = (∂ψ/∂y, −∂ψ/∂x). Its constant part jumps between elements. */
  streams(patterns: readonly (readonly number[])[]): Float64Array[] {
    const flows = patterns.map((voltages) => this.flows(voltages));
    return borrowing(new HeldProblem(this.problem, true), (held) =>
      held.fields(held.fluxSpace().space, this.stiffness, inversesOf(this.permittivity), flows),
    );
  }

  /** The charges on the signals of the flux that `streams` gives. */
  charges(voltages: readonly number[]): number[] {
    return apply(this.energies.chargeOfChain, this.flows(voltages)).slice(0, voltages.length);
  }

  /** An estimate, on the safe side, of the relative rounding error in `capacitance`. Slivers dominate it. */
  rounding(): number {
    const { potentialSlenderness, fluxSlenderness } = this.energies;
    const own = this.capacitance.upper.map((row, i) => Math.abs(row[i]));
    return 16 * Number.EPSILON * Math.max(potentialSlenderness / Math.min(...own), fluxSlenderness * Math.max(...own));
  }

  /** The flux along each chain. */
  private flows(voltages: readonly number[]): number[] {
    return apply(this.compliance, apply(transpose(this.energies.chargeOfChain), apply(this.netsPerVolt, voltages)));
  }
}
