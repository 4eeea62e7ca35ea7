import type { Band } from '../../lines/frequency/types';
import { leastOrder, prototype } from '../../networks/low-pass';
import { isMet, type Attempt } from '../attempt';
import { refuseIf, type ComponentType } from '../component-type';
import { ANY, AUTO, choice, decibels, measured, ohms, printedLimits, radio, returnLoss } from '../fields';
import { linearSweep, onCircuit } from '../printed/attempt';
import { passGoal, returnLossGoal, stopGoal } from '../printed/goals';
import { edgeCoupled, hairpin, interdigital } from '../printed/resonators';
import type { Limits, SizedLine } from '../sized-line';

export interface BandPassSpec extends Band, Limits {
  readonly kind: 'band-pass';
  readonly form: 'auto' | keyof typeof FORMS;
  readonly z0: number;
  readonly passLoss: number;
  readonly returnLoss?: number;
  readonly stopBelow: number;
  readonly stopAbove: number;
  readonly stopLoss: number;
  readonly order?: number;
}

/** With the multiple of the centre frequency at which each passes again. */
const FORMS = {
  'edge-coupled': { name: 'Edge-coupled', resonators: edgeCoupled, repeat: 'twice' },
  hairpin: { name: 'Hairpin', resonators: hairpin, repeat: 'twice' },
  interdigital: { name: 'Interdigital', resonators: interdigital, repeat: 'three times' },
};

const MOST_ORDER = 7;
/** Of the prototype, dB: a return loss of 19 dB. */
const RIPPLE = 0.05;
/** The prototype's band over the one asked for. Loss rounds the edges. */
const SPARE_BAND = 1.15;
/** The stop bands are held this share of their edges outwards. */
const STOP_SPAN = 0.15;
/** Above this share of the centre frequency, the end gaps of an edge-coupled filter grow too fine. */
const WIDEST_EDGE_COUPLED = 0.08;

const geometricCentreOf = ({ from, to }: Band): number => Math.sqrt(from * to);
const shareOf = (spec: Band): number => (spec.to - spec.from) / geometricCentreOf(spec);

function idealOrder(spec: BandPassSpec): number {
  const centre = geometricCentreOf(spec);
  const ratios = [spec.stopBelow, spec.stopAbove].map(
    (f) => Math.abs(f / centre - centre / f) / (SPARE_BAND * shareOf(spec)),
  );
  return Math.min(
    MOST_ORDER,
    Math.max(2, leastOrder('chebyshev', RIPPLE, spec.stopLoss, Math.max(1.01, Math.min(...ratios)))),
  );
}

function attemptWith(spec: BandPassSpec, line: SizedLine, form: keyof typeof FORMS, order: number): Attempt {
  const { z0, stopBelow, stopAbove, stopLoss } = spec;
  const [frequency, share] = [geometricCentreOf(spec), SPARE_BAND * shareOf(spec)];
  const stops = [
    { from: (1 - STOP_SPAN) * stopBelow, to: stopBelow },
    { from: stopAbove, to: (1 + STOP_SPAN) * stopAbove },
  ];
  const sweep = linearSweep({ from: stops[0].from, to: stops[1].to });
  const board = line.board(sweep, z0);
  const { values } = prototype('chebyshev', order, RIPPLE);
  const between = values.slice(1).map((value, k) => share / Math.sqrt(values[k] * value));
  const { name, resonators, repeat } = FORMS[form];
  const goals = [
    passGoal(spec, spec.passLoss),
    returnLossGoal(spec, spec.returnLoss),
    ...stops.map((band) => stopGoal(band, stopLoss)),
  ];
  const draft = resonators({ frequency, z0, externalQ: values[0] / share, between }, board, spec);
  return onCircuit({ ...draft, board, goals, hasSkirts: true, references: [z0, z0] }, line, {
    title: `${name} band-pass, order ${order}`,
    sweep,
    frequency,
    notes: [`The stop bands are judged over the plot. The filter passes again near ${repeat} its centre frequency.`],
  });
}

const shortfall = ({ checks = [] }: Attempt): number =>
  checks.reduce((sum, { met, value, limit }) => sum + (met ? 0 : Math.abs(Math.log(value / limit))), 0);

function attemptBandPass(spec: BandPassSpec, line: SizedLine): Attempt {
  const usual =
    shareOf(spec) > WIDEST_EDGE_COUPLED
      ? (['hairpin', 'edge-coupled'] as const)
      : (['edge-coupled', 'hairpin'] as const);
  const least = idealOrder(spec);
  const orders = spec.order ? [spec.order] : [least, least + 1].filter((order) => order <= MOST_ORDER);
  const tried: Attempt[] = [];
  for (const order of orders) {
    for (const form of spec.form === 'auto' ? usual : [spec.form]) {
      const attempt = attemptWith(spec, line, form, order);
      if (isMet(attempt))
        return { ...attempt, ...(!spec.order && order < MOST_ORDER && { larger: { order: order + 1 } }) };
      tried.push(attempt);
    }
  }
  return tried.reduce((best, next) => (shortfall(next) < shortfall(best) ? next : best));
}

export const bandPass: ComponentType<BandPassSpec> = {
  kind: 'band-pass',
  fields: [
    choice('form', 'Form', {
      auto: 'Choose for me',
      'edge-coupled': 'Edge-coupled',
      hairpin: 'Hairpin',
      interdigital: 'Interdigital',
    }),
    ohms('z0', 'Impedance'),
    radio('from', 'Pass band from', { exceeds: 'stopBelow' }),
    radio('to', 'Pass band to', { exceeds: 'from' }),
    decibels(20)('passLoss', 'Pass-band loss'),
    returnLoss(ANY),
    radio('stopBelow', 'Stop band below'),
    radio('stopAbove', 'Stop band above', { exceeds: 'to' }),
    decibels(80)('stopLoss', 'Stop-band loss'),
    measured('count', 2, MOST_ORDER)('order', 'Order', AUTO),
    ...printedLimits('Width'),
    ...printedLimits('Gap'),
  ],
  signals: () => 1,
  check: (spec) =>
    refuseIf(shareOf(spec) > 0.5, 'to', 'coupled resonators pass at most half of their centre frequency'),
  design: (spec, line) => attemptBandPass(spec, line()),
};
