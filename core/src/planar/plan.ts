import { InputError } from '../errors';
import type { Point } from '../geometry/shapes';
import type { Lines } from './cells';
import { checkLayout } from './check';
import { currentsOf, gridded } from './currents';
import { wavenumberIn } from './green';
import { gridOf, LEVELS } from './grid';
import { slackOf, type Layout, type Wall } from './layout';
import { highestModes } from './mode-sums';
import { slopesOf } from './stairs';

/** The unknowns that each choice of grid may spend. */
export const BUDGETS = { draft: 800, normal: 2200, fine: 5000 } as const;
export type GridChoice = keyof typeof BUDGETS;

/** One solve of so many takes about 200 MB and half a minute. */
export const MOST_UNKNOWNS = BUDGETS.fine;
/** The least level for a result that is no draft, if it fits at all. */
const SOUND_LEVEL = 2;
/** Of a slope's rise to its length. */
const STEEP = 0.15;
/** Along one side of the box, in the substrate. */
const MOST_WAVELENGTHS = 25;

/** A layout on one grid, which holds up to the frequency `top`. It is plain data, so threads can share the work on it. */
export interface GridPlan {
  readonly layout: Layout;
  readonly lines: Lines;
  readonly top: number;
  /** Its index among the grid's levels. */
  readonly level: number;
  readonly unknowns: number;
}

export function planAt(layout: Layout, top: number, level: number): GridPlan {
  const lines = gridOf(layout, (2 * Math.PI) / wavenumberIn(layout.stack, top), level);
  highestModes(lines);
  return { layout, lines, top, level, unknowns: currentsOf(gridded(layout, lines)).count };
}

/** Current zigzags along steep stairs. They shrink by only a third at each level, so it takes two to show that error. */
function coarserLevel(layout: Layout, level: number): number {
  const slopes = layout.shapes.flatMap((shape) => slopesOf(shape, slackOf(layout)));
  const zigzags = slopes.some(({ rise, length }) => rise > STEEP * length);
  return Math.max(0, level - (zigzags ? 2 : 1));
}

/** The finest grid within the budget, and a coarser one. What cannot be solved is refused here, at once. */
export function planGrids(
  layout: Layout,
  top: number,
  choice: GridChoice = 'normal',
): [coarse: GridPlan, fine: GridPlan] {
  checkLayout(layout);
  const wavelengths = (Math.max(...layout.size) * wavenumberIn(layout.stack, top)) / (2 * Math.PI);
  if (wavelengths > MOST_WAVELENGTHS) {
    const reason = `the box is ${Math.round(wavelengths)} wavelengths long there, and may be at most ${MOST_WAVELENGTHS}`;
    throw new InputError('frequency.to', reason);
  }
  const plans = [planAt(layout, top, 0), planAt(layout, top, 1)];
  if (plans[1].unknowns > MOST_UNKNOWNS) {
    const advice = 'simplify it, or lower the top of the band';
    throw new InputError(
      'layout',
      `needs ${plans[1].unknowns} unknowns, and at most ${MOST_UNKNOWNS} can be solved; ${advice}`,
    );
  }
  for (let level = 2; level < LEVELS.length; level++) {
    const budget = level <= SOUND_LEVEL && choice === 'normal' ? 1.5 * BUDGETS.normal : BUDGETS[choice];
    try {
      const finer = planAt(layout, top, level);
      if (finer.unknowns > budget) break;
      plans.push(finer);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      break;
    }
  }
  const finest = plans.length - 1;
  return [plans[coarserLevel(layout, finest)], plans[finest]];
}

/** Where each port's strip meets its wall. */
export function portStrips(layout: Layout): (Wall & { readonly centre: Point; readonly width: number })[] {
  const lines = gridOf(layout, Infinity, SOUND_LEVEL);
  return gridded(layout, lines).ports.map(({ axis, isFar, first, end }) => {
    const [low, high] = [lines[1 - axis][first], lines[1 - axis][end]];
    const wall = isFar ? layout.size[axis] : 0;
    return { axis, isFar, width: high - low, centre: axis === 0 ? [wall, (low + high) / 2] : [(low + high) / 2, wall] };
  });
}
