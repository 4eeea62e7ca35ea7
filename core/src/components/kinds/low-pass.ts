import { LIGHT_SPEED } from '../../constants';
import { ladderScattering } from '../../networks/ladders';
import {
  leastOrder,
  lumpedLowPass,
  prototype,
  prototypeLoss,
  steppedLowPass,
  type FilterResponse,
} from '../../networks/low-pass';
import { cascade, idealChain, lineChain, lossOf, scatteringOf } from '../../networks/two-port';
import type { Band } from '../../lines/frequency/types';
import { spaced } from '../../lines/network/sweep';
import type { Complex } from '../../numerics/complex';
import { minimiseSquares } from '../../numerics/optimisation';
import { eased, firstColumn, isMet, rounded, type Attempt, type Scattering } from '../attempt';
import { outOfReachText, widerLimits } from '../matching';
import type { Check, Mask } from '../contents';
import type { Limits, SizedLine } from '../sized-line';
import { refuseIf, type ComponentType } from '../component-type';
import { judgeMask, LUMPED_NOTE } from '../filter-mask';
import {
  ANY,
  AUTO,
  returnLoss,
  choice,
  decibels,
  hertz,
  limits,
  measured,
  ohms,
  resistance,
  type Settings,
} from '../fields';
import { onCircuit } from '../printed/attempt';
import { judge as judgeGoals, passGoal, returnLossGoal, stopGoal } from '../printed/goals';
import { printedRow } from '../printed/sections';
import { stubLowPass } from '../printed/stub-low-pass';

export interface LowPassSpec extends Limits {
  readonly kind: 'low-pass';
  readonly response: FilterResponse;
  readonly form: 'lumped' | 'stepped' | 'stub';
  readonly z0: number;
  readonly cutoff: number;
  readonly passLoss: number;
  readonly returnLoss?: number;
  readonly stopFrom: number;
  readonly stopTo?: number;
  readonly stopLoss: number;
  readonly order?: number;
  readonly zLow?: number;
  readonly zHigh?: number;
}

const isOnLine = ({ form }: Settings): boolean => form === 'stepped' || form === 'stub';

const MOST_ORDER = 21;
const SPARE_ORDERS = 3;
/** Over the filter's. */
const STUB_IMPEDANCE = 0.7;
const USUAL_RANGE_NOTE = 'A width with no limit of its own is at the end of the usual range for this line.';

const titleOf = ({ response }: LowPassSpec, order: number): string =>
  `${response === 'chebyshev' ? 'Chebyshev' : 'Butterworth'} low-pass, order ${order}`;

/** Between equal impedances a Chebyshev filter has an odd order. */
function idealOrder({ response, passLoss, stopLoss, stopFrom, cutoff }: LowPassSpec): number {
  const order = leastOrder(response, passLoss, stopLoss, stopFrom / cutoff);
  return response === 'chebyshev' && order % 2 === 0 ? order + 1 : order;
}

function masksOf(spec: LowPassSpec, from: number, stopTo: number): Mask[] {
  return [
    { trace: 'S21', from, to: spec.cutoff, atLeast: -spec.passLoss },
    { trace: 'S21', from: spec.stopFrom, to: stopTo, atMost: -spec.stopLoss },
  ];
}

function attemptLumpedLowPass(spec: LowPassSpec): Attempt {
  const { response, z0, cutoff, passLoss, stopFrom, stopLoss } = spec;
  const needed = idealOrder(spec);
  const order = spec.order ?? Math.min(needed, MOST_ORDER);
  const values = prototype(response, order, passLoss);
  const branches = lumpedLowPass(values, cutoff, z0);
  const ends = [z0, z0 * values.load] as const;
  const scattering: Scattering = (f, reference) =>
    ladderScattering(branches, reference ? [reference, reference] : ends, f);
  const sweep = { from: cutoff / 100, to: 1.5 * stopFrom, spacing: 'linear', points: 401 } as const;
  const checks = judgeMask(
    scattering,
    { from: sweep.from, to: cutoff },
    passLoss,
    { from: stopFrom, to: sweep.to },
    stopLoss,
  );
  return {
    title: titleOf(spec, order),
    sweep,
    branches,
    checks,
    references: ends,
    masks: masksOf(spec, sweep.from, sweep.to),
    figures: [{ label: 'Loss at twice the cut-off', value: prototypeLoss(response, order, passLoss, 2), unit: 'dB' }],
    notes: [
      LUMPED_NOTE,
      ...(values.load === 1 ? [] : ['An even order needs the load shown, which differs from the source.']),
    ],
    remedies: [...(needed <= MOST_ORDER ? [{ order: needed }] : []), eased(checks)],
    ideal: (f) => firstColumn(scattering(f)),
    built: () => scattering,
  };
}

/** A strip over half a wavelength wide acts as a pair of stubs, and soon resonates across its width. In the line's unit. */
function widestStep(line: SizedLine, sweep: Band, z0: number, top: number): number {
  const board = line.board(sweep, z0);
  const halfWave = LIGHT_SPEED / (2 * top * Math.sqrt(board.substrate.er));
  return rounded(Math.max(halfWave, board.widthFor(STUB_IMPEDANCE * z0)) / line.metres, 3);
}

function attemptSteppedLowPass(spec: LowPassSpec, line: SizedLine): Attempt {
  const { response, z0, cutoff, passLoss, stopFrom, stopLoss, stopTo = 1.5 * stopFrom } = spec;
  const sweep = { from: cutoff / 50, to: rounded(1.2 * stopTo, 3, 'up'), spacing: 'linear', points: 301 } as const;
  const [pass, stop] = [
    { from: sweep.from, to: cutoff },
    { from: stopFrom, to: stopTo },
  ];
  const ends = [z0, z0] as const;
  const base = { title: 'Stepped-impedance low-pass', references: ends, masks: masksOf(spec, sweep.from, stopTo) };
  const widths: number[] = [];
  for (const [key, extreme] of [
    ['zLow', 1e-3],
    ['zHigh', 1e6],
  ] as const) {
    // Stubs as wide as can be made would run into one another.
    const wanted = spec[key] ?? (spec.form === 'stub' && key === 'zLow' ? STUB_IMPEDANCE * z0 : undefined);
    const { sizes, reached } = line.size([wanted ?? extreme], line.ranges(spec));
    const nearest = line.analysis(sizes).z0?.value ?? NaN;
    widths.push(sizes[0]);
    if (wanted !== undefined && !reached) {
      const remedies = [
        { [key]: rounded(nearest, 3, nearest < wanted ? 'down' : 'up') },
        ...widerLimits(line, spec, wanted),
      ];
      return { ...base, refusal: outOfReachText(line, wanted, nearest, sizes[0]), remedies };
    }
    if (nearest < z0 !== (key === 'zLow')) {
      const refusal = `The filter needs lines on both sides of its impedance. ${outOfReachText(line, z0, nearest, sizes[0])}`;
      return { ...base, refusal, remedies: widerLimits(line, spec, key === 'zLow' ? z0 / 2 : 2 * z0) };
    }
  }
  const isWidthOpen = spec.form === 'stepped' && spec.zLow === undefined && line.whyNotPrinted === undefined;
  const widest = isWidthOpen ? widestStep(line, sweep, z0, stopTo) : Infinity;
  const isByWavelength = widest < widths[0];
  if (isByWavelength) widths[0] = widest;
  const isByUsualRange =
    (!isByWavelength && (spec.zLow ?? spec.maxWidth) === undefined) || (spec.zHigh ?? spec.minWidth) === undefined;
  const [low, high] = widths.map((width) => line.analysis([width]).z0?.value ?? NaN);
  const wavesOver = (band: Band): ReturnType<SizedLine['waves']>[] => widths.map((width) => line.waves([width], band));
  const waves = wavesOver(sweep);
  const scatteringFor =
    (lengths: readonly number[], on = waves): Scattering =>
    (f, reference) =>
      scatteringOf(
        cascade(lengths.map((length, k) => lineChain(on[k % 2](f)[0], length))),
        reference ? [reference, reference] : ends,
      );

  const goals = [passGoal(pass, passLoss), stopGoal(stop, stopLoss), returnLossGoal(pass, spec.returnLoss)];
  const rangeNotes = isByUsualRange ? [USUAL_RANGE_NOTE] : [];

  const withStubs = (order: number): Attempt => {
    const board = line.board(sweep, z0);
    const sizes = [board.widthFor(z0), ...widths.map((width) => width * line.metres)];
    const draft = stubLowPass(prototype(response, order, Math.min(0.1, passLoss / 2)), cutoff, z0, sizes, board);
    const notes = ['Lengths are between centre lines.', ...rangeNotes];
    return onCircuit({ ...draft, board, goals, hasSkirts: true, references: ends }, line, {
      title: `Stub ${titleOf(spec, order)}`,
      sweep,
      frequency: cutoff,
      notes,
    });
  };

  const withOrder = (order: number): Attempt => {
    if (spec.form === 'stub') return withStubs(order);
    // The ripple leaves room for the line's own loss.
    const ideal = steppedLowPass(
      prototype(response, order, passLoss / (response === 'chebyshev' ? 2 : 1.1)),
      z0,
      low,
      high,
    );
    const drafts = ideal.map(({ angle }, k) => angle / waves[k % 2](cutoff)[0].gamma.im);
    const judge = (lengths: number[]): Check[] => [
      ...judgeMask(scatteringFor(lengths), pass, passLoss, stop, stopLoss, 200),
      ...judgeGoals(goals.slice(2), scatteringFor(lengths)).checks,
    ];
    // The filter is symmetric where its order is odd, and stays so.
    const place = (k: number): number => (order % 2 === 1 ? Math.min(k, order - 1 - k) : k);
    const stretched = (logs: readonly number[]): number[] =>
      drafts.map((length, k) => length * Math.exp(logs[place(k)]));
    let logs = new Array<number>(order % 2 === 1 ? (order + 1) / 2 : order).fill(0);
    const isPrinted = line.whyNotPrinted === undefined;
    const needsTrim = !isPrinted && !judge(drafts.map((length) => line.tidy(length))).every(({ met }) => met);
    if (needsTrim) {
      const [passing, stopping] = [
        spaced(pass.from, cutoff, 8 * order + 8, 'linear'),
        spaced(stopFrom, stopTo, 40, 'linear'),
      ];
      const excesses = (trial: readonly number[]): number[] => {
        line.control.checkpoint?.();
        const scattering = scatteringFor(stretched(trial));
        return [
          ...passing.map((f) => Math.max(0, Math.log(lossOf(scattering(f)[1][0]) / (0.93 * passLoss) + 1e-9))),
          ...stopping.map((f) => Math.max(0, stopLoss + 0.4 - lossOf(scattering(f)[1][0])) / 5),
          ...trial.map((log) => 0.01 * log),
        ];
      };
      logs = minimiseSquares(excesses, logs, { tolerance: 1e-3, maxIterations: 40 }).x;
    }
    const lengths = stretched(logs).map((length) => line.tidy(length));
    const pieces = ideal.map(({ impedance }, k) => ({
      impedance,
      sizes: [widths[k % 2]],
      length: lengths[k],
      wave: waves[k % 2](cutoff)[0],
    }));
    const sections = line.sections(pieces, cutoff);
    const title = `Stepped ${titleOf(spec, order)}`;
    const lossless = sections.map(({ impedance, degrees }) => ({ impedance, angle: (degrees * Math.PI) / 180 }));
    const idealAt = (f: number): Complex[] => firstColumn(scatteringOf(idealChain(lossless, f / cutoff), ends));
    if (isPrinted) {
      const row = printedRow(sections, line, line.board(sweep, z0), ends, goals, order % 2 === 1);
      return {
        ...onCircuit({ ...row, hasSkirts: true }, line, { title, sweep, frequency: cutoff, notes: rangeNotes }),
        ideal: idealAt,
      };
    }
    return {
      ...base,
      title,
      sweep,
      sections,
      frequency: cutoff,
      checks: judge(lengths),
      notes: [...rangeNotes, ...(needsTrim ? ['Lengths are trimmed against the real line.'] : [])],
      ideal: idealAt,
      built: (band) => scatteringFor(lengths, wavesOver(band)),
    };
  };

  const shortfall = ({ checks = [] }: Attempt): number =>
    checks.reduce((sum, { met, value, limit }) => sum + (met ? 0 : Math.abs(value / limit - 1)), 0);
  const stride = response === 'chebyshev' || spec.form === 'stub' ? 2 : 1;
  const needed = idealOrder(spec);
  const least = Math.min(stride === 2 && needed % 2 === 0 ? needed + 1 : needed, MOST_ORDER);
  let [bestOrder, best] = [spec.order ?? least, withOrder(spec.order ?? least)];
  const start = Math.max(least, bestOrder + stride);
  for (
    let order = start;
    !isMet(best) && order <= MOST_ORDER && order < start + stride * SPARE_ORDERS;
    order += stride
  ) {
    const next = withOrder(order);
    if (spec.order && isMet(next)) return { ...best, remedies: [{ order }, eased(best.checks ?? [])] };
    if (!spec.order && shortfall(next) < shortfall(best)) [bestOrder, best] = [order, next];
  }
  const canGrow = !spec.order && bestOrder + stride <= MOST_ORDER;
  return {
    ...best,
    remedies: [{ ...eased(best.checks ?? []), ...(!spec.order && { order: bestOrder }) }],
    ...(canGrow && { larger: { order: bestOrder + stride } }),
  };
}

export const lowPass: ComponentType<LowPassSpec> = {
  kind: 'low-pass',
  fields: [
    choice('response', 'Response', { chebyshev: 'Chebyshev', butterworth: 'Butterworth' }),
    choice('form', 'Form', { lumped: 'LC ladder', stepped: 'Stepped impedance', stub: 'Open stubs' }),
    resistance('z0', 'Impedance'),
    hertz('cutoff', 'Pass band to'),
    decibels(20)('passLoss', 'Pass-band loss'),
    returnLoss({ ...ANY, when: isOnLine }),
    hertz('stopFrom', 'Stop band from', { exceeds: 'cutoff' }),
    hertz('stopTo', 'Stop band to', { blank: '1.5 × from', exceeds: 'stopFrom', when: isOnLine }),
    decibels(200)('stopLoss', 'Stop-band loss'),
    measured('count', 1, MOST_ORDER)('order', 'Order', AUTO),
    ohms('zLow', 'Low impedance', { blank: 'lowest', when: isOnLine }),
    ohms('zHigh', 'High impedance', { blank: 'highest', exceeds: 'zLow', when: isOnLine }),
    ...limits('Width', { blank: 'as line', when: isOnLine }),
  ],
  signals: (settings) => (isOnLine(settings) ? 1 : 0),
  check({ form, response, z0, zLow = 0, zHigh = Infinity, order = 1 }) {
    if (form === 'lumped') return;
    refuseIf(form === 'stub' && order % 2 === 0, 'order', 'must be odd, with a stub at each end');
    refuseIf(zLow >= z0, 'zLow', "must be less than the filter's impedance");
    refuseIf(zHigh <= z0, 'zHigh', "must be more than the filter's impedance");
    refuseIf(response === 'chebyshev' && order % 2 === 0, 'order', 'must be odd between equal impedances');
  },
  design: (spec, line) => (spec.form === 'lumped' ? attemptLumpedLowPass(spec) : attemptSteppedLowPass(spec, line())),
};
