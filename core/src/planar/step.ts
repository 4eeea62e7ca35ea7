import type { Rect } from '../geometry/shapes';
import { currentsOf, gridded } from './currents';
import { wavenumberIn } from './green';
import type { Layout, Stack } from './layout';
import type { Solutions } from './basis';
import { admittanceOf } from './moments';
import { planAt } from './plan';
import { solverHere } from './tasks';

/** Of the whole box, in radians: short enough for one L and one C. */
const PHASE = 0.03;
const LEVEL = 2;

/** In H and F. */
export interface Lumped {
  readonly inductance: number;
  readonly capacitance: number;
}

/**
 * What a step in width adds to the two lines that meet at it. It is the step's layout less half of each line alone, so the
 * ports and most of the grid's error cancel. The published closed forms are far out at the ratios that filters use.
 */
export function solvedStep(lossy: Stack, widths: readonly [number, number], checkpoint?: () => void): Lumped {
  const { h, er } = lossy.substrate;
  const stack: Stack = {
    ...lossy,
    substrate: { h, er },
    cover: { er: lossy.cover.er },
    metal: { ...lossy.metal, sigma: Infinity },
  };
  const arm = 3 * h + Math.max(...widths) / 2;
  const across = Math.max(...widths) + 10 * h;
  const frequency = PHASE / (2 * arm * wavenumberIn(stack, 1));
  const strip = (width: number, x0: number): Rect => ({
    kind: 'rect',
    x0,
    x1: x0 + arm,
    y0: (across - width) / 2,
    y1: (across + width) / 2,
  });
  const totalOf = (first: number, second: number): Lumped => {
    const layout: Layout = {
      stack,
      size: [2 * arm, across],
      shapes: [strip(first, 0), strip(second, arm)],
      vias: [],
      resistors: [],
      ports: [
        [0, across / 2],
        [2 * arm, across / 2],
      ],
    };
    const plan = { ...planAt(layout, (frequency * 4) / PHASE, LEVEL), top: frequency };
    const solutions = solverHere().run({ kind: 'solve', plan, frequency }, checkpoint) as Solutions;
    const y = admittanceOf(currentsOf(gridded(layout, plan.lines)).drives, solutions);
    const omega = 2 * Math.PI * frequency;
    return { inductance: 1 / (omega * y[0][1].im), capacitance: (y[0][0].im + y[1][1].im + 2 * y[0][1].im) / omega };
  };
  const [both, first, second] = [totalOf(...widths), totalOf(widths[0], widths[0]), totalOf(widths[1], widths[1])];
  return {
    inductance: both.inductance - (first.inductance + second.inductance) / 2,
    capacitance: both.capacitance - (first.capacitance + second.capacitance) / 2,
  };
}
