import { algebra, inLanes } from '../numerics/algebra-kernel';
import type { Connectivity } from '../numerics/frontal-pattern';
import type { ElementMatrices } from '../numerics/frontal-system';
import { borrowing } from '../numerics/kernel';
import { tabulate, type Matrix } from '../numerics/matrix';

/** For each coefficient of a space's element: the coefficient of a form that it adds to, and by what factor. */
export type Reading = readonly (readonly [place: number, factor: number])[];

export interface EnergySettings {
  /** The group of each element, or −1 to leave it out. */
  readonly groups: ArrayLike<number>;
  readonly groupCount: number;
  /** By default the form takes the space's own coefficients. */
  readonly reading?: Reading;
}

/** A form between each two of some vectors of unknowns, summed over each group of elements. */
export function energiesByGroup(
  { size, values, offset, weight }: ElementMatrices,
  { start, local, unknown, factor }: Connectivity,
  fields: readonly Float64Array[],
  { groups, groupCount, reading = Array.from({ length: size }, (_, place) => [place, 1]) }: EnergySettings,
): Matrix[] {
  const count = fields.length;
  const width = inLanes(count);
  // For each entry of the element in hand, where it adds to the coefficients and by what factor.
  const [rows, scales]: number[][] = [[], []];
  return borrowing(algebra.borrow(), (kernel) => {
    const { addProduct } = kernel.routines;
    const matricesAt = kernel.putReals(values);
    const [coefficients, loads, sums] = kernel.newViews(size * width, size * width, groupCount * count * width);
    const [coefficientsAt, loadsAt, sumsAt] = [coefficients, loads, sums.fill(0)].map(({ byteOffset }) => byteOffset);
    for (let t = 0; t < weight.length; t++) {
      if (weight[t] === 0 || groups[t] < 0) continue;
      coefficients.fill(0);
      loads.fill(0);
      const first = start[t];
      const entryCount = start[t + 1] - first;
      for (let i = 0; i < entryCount; i++) {
        rows[i] = reading[local[first + i]][0] * width;
        scales[i] = reading[local[first + i]][1] * factor[first + i];
      }
      for (let j = 0; j < count; j++) {
        const field = fields[j];
        for (let i = 0; i < entryCount; i++) coefficients[rows[i] + j] += scales[i] * field[unknown[first + i]];
      }
      addProduct(loadsAt, weight[t], matricesAt + 8 * offset[t], size, 1, coefficientsAt, size, size, width, false);
      addProduct(
        sumsAt + 8 * groups[t] * count * width,
        1,
        coefficientsAt,
        1,
        width,
        loadsAt,
        count,
        size,
        width,
        true,
      );
    }
    return Array.from({ length: groupCount }, (_, group) =>
      tabulate(count, count, (i, j) => sums[(group * count + Math.max(i, j)) * width + Math.min(i, j)]),
    );
  });
}
