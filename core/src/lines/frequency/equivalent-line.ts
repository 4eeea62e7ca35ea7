import { innerProducts } from '../../numerics/long-vectors';
import {
  congruence,
  dot,
  identity,
  invertDefinite,
  multiply,
  tabulate,
  transpose,
  whitening,
  type Matrix,
} from '../../numerics/matrix';
import type { Scene } from '../scene';
import { waveAt } from './wave-fields';
import type { WaveSystem } from './wave-system';
import { voltagePaths, type PathPiece } from './wave-voltage';
import { wallPoints, type WallPoint } from './wave-walls';

/** The line with the same speeds, currents and power as a set of modes. Capacitances are in units of ε0. */
export interface EquivalentLine {
  readonly capacitance: Matrix;
  /** μ0·ε0 over the inductance matrix. */
  readonly vacuumCapacitance: Matrix;
  /** How the capacitance, as it bears on the speeds, changes with the logarithm of each region's permittivity. */
  readonly shares: Matrix[];
  /** ∮ J_i·J_j round the metal for unit currents in the signals, to which a thin skin's resistance is proportional. */
  readonly crowding: Matrix;
  /** Gives the voltages along the paths to ground from those that carry the power. */
  readonly pathVoltage: Matrix;
}

/** One of the coefficients of u that hold a signal's voltage. */
interface Contact {
  readonly signal: number;
  readonly element: number;
  readonly local: number;
}

/** Reads the currents and voltages of modes, at the k that their system was last assembled for. */
export class ModeProbes {
  private readonly contacts: Contact[] = [];
  private readonly walls: WallPoint[];
  private readonly paths: PathPiece[][];

  constructor(
    private readonly system: WaveSystem,
    scene: Scene,
    private readonly degree: number,
    private readonly checkpoint?: () => void,
  ) {
    const { mesh, space, elements } = system;
    const { start, local, unknown, terminalCount } = space;
    for (let element = 0; element < mesh.count; element++) {
      for (let i = start[element]; i < start[element + 1]; i++) {
        if (unknown[i] >= terminalCount || local[i] < elements.scalarSize) continue;
        this.contacts.push({ signal: unknown[i], element, local: local[i] });
      }
    }
    this.walls = wallPoints(scene, mesh, degree);
    this.paths = voltagePaths(scene, mesh, degree);
  }

  /** A mode's current in each signal is √εeff/η0 times this reaction of B on that signal's u. */
  reactionOf(coefficients: Float64Array): number[] {
    const { size } = this.system.elements;
    const matrices = this.system.pencil.valuesOf('second');
    const reaction = this.paths.map(() => 0);
    for (const { signal, element, local } of this.contacts) {
      const row = (element * size + local) * size;
      for (let j = 0; j < size; j++) reaction[signal] += matrices[row + j] * coefficients[element * size + j];
    }
    return reaction;
  }

  /** With unit powers the modal voltages are the inverse transpose of the reactions r, so C = r·εeff·rᵀ and μ0·ε0/L = r·rᵀ. */
  lineOf(k: number, epsEff: readonly number[], fields: readonly Float64Array[]): EquivalentLine | undefined {
    const n = fields.length;
    const readings = fields.map((field, mode) => {
      this.checkpoint?.();
      const coefficients = this.system.coefficientsOf(field);
      return {
        reaction: this.reactionOf(coefficients),
        current: this.wallCurrents(k, epsEff[mode], coefficients),
        voltages: this.paths.map((path, signal) => field[signal] + k * this.circulation(path, coefficients)),
      };
    });
    const reactions = transpose(readings.map(({ reaction }) => reaction));
    const vacuumCapacitance = congruence(reactions, identity(n));
    if (!whitening(vacuumCapacitance)) return undefined;
    const currents = readings.map(({ current }) => current);
    return {
      capacitance: congruence(
        reactions,
        tabulate(n, n, (i, j) => (i === j ? epsEff[i] : 0)),
      ),
      vacuumCapacitance,
      shares: this.system.electricEnergies(k, epsEff, fields).map((energy) => congruence(reactions, energy)),
      crowding: congruence(
        multiply(invertDefinite(vacuumCapacitance), reactions),
        innerProducts(currents, currents, true),
      ),
      pathVoltage: transpose(
        multiply(
          reactions,
          readings.map(({ voltages }) => voltages),
        ),
      ),
    };
  }

  /** A mode's current on the walls, along the line and across it, weighted so that products give ∮ J_i·J_j. */
  private wallCurrents(k: number, epsEff: number, coefficients: Float64Array): Float64Array {
    const currents = new Float64Array(3 * this.walls.length);
    this.walls.forEach((wall, i) => {
      const { hx, hy, curl } = waveAt(this.system.mesh, this.degree, k, coefficients, wall);
      const root = Math.sqrt(wall.weight * wall.length);
      currents[3 * i] = root * hx;
      currents[3 * i + 1] = root * hy;
      currents[3 * i + 2] = (root * curl) / Math.sqrt(epsEff);
    });
    return currents;
  }

  /** ∫ w·dl along a path. */
  private circulation(path: readonly PathPiece[], coefficients: Float64Array): number {
    const { size, scalarSize } = this.system.elements;
    const ofW = (element: number): Float64Array => coefficients.subarray(element * size + 2 * scalarSize);
    return path.reduce((sum, { element, weights }) => sum + dot(weights, ofW(element)), 0);
  }
}
