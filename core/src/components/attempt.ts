import type { Band } from '../lines/frequency/types';
import type { Spacing } from '../lines/network/sweep';
import type { Complex } from '../numerics/complex';
import type { ComplexMatrix } from '../numerics/complex-matrix';
import { scanForPeak } from '../numerics/optimisation';
import type { Check, Contents } from './contents';
import type { Printed } from './printed/printed';

/** Keys of a specification, with new values in SI units. */
export type Changes = Readonly<Record<string, number>>;

/** The S-matrix, with every port referred to `reference` if it is given, and otherwise to the design's own. */
export type Scattering = (frequency: number, reference?: number) => ComplexMatrix;

/** One try at a specification. */
export interface Attempt extends Contents {
  /** Why there are no dimensions, if there are none. */
  readonly refusal?: string;
  /** Changes worth trying if it fails. Without any, the failed limits are eased to what was reached. */
  readonly remedies?: readonly Changes[];
  /** The same design with more parts, where their count was left open. It is tried if the layout falls short. */
  readonly larger?: Changes;
  /** The frequencies to plot. */
  readonly sweep?: Band & { readonly spacing: Spacing; readonly points?: number };
  /** The waves out of each port of the ideal design, for a wave into port 1. */
  readonly ideal?: (frequency: number) => Complex[];
  /** The reflection at port 1 with the component's own load on, which is then all that is plotted. */
  readonly loaded?: (s: ComplexMatrix, frequency: number) => Complex;
  /** The same as strips on a board. It may be called only where the line is a plain microstrip or stripline. */
  readonly printed?: () => Printed;
  /** The layout's S-matrix over the plot, once it has been solved in full. */
  readonly solved?: Scattering;
  /** What is built, over any band. */
  readonly built?: (band: Band) => Scattering;
}

export function isMet({ refusal, checks = [] }: Attempt): boolean {
  return refusal === undefined && checks.every(({ met }) => met);
}

/** An equal-ripple design touches its limit, and so may pass it by rounding. */
const ROUNDING = 1e-8;

export function checked(check: Omit<Check, 'met'>): Check {
  const { value, limit, sense } = check;
  return { ...check, met: sense === 'atLeast' ? value >= limit - ROUNDING : value <= limit + ROUNDING };
}

/** Holds the worst of a figure in dB over a band to its limit. Peaks between the samples are searched out. */
export function checkOver(
  limit: Pick<Check, 'key' | 'label' | 'limit' | 'sense'>,
  { from, to }: Band,
  figure: (frequency: number) => number,
  cells = 100,
): Check {
  const sign = limit.sense === 'atLeast' ? -1 : 1;
  const worst = scanForPeak((frequency) => sign * figure(frequency), from, to, cells);
  return checked({ ...limit, unit: 'dB', value: sign * worst.value, at: worst.x });
}

/** To so many significant digits, towards the side given. */
export function rounded(value: number, digits: number, direction: 'up' | 'down' | 'nearest' = 'nearest'): number {
  if (direction === 'nearest' || value === 0 || !Number.isFinite(value)) return Number(value.toPrecision(digits));
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);
  return Number(((direction === 'up' ? Math.ceil : Math.floor)(value / step) * step).toPrecision(digits));
}

/** Each failed limit, moved to what the design reaches. */
export function eased(checks: readonly Check[]): Changes {
  const failed = checks.filter(({ met }) => !met);
  return Object.fromEntries(
    failed.map(({ key, value, sense }) => [key, rounded(value, 3, sense === 'atLeast' ? 'down' : 'up')]),
  );
}

/** A plot that shows the skirts on both sides of a band. */
export function sweepAround({ from, to }: Band): NonNullable<Attempt['sweep']> {
  const margin = Math.min(0.9 * from, to - from);
  return { from: rounded(from - margin, 3, 'down'), to: rounded(to + margin, 3, 'up'), spacing: 'linear' };
}

export const centreOf = ({ from, to }: Band): number => (from + to) / 2;

export const firstColumn = (s: ComplexMatrix): Complex[] => s.map(([wave]) => wave);
