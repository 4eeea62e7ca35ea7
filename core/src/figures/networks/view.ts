import type { Control } from '../../control';
import type { DesignFile } from '../../design/types';
import { InputError, UnmetError } from '../../errors';
import { hertzText } from '../../expressions/hertz-text';
import { inMixedMode, singleEnded, type PortPair } from '../../networks/sampled/mixed-mode';
import { isOneWay, type PortMode, type SampledNetwork } from '../../networks/sampled/network';
import { usualPairs } from '../../networks/sampled/topology';
import { verdictsOn, type Verdict } from '../../networks/sampled/verdicts';
import { timeDomainOf, type TimeDomain, type TimeOptions } from '../../networks/time/time-domain';
import { formatSignificant, shortNumber } from '../../quantities/numbers';
import type { Reading } from '../../quantities/presentation';
import type { ComponentResult } from '../../studies/components/result';
import {
  comparedInTime,
  compareWithDesign,
  compareWithLayout,
  differencesOf,
  type Comparison,
} from '../../studies/networks/comparison';
import { designSimulation, designTimeDomain } from '../../studies/networks/design-simulation';
import { pairsText, parsePairs, parseTime } from '../../studies/networks/entries';
import type { ChartSpec } from '../charts/spec';
import { NetworkCharts } from './frequency-charts';
import { timeCharts, timeReadings } from './time-charts';

/** What the user chose, as it was typed. */
export interface NetworkChoices {
  /** From 0. */
  readonly port?: number;
  readonly mode?: PortMode['kind'];
  /** A bare number is in picoseconds. */
  readonly riseTime?: string;
  readonly pairs?: string;
}

export interface NetworkPage {
  readonly id: string;
  readonly label: string;
  readonly charts: readonly ChartSpec[];
  readonly readings?: readonly Reading[];
  readonly warnings?: readonly string[];
  /** Why it has no charts. */
  readonly fault?: { readonly field: string; readonly reason: string };
}

/** All that the window shows of measured data, of a design in the time domain, or of one laid over the other. */
export interface NetworkView {
  readonly pages: readonly NetworkPage[];
  /** The ports that can be driven, and which is. */
  readonly ports: readonly string[];
  readonly port: number;
  /** Absent where that port is in no pair. */
  readonly mode?: PortMode['kind'];
  readonly pairs: string;
  /** Seconds. */
  readonly riseTime?: number;
  readonly summary: string;
  readonly verdicts: readonly Verdict[];
  readonly differences: readonly Reading[];
  readonly warnings: readonly string[];
}

const PICOSECOND = 1e-12;
const MOST_DIFFERENCES = 4;

function riseTimeOf({ riseTime }: NetworkChoices): number | undefined {
  return riseTime?.trim() ? parseTime(riseTime, 'riseTime', PICOSECOND) : undefined;
}

function timePage(response: TimeDomain, simulated?: TimeDomain): NetworkPage {
  const [charts, readings] = [timeCharts(response, simulated), timeReadings(response, simulated)];
  return { id: 'time', label: 'TDR', charts, readings, warnings: response.warnings };
}

function summaryOf({ ports, frequencies, references, portImpedances }: SampledNetwork): string {
  const [from, to] = [frequencies[0], frequencies[frequencies.length - 1]].map((hertz) => hertzText(hertz, 4));
  const ohms = [...new Set(references)].map((value) => shortNumber(value, 5)).join(', ');
  const band = frequencies.length === 1 ? `one point at ${from}` : `${frequencies.length} points from ${from} to ${to}`;
  return `${ports} ${ports === 1 ? 'port' : 'ports'} of ${portImpedances ? 'varying impedance' : `${ohms} Ω`}, ${band}.`;
}

function differenceReadings(comparison: Comparison, port: number): Reading[] {
  const { ports } = comparison.measured;
  const column = differencesOf(comparison).slice(port * ports, (port + 1) * ports);
  return column.slice(0, MOST_DIFFERENCES).map(({ parameter, rms, rmsDecibels }) => ({
    label: parameter,
    text: formatSignificant(rmsDecibels, 2),
    unit: 'dB rms',
    interval: `as vectors: ${formatSignificant(rms, 2)} rms`,
    explanation: 'How far the measured level is from the simulated one. The vector difference counts phase too.',
  }));
}

function frequencyPages(
  network: SampledNetwork,
  port: number,
  pairs: readonly PortPair[],
  simulated?: SampledNetwork,
): NetworkPage[] {
  const charts = new NetworkCharts(network, port, simulated);
  const mixedMode = (): ChartSpec[] => {
    const pair = pairs.find((ports) => ports.includes(port)) ?? pairs[0];
    const mixed = inMixedMode(singleEnded(network), pairs);
    return new NetworkCharts(mixed, Math.min(...pair), simulated && inMixedMode(simulated, pairs)).mixedMode();
  };
  return [
    { id: 'magnitude', label: 'Magnitude', charts: charts.magnitude() },
    { id: 'phase', label: 'Phase', charts: charts.phase() },
    { id: 'smith', label: 'Smith', charts: charts.smith() },
    { id: 'mixed', label: 'Mixed mode', charts: pairs.length > 0 ? mixedMode() : [] },
    { id: 'noise', label: 'Noise', charts: charts.noise() },
  ].filter((page) => page.charts.length > 0);
}

/**
 * Measured data, alone or with a design laid over them. A design that cannot be laid over them is only a warning.
 *
 * @param solved A component's result. Its layout, if that was solved, stands in place of its circuit on all but the TDR page.
 */
export function measuredView(
  data: SampledNetwork,
  design: DesignFile | undefined,
  choices: NetworkChoices,
  control: Control,
  solved?: ComponentResult,
): NetworkView {
  const warnings: string[] = [];
  let whole: Comparison | undefined;
  let comparison: Comparison | undefined;
  try {
    whole = design && compareWithDesign(data, design, control);
    comparison = (design && solved && compareWithLayout(data, design, solved, control)) ?? whole;
  } catch (error) {
    if (!(error instanceof InputError || error instanceof UnmetError)) throw error;
    warnings.push(`The design cannot be compared with these data: ${error.message.replace(/\.$/, '')}.`);
  }
  const network = comparison?.measured ?? (data.modes ? singleEnded(data) : data);
  const ports = network.portNames.slice(0, isOneWay(network) ? 1 : undefined);
  const port = choices.port !== undefined && choices.port < ports.length ? choices.port : 0;
  const pairs = choices.pairs?.trim() && data.ports > 1 ? parsePairs(choices.pairs) : usualPairs(data);
  const mode = pairs.flat().includes(port) ? (choices.mode ?? (data.modes ? 'differential' : 'single')) : undefined;

  let time: NetworkPage;
  let riseTime: number | undefined;
  try {
    const options: TimeOptions = { port, pairs, mode: mode ?? 'single', riseTime: riseTimeOf(choices) };
    const [response, simulated] = whole ? comparedInTime(data, whole, options) : [timeDomainOf(data, options)];
    time = timePage(response, simulated);
    if (whole && whole !== comparison) time = { ...time, warnings: [...whole.warnings, ...response.warnings] };
    riseTime = response.riseTime;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    time = { id: 'time', label: 'TDR', charts: [], fault: { field: error.field, reason: error.reason } };
  }
  return {
    pages: [...frequencyPages(network, port, pairs, comparison?.simulated), time],
    ports,
    port,
    mode,
    pairs: pairsText(pairs),
    riseTime,
    summary: summaryOf(data),
    verdicts: Object.values(verdictsOn(data, control)) as Verdict[],
    differences: comparison ? differenceReadings(comparison, port) : [],
    warnings: [...warnings, ...(comparison?.warnings ?? [])],
  };
}

/** A line or a component in the time domain. A line's signals are paired in their order. */
export function designView(design: DesignFile, choices: NetworkChoices, control: Control): NetworkView {
  const simulation = designSimulation(design, control);
  const { signals = [], references } = simulation;
  const ends = ['near', 'far'].flatMap((end) => signals.map((name) => `${name}, ${end} end`));
  const ports = references.map((_, port) => (ends[port] ? `${port + 1}: ${ends[port]}` : String(port + 1)));
  const port = choices.port !== undefined && choices.port < ports.length ? choices.port : 0;
  const pairCount = signals.length % 2 === 0 ? signals.length : 0;
  const pairs = Array.from({ length: pairCount }, (_, k): PortPair => [2 * k, 2 * k + 1]);
  const mode = pairCount > 0 ? (choices.mode ?? 'single') : undefined;
  const options = { port, pairs, mode: mode ?? 'single', riseTime: riseTimeOf(choices) };
  const response = designTimeDomain(design, options, control, simulation);
  return {
    pages: [timePage(response)],
    ports,
    port,
    mode,
    pairs: pairsText(pairs),
    riseTime: response.riseTime,
    summary: '',
    verdicts: [],
    differences: [],
    warnings: [],
  };
}
