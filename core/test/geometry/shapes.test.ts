import { expect, test } from 'vitest';
import { arrange } from '@core/geometry/arrangement';
import { cornersOf } from '@core/geometry/corners';
import { distanceBetween, segmentBetween } from '@core/geometry/curves';
import { sizeAt } from '@core/geometry/size-field';
import { asymmetry, reflection } from '@core/geometry/symmetry';
import { circle, rect, seeded } from '../lines/random-sections';

const painted = (...paints) =>
  arrange(
    paints.map(([shape, label]) => ({ shape, label })),
    1e-9,
  );

test.each([
  ['side by side', circle(3, 4, 1), 2],
  ['one in the other', circle(0.3, 0.4, 1), 0.5],
  ['crossing', circle(2, 0, 1), 0],
  ['with a segment outside', segmentBetween([3, -1], [3, 1]), 1],
  ['with a segment inside', segmentBetween([0, 0], [0.9, 1.2]), 0.5],
])('the gap from a circle of radius 2 to a curve: %s', (_, curve, gap) => {
  expect(distanceBetween(circle(0, 0, 2), curve)).toBeCloseTo(gap, 14);
});

test.each([
  ['from outside', circle(1.8, 2.4, 1), [[1.2, 1.6]]],
  ['from inside', circle(0.6, 0.8, 1), [[1.2, 1.6]]],
  [
    'across',
    circle(2.5, 0, 1.5),
    [
      [1.6, -1.2],
      [1.6, 1.2],
    ],
  ],
])('circles meet %s', (_, other, points) => {
  const { x, y } = arrange(
    [circle(0, 0, 2), other].map((shape, k) => ({ shape, label: k + 1 })),
    1e-12,
  );
  const found = x.map((_, vertex) => [x[vertex], y[vertex]]).sort((p, q) => p[1] - q[1]);
  expect(found.flat()).toEqual(points.flat().map((coordinate) => expect.closeTo(coordinate, 12)));
});

test("two circles through each other's centres cross at 60° and 120°", () => {
  const [{ spokes }] = cornersOf(painted([circle(0, 0, 1), 1], [circle(1, 0, 1), 2]));
  const openings = Object.fromEntries(spokes.map(({ label, opening }) => [label, (180 * opening) / Math.PI]));
  expect(openings).toEqual({ 0: expect.closeTo(120, 9), 1: expect.closeTo(60, 9), 2: expect.closeTo(180, 9) });
});

test('an outline owns up to the gap that it closed', () => {
  const { moved } = painted([rect(-1, 0, 0, 1), 1], [rect(3e-10, 0, 1, 1), 2]);
  expect(moved).toBeGreaterThanOrEqual(3e-10);
  expect(painted([rect(-1, 0, 0, 1), 1], [rect(0, 0, 1, 1), 2]).moved).toBe(0);
});

test.each([
  ['equal wires', [circle(-2, 0, 1), -3], [circle(2, 0, 1), -3], 0],
  ['wires of two sizes', [circle(-2, 0, 1), -3], [circle(2, 0, 0.9), -3], Infinity],
  ['equal strips', [rect(-2, 0, -1, 0), -3], [rect(1, 0, 2, 0), -3], 0],
  ['strips of two metals', [rect(-2, 0, -1, 0), -3], [rect(1, 0, 2, 0), -4], Infinity],
])('the asymmetry of %s', (_, left, right, expected) => {
  expect(asymmetry(painted(left, right), reflection([0, 0], [1, 0]), (label) => label, 1e-9)).toBe(expected);
});

test('the size field is the weighted distance to the nearest source', () => {
  const random = seeded(1);
  const sources = Array.from({ length: 40 }, () => ({
    x: random(),
    y: random(),
    floor: random() / 20,
    weight: 0.3 + 0.7 * random(),
  }));
  for (let k = 0; k < 200; k++) {
    const [x, y] = [3 * random() - 1, 3 * random() - 1];
    const sizes = sources.map(
      (source) => source.weight * Math.max(source.floor, Math.hypot(source.x - x, source.y - y)),
    );
    expect(sizeAt(sources, x, y)).toBeCloseTo(Math.min(...sizes), 13);
  }
});
