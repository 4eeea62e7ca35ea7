import { dot } from '../numerics/matrix';
import { addScaled } from '../numerics/sparse/krylov';

/** For each sector and each port, the currents that one volt there gives, with re and im side by side. */
export type Solutions = readonly (readonly Float64Array[])[];

/** One of the real, orthonormal currents that span those of a band. */
export interface BasisCurrent {
  /** Its index among the layout's sectors of symmetry. */
  readonly sector: number;
  readonly currents: Float64Array;
}

/** Adds the real and imaginary parts of some currents to a basis, where they are new to it. */
export function extend(basis: BasisCurrent[], solutions: Solutions): void {
  solutions.forEach((ofPorts, sector) => {
    for (const solution of ofPorts) {
      const least = 1e-8 * Math.sqrt(dot(solution, solution));
      for (const part of [1, 0]) {
        const currents = new Float64Array(solution.length / 2);
        for (let k = 0; k < currents.length; k++) currents[k] = solution[2 * k + part];
        let left = Math.sqrt(dot(currents, currents));
        // A second pass removes what rounding left of the first.
        for (let pass = 0; pass < 2 && left > least; pass++) {
          for (const known of basis) {
            if (known.sector === sector) addScaled(currents, -dot(known.currents, currents), known.currents);
          }
          left = Math.sqrt(dot(currents, currents));
        }
        if (left > least) basis.push({ sector, currents: currents.map((value) => value / left) });
      }
    }
  });
}
