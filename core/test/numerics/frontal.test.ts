import { describe, expect, test } from 'vitest';
import { energiesByGroup } from '@core/fem/energies';
import { BlockSystem } from '@core/numerics/block-system';
import { FrontalSystem, leastEnergy } from '@core/numerics/frontal-system';
import { blankVectors, innerProducts, mixVectors } from '@core/numerics/long-vectors';
import { Lu } from '@core/numerics/lu';
import { apply, combine, dot, multiply, tabulate, transpose } from '@core/numerics/matrix';
import { seeded } from '../lines/random-sections';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** A grid of triangles with holes, so that it may fall into parts. Each vertex has a few unknowns. */
function randomProblem(seed) {
  const random = seeded(seed);
  const upTo = (most) => Math.floor(random() * (most + 1));
  const [columns, rows, perVertex, terminalCount] = [2 + upTo(7), 2 + upTo(7), 1 + upTo(2), seed % 6];
  const numbers = new Map();
  const numbered = (node) => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  const triangles = times(columns * rows, (cell) => cell + Math.floor(cell / columns))
    .flatMap((node) => [0, 1].map((upper) => [node + 1, node + columns + 1, upper ? node + columns + 2 : node]))
    .filter((_, element) => element < 6 || random() < 0.8)
    .map((nodes) => nodes.map(numbered));
  const size = 3 * perVertex + 1;
  const entries = triangles.map((vertices, element) => [
    ...times(size - 1, (local) => [
      local,
      terminalCount + perVertex * vertices[local % 3] + Math.floor(local / 3),
      upTo(1) ? 1 : -1,
    ]),
    // A terminal has a coefficient to itself, and also adds to one that another unknown holds, as a chain of flux does.
    ...(terminalCount > 0 ? [size - 1, upTo(size - 2)].map((local) => [local, element % terminalCount, 1]) : []),
  ]);
  const column = (k) => entries.flat().map((entry) => entry[k]);
  const connectivity = {
    unknownCount: terminalCount + perVertex * numbers.size,
    terminalCount,
    start: Int32Array.from(times(entries.length + 1, (element) => element * entries[0].length)),
    local: Int32Array.from(column(0)),
    unknown: Int32Array.from(column(1)),
    factor: Int8Array.from(column(2)),
  };

  // Three definite matrices, which the elements share with weights of their own.
  const operator = () => {
    const shared = times(3, () => {
      const root = tabulate(size, size, () => random() - 0.5);
      return tabulate(size, size, (i, j) => dot(root[i], root[j]) + (i === j ? 0.1 : 0));
    });
    const weight = Float64Array.from(entries, () => 10 ** (2 * random() - 1));
    const dense = tabulate(connectivity.unknownCount, connectivity.unknownCount, () => 0);
    entries.forEach((own, element) => {
      for (const [i, row, rowSign] of own) {
        for (const [j, other, sign] of own)
          dense[row][other] += weight[element] * rowSign * sign * shared[element % 3][i][j];
      }
    });
    const offset = Int32Array.from(entries, (_, element) => (element % 3) * size * size);
    return { dense, matrices: { size, values: Float64Array.from(shared.flat(2)), offset, weight } };
  };
  const pattern = { mesh: { vertex: Int32Array.from(triangles.flat()), vertexCount: numbers.size }, connectivity };
  return {
    pattern,
    first: operator(),
    second: operator(),
    load: times(connectivity.unknownCount, () => random() - 0.5),
  };
}

function expectNear(found, exact) {
  const misses = exact.map((value, i) => Math.abs(found[i] - value));
  expect(found.length).toBe(exact.length);
  expect(Math.max(0, ...misses)).toBeLessThanOrEqual(1e-11 * Math.max(0, ...exact.map(Math.abs)));
}

describe.each(times(18, (seed) => seed))('against dense LU, seed %i', (seed) => {
  const { pattern, first, second, load } = randomProblem(seed);
  const { terminalCount } = pattern.connectivity;

  test('the Schur complement and the fields of least energy', () => {
    const inner = first.dense.slice(terminalCount);
    const lu = new Lu(inner.map((row) => row.slice(terminalCount)));
    const units = tabulate(terminalCount, terminalCount, (i, j) => Number(i === j));
    const fields = units.map((unit, k) => [...unit, ...lu.solve(inner.map((row) => -row[k]))]);
    const schur = fields.flatMap((field) => apply(first.dense, field).slice(0, terminalCount));
    expectNear(new FrontalSystem(pattern, first.matrices, { slots: 0 }).factor().flat(), schur);
    leastEnergy(pattern, first.matrices, units).forEach((field, k) => expectNear(field, fields[k]));
  });

  test('products, and solves with two shifts kept at once', () => {
    const system = new FrontalSystem(pattern, first.matrices, { second: second.matrices, slots: 2 });
    const shifts = [0.3, 40];
    const complements = shifts.map((shift, slot) => system.factor(shift, slot));
    shifts.forEach((shift, slot) => {
      const settle = (values) => values.set(new Lu(complements[slot]).solve(values.slice(0, terminalCount)));
      const exact = new Lu(combine(1, first.dense, shift, second.dense)).solve(load);
      expectNear(system.solve(Float64Array.from(load), slot, settle), exact);
    });
    expectNear(system.times('first', Float64Array.from(load)), apply(first.dense, load));
    expectNear(system.times('second', Float64Array.from(load)), apply(second.dense, load));
    system.release();
  });

  test('blocks of vectors, and their energies', () => {
    const { connectivity } = pattern;
    const system = new BlockSystem(pattern, first.matrices, { second: second.matrices, slots: 2 });
    const complements = [0, 3].map((shift, slot) => system.factor(shift, slot));
    // Every third load is on one unknown alone, so that most fronts have none.
    const loads = times(1 + seed, (k) => load.map((value, i) => (seed % 3 ? Math.cos(k * i + value) : +(i === k % 5))));
    const fields = loads.map((each) => Float64Array.from(each));
    system.solveAll(fields, 1, (values) => values.set(new Lu(complements[1]).solve(values.slice(0, terminalCount))));
    const lu = new Lu(combine(1, first.dense, 3, second.dense));
    fields.forEach((field, k) => expectNear(field, lu.solve(loads[k])));

    const products = blankVectors(fields.length, load.length);
    system.timesAll('second', fields, products);
    products.forEach((product, k) => expectNear(product, apply(second.dense, fields[k])));
    const groups = second.matrices.offset.map((_, element) => element % 2);
    const [even, odd] = energiesByGroup(second.matrices, connectivity, fields, { groups, groupCount: 2 });
    expectNear(combine(1, even, 1, odd).flat(), multiply(fields, transpose(products)).flat());

    const values = loads.map((each) => each.slice(0, terminalCount));
    system.extendAll([values, values.map((each) => each.map(() => 0))], fields);
    fields.forEach((field, k) => expectNear(field, [...system.extend(values[k])]));
    system.release();
  });
});

test.each([1, 3, 8, 19])('products and mixtures of %i long vectors', (count) => {
  const random = seeded(count);
  const [left, right] = [0, 1].map(() => times(count, () => Float64Array.from(times(301, () => random() - 0.5))));
  const mixes = multiply(left, transpose(right));
  expectNear(innerProducts(left, right).flat(), mixes.flat());
  expectNear(innerProducts(left, left, true).flat(), multiply(left, transpose(left)).flat());
  const mixed = multiply(mixes, left);
  mixVectors(mixes, left, left);
  left.forEach((vector, k) => expectNear(vector, mixed[k]));
});
