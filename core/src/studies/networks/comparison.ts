import type { Control } from '../../control';
import type { DesignFile } from '../../design/types';
import { InputError } from '../../errors';
import { hertzText } from '../../expressions/hertz-text';
import { reordered, singleEnded } from '../../networks/sampled/mixed-mode';
import {
  atPoints,
  isOneWay,
  matrixAt,
  parameterOf,
  sampleNetwork,
  type SampledNetwork,
} from '../../networks/sampled/network';
import { renormalised } from '../../networks/sampled/renormalise';
import { centralDelay } from '../../networks/sampled/resample';
import { throughsOf, usualPairs } from '../../networks/sampled/topology';
import { parameterName } from '../../networks/sampled/verdicts';
import { secondsText, timeDomainOf, type TimeDomain, type TimeOptions } from '../../networks/time/time-domain';
import type { ComponentResult } from '../components/result';
import { doubtsAbout } from '../doubts';
import { designSimulation, layoutSimulation, type DesignSimulation } from './design-simulation';

/** A measurement and a design, single-ended, with the same frequencies, references and order of ports. */
export interface Comparison {
  readonly measured: SampledNetwork;
  readonly simulated: SampledNetwork;
  readonly warnings: readonly string[];
}

/** How far one measured parameter is from the simulated one. */
export interface Difference {
  /** As in S21. */
  readonly parameter: string;
  /** Of |measured − simulated| over the band. */
  readonly rms: number;
  readonly largest: number;
  /** Where it is largest, Hz. */
  readonly frequency: number;
  /** Of the difference in level alone, dB. A delay that the design lacks does not enter it. */
  readonly rmsDecibels: number;
}

const MOST_POINTS = 20_001;
/** −120 dB. A level under this is taken as this. */
const LEAST_WAVE = 1e-6;
/** A share of the delay that a laminate's tolerance can explain. */
const DELAY_TOLERANCE = 0.05;

/** Without 0 Hz, which no model reaches, and thinned so that a grid of harmonics stays one. */
function comparable(given: SampledNetwork): SampledNetwork {
  const first = given.frequencies[0] === 0 ? 1 : 0;
  const count = given.frequencies.length - first;
  if (count === 0) throw new InputError('', 'the measurement has no frequency above 0 Hz');
  const stride = Math.ceil(count / MOST_POINTS);
  const points = Array.from({ length: Math.floor(count / stride) }, (_, k) => first + (k + 1) * stride - 1);
  return singleEnded(atPoints(given, points));
}

/** The design's port for each port of the measurement, followed by those that were not measured. */
function portOrder(measured: SampledNetwork, { signals, references }: DesignSimulation): number[] {
  const order = references.map((_, port) => port);
  if (!signals || measured.ports < references.length) return order;
  throughsOf(measured).forEach(([near, far], signal) => {
    order[near] = signal;
    order[far] = signals.length + signal;
  });
  return order;
}

/** The commonest slip is a line of another length than was measured. */
function delayWarnings(measured: SampledNetwork, simulated: SampledNetwork): string[] {
  const far = throughsOf(measured).at(0)?.[1];
  if (far === undefined) return [];
  const [own, design] = [measured, simulated].map((one) => centralDelay(one.frequencies, parameterOf(one, far, 0)));
  if (!(own > 0 && design > 0) || Math.abs(own / design - 1) < DELAY_TOLERANCE) return [];
  const delays = `The measured delay is about ${secondsText(own)}, and the design's ${secondsText(design)}`;
  return [`${delays}. Check the line's length; connectors and launches add to it.`];
}

/** Simulates a design just as it was measured. */
export function compareWithDesign(given: SampledNetwork, design: DesignFile, { checkpoint }: Control = {}): Comparison {
  return compared(given, design, designSimulation(design, { checkpoint }), { checkpoint });
}

/** The same for a component whose layout has been solved, over as much of the measurement as that solve covers, if any. */
export function compareWithLayout(
  given: SampledNetwork,
  design: DesignFile,
  result: ComponentResult,
  control: Control,
): Comparison | undefined {
  const simulation = layoutSimulation(result);
  if (!simulation?.band) return undefined;
  const { from, to } = simulation.band;
  const points = [...given.frequencies.keys()].filter(
    (k) => given.frequencies[k] >= from && given.frequencies[k] <= to,
  );
  if (points.length === 0) return undefined;
  const comparison = compared(atPoints(given, points), design, simulation, control);
  if (points.length === given.frequencies.length) return comparison;
  const cut = `The measurement is shown from ${hertzText(from, 3)} to ${hertzText(to, 3)}, over which the layout was solved.`;
  return { ...comparison, warnings: [cut, ...comparison.warnings] };
}

function compared(
  given: SampledNetwork,
  design: DesignFile,
  simulation: DesignSimulation,
  { checkpoint }: Control,
): Comparison {
  const ports = simulation.references.length;
  const isPart = given.ports < ports && (given.ports === 1 || !simulation.signals);
  if (given.ports !== ports && !isPart) {
    throw new InputError('', `the measurement has ${given.ports} ports and the design has ${ports}`);
  }
  const measured = comparable(given);
  const { frequencies } = measured;
  const band = { from: frequencies[0], to: frequencies[frequencies.length - 1] };
  const at = simulation.over(band);
  const sampled = sampleNetwork(frequencies, simulation.references, (frequency) => {
    checkpoint?.();
    return at(frequency);
  });
  const references = sampled.references.map((_, port) => measured.references.at(port) ?? measured.references[0]);
  const whole = renormalised(reordered(sampled, portOrder(measured, simulation)), references);
  const simulated = sampleNetwork(frequencies, measured.references, (_, point) =>
    matrixAt(whole, point)
      .slice(0, measured.ports)
      .map((row) => row.slice(0, measured.ports)),
  );
  const part = `Only ${measured.ports} of the design's ${ports} ports were measured. They are taken as its first, with the others ended in ${measured.references[0]} Ω.`;
  const doubts = doubtsAbout(design, { frequencies: [band.from, band.to] });
  return {
    measured,
    simulated,
    warnings: [
      ...doubts,
      ...simulation.warnings,
      ...(isPart ? [part] : []),
      ...(simulation.signals ? delayWarnings(measured, simulated) : []),
    ],
  };
}

function levelAt({ re, im }: SampledNetwork, at: number): number {
  return 20 * Math.log10(Math.max(LEAST_WAVE, Math.hypot(re[at], im[at])));
}

/** For each parameter that was measured, column by column. */
export function differencesOf({ measured, simulated }: Comparison): Difference[] {
  const { ports, frequencies } = measured;
  const columns = isOneWay(measured) ? 1 : ports;
  return Array.from({ length: ports * columns }, (_, entry) => {
    const [to, from] = [entry % ports, Math.floor(entry / ports)];
    let [squares, levelSquares, largest, frequency] = [0, 0, 0, frequencies[0]];
    frequencies.forEach((here, point) => {
      const at = (point * ports + to) * ports + from;
      const size = Math.hypot(measured.re[at] - simulated.re[at], measured.im[at] - simulated.im[at]);
      squares += size * size;
      levelSquares += (levelAt(measured, at) - levelAt(simulated, at)) ** 2;
      if (size > largest) [largest, frequency] = [size, here];
    });
    const [rms, rmsDecibels] = [squares, levelSquares].map((sum) => Math.sqrt(sum / frequencies.length));
    return { parameter: parameterName(to, from), rms, largest, frequency, rmsDecibels };
  });
}

/** Both pass through the same window and the same estimate of 0 Hz, so what differs is the hardware. */
export function comparedInTime(
  given: SampledNetwork,
  { measured, simulated }: Comparison,
  options: TimeOptions,
): [measured: TimeDomain, simulated: TimeDomain] {
  const own = timeDomainOf(measured, { ...options, pairs: options.pairs ?? (given.modes && usualPairs(given)) });
  const pairs = options.pairs ?? usualPairs(given.modes ? given : measured);
  return [own, timeDomainOf(simulated, { ...options, pairs, mode: own.mode })];
}
