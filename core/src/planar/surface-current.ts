import type { BandSolution } from './band';
import type { Lines } from './cells';
import { currentsOf, gridded } from './currents';
import { REFERENCE } from './ports';

export interface SurfaceCurrent {
  readonly lines: Lines;
  /** i and j of each cell of metal. */
  readonly cells: Int32Array;
  /** The peak size of the current at each cell's centre, A/m. */
  readonly density: Float32Array;
}

/** For 1 W into one port, with 50 Ω on the others, at the frequency with the given index. */
export function surfaceCurrent({ plan, basis, points }: BandSolution, index: number, port: number): SurfaceCurrent {
  const { lines } = plan;
  const { rooftops, charges } = currentsOf(gridded(plan.layout, lines));
  const amounts = points[index].amounts.subarray(2 * port * basis.length);
  const volts = Math.sqrt(2 * REFERENCE);
  const [across, up] = [lines[0].length - 1, lines[1].length - 1];
  /** Re and im of Jx, then of Jy, in each cell. */
  const sums = new Float64Array(4 * across * up);
  rooftops.forEach(({ places, members }, axis) => {
    for (let k = 0; k < members.length; k += 3) {
      const [unknown, i, j] = [members[k], places[2 * members[k + 1]], places[2 * members[k + 1] + 1]];
      const width = axis === 0 ? lines[1][j + 1] - lines[1][j] : lines[0][i + 1] - lines[0][i];
      const re = basis.reduce((sum, { currents }, a) => sum + amounts[2 * a] * currents[unknown], 0);
      const im = basis.reduce((sum, { currents }, a) => sum + amounts[2 * a + 1] * currents[unknown], 0);
      for (const [x, y] of [[i, j], axis === 0 ? [i - 1, j] : [i, j - 1]]) {
        if (x < 0 || y < 0 || x >= across || y >= up) continue;
        sums[4 * (x * up + y) + 2 * axis] += (volts * re) / (2 * width);
        sums[4 * (x * up + y) + 2 * axis + 1] += (volts * im) / (2 * width);
      }
    }
  });
  const density = new Float32Array(charges.places.length / 2).map((_, cell) => {
    const at = 4 * (charges.places[2 * cell] * up + charges.places[2 * cell + 1]);
    return Math.hypot(...sums.subarray(at, at + 4));
  });
  return { lines, cells: charges.places, density };
}
