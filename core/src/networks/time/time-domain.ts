import { InputError } from '../../errors';
import { hertzText } from '../../expressions/hertz-text';
import { inMixedMode, singleEnded, type PortPair } from '../sampled/mixed-mode';
import { isOneWay, parameterOf, type PortMode, type SampledNetwork } from '../sampled/network';
import { throughsOf, usualPairs, type Through } from '../sampled/topology';
import { hamming, RISE_TIME_BANDWIDTH, StepTransform } from './step';

/** Where a step is sent in. Every other port is matched. */
export interface Drive {
  /** A single-ended port, from 0; for a mode, either port of the pair. The first by default. */
  readonly port?: number;
  /** By default single, but differential for a pair in mixed-mode data. */
  readonly mode?: PortMode['kind'];
  /** By default they are found from the data. */
  readonly pairs?: readonly PortPair[];
}

export interface TimeOptions extends Drive {
  /** From 10 to 90 %, s. By default the fastest that the band allows. */
  readonly riseTime?: number;
}

/** What leaves another port, in volts for each volt of the incident step. */
export interface Arrival {
  readonly port: string;
  /** The far end of the driven line, an end of another line, or a port of a network that is no set of lines. */
  readonly path: 'through' | 'near' | 'far' | 'other';
  readonly volts: Float64Array;
}

export interface TimeDomain {
  /** Seconds after the middle of the incident edge. For a reflection that is the round trip. */
  readonly time: Float64Array;
  /** The impedance that the reflection shows, Ω. */
  readonly z: Float64Array;
  readonly reflection: Float64Array;
  readonly arrivals: readonly Arrival[];
  readonly port: string;
  readonly mode: PortMode['kind'];
  /** Of the driven port or mode, Ω. */
  readonly reference: number;
  readonly riseTime: number;
  /** After this time little more happens, s. */
  readonly settledBy: number;
  readonly warnings: readonly string[];
}

const LEAST_POINTS = 4;
/** An open circuit reflects all, or with noise a little more. Its impedance is shown as this many references. */
const OPEN = 1000;
/** As shares of the step: an echo that is worth showing, and one that an analyser's noise cannot explain. */
const [FAINT_ECHO, PLAIN_ECHO] = [0.003, 0.01];

export function secondsText(seconds: number): string {
  const [size, unit] = seconds < 0.9995e-9 ? [1e-12, 'ps'] : seconds < 0.9995e-6 ? [1e-9, 'ns'] : [1e-6, 'µs'];
  return `${Number((seconds / size).toPrecision(3))} ${unit}`;
}

/** Why a sweep has no step response, if it has none. */
function timeDomainObstacle(frequencies: Float64Array): string | undefined {
  const [first, last] = [frequencies[0], frequencies[frequencies.length - 1]];
  if (frequencies.length < LEAST_POINTS) return `a step response needs at least ${LEAST_POINTS} frequencies`;
  if (first <= last / 4) return undefined;
  return `a step response needs data from near 0 Hz, and these run from ${hertzText(first, 3)} to ${hertzText(last, 3)}`;
}

export function checkRiseTime(riseTime: number): void {
  if (!(riseTime >= 1e-13 && riseTime <= 1e-3))
    throw new InputError('riseTime', 'must be from 0.1 ps to 1 ms, as in 35 ps');
}

/** The highest frequency that an edge needs, within what the data have. */
function topOf(frequencies: Float64Array, riseTime: number | undefined, warnings: string[]): number {
  const last = frequencies[frequencies.length - 1];
  if (riseTime === undefined) return last;
  checkRiseTime(riseTime);
  const top = RISE_TIME_BANDWIDTH / riseTime;
  const lowest = Math.max(4 * frequencies[0], frequencies[LEAST_POINTS - 1]);
  if (top < lowest) {
    const slowest = secondsText(RISE_TIME_BANDWIDTH / lowest);
    throw new InputError('riseTime', `the data have too few low frequencies for an edge slower than ${slowest}`);
  }
  if (top > 1.005 * last) {
    const fastest = secondsText(RISE_TIME_BANDWIDTH / last);
    warnings.push(
      `The data end at ${hertzText(last, 3)}, so the rise time is ${fastest}, the fastest that they allow.`,
    );
  }
  return Math.min(top, last);
}

/** The network in the form in which the drive is one port, and that port. */
function drivenForm(given: SampledNetwork, single: SampledNetwork, drive: Drive): [SampledNetwork, number] {
  const { port = 0, pairs = usualPairs(given.modes ? given : single) } = drive;
  if (!(Number.isInteger(port) && port >= 0 && port < single.ports)) {
    throw new InputError('port', `must be from 1 to ${single.ports}`);
  }
  if (port === 1 && isOneWay(single)) throw new InputError('port', 'these data were measured from port 1 only');
  const pair = pairs.find((ports) => ports.includes(port));
  const mode = drive.mode ?? (pair && (given.modes ?? drive.pairs) ? 'differential' : 'single');
  if (mode === 'single') return [single, port];
  if (!pair) throw new InputError('mode', `port ${port + 1} is not one of a pair; say which ports are pairs`);
  return [inMixedMode(single, pairs), mode === 'common' ? Math.max(...pair) : Math.min(...pair)];
}

function pathBetween(from: readonly number[], to: readonly number[], throughs: readonly Through[]): Arrival['path'] {
  const [own, other] = [from, to].map((ports) => throughs.find((ends) => ends.includes(ports[0])));
  if (!own || !other) return 'other';
  if (own.some((end) => to.includes(end))) return 'through';
  return own.indexOf(from[0]) === other.indexOf(to[0]) ? 'near' : 'far';
}

/** The last time at which a response still moves within a few edges, by a fiftieth of its swing and above a floor. */
function lastMovement(time: Float64Array, volts: Float64Array, riseTime: number, floor: number): number {
  const reach = Math.ceil((3 * riseTime) / (time[1] - time[0]));
  const swing = volts.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const least = Math.max(swing / 50, floor);
  const last = volts.findLastIndex((value, k) => k >= reach && Math.abs(value - volts[k - reach]) > least);
  return last < 0 ? 0 : time[last];
}

function samplingWarnings(frequencies: Float64Array, period: number, busyUntil: number): string[] {
  const warnings: string[] = [];
  const first = frequencies[0];
  const widest = frequencies.reduce((most, value, k) => Math.max(most, k > 0 ? value - frequencies[k - 1] : 0), 0);
  if (first * period > 1.5 && busyUntil * first > 1 / 8) {
    const until = secondsText(1 / (8 * first));
    warnings.push(
      `The data start at ${hertzText(first, 3)}. What lies below is estimated, so levels after ${until} are in doubt.`,
    );
  }
  if (busyUntil * widest > 0.6) {
    warnings.push(
      `Steps of ${hertzText(widest, 3)} resolve only ${secondsText(1 / widest)}, and the response has not settled well within that. Late echoes may appear early: use closer frequencies.`,
    );
  }
  return warnings;
}

/** A response that has moved before the edge comes was sampled too coarsely, or is not causal. */
function precursorWarnings(waves: readonly Float64Array[]): string[] {
  const early = Math.max(...waves.map((volts) => Math.abs(volts[0])));
  if (early < PLAIN_ECHO) return [];
  const share = `${Number((100 * early).toPrecision(2))} % of the step shows before it is sent`;
  return [`${share}, so levels are in doubt. The frequencies may be too far apart, or the data not causal.`];
}

/**
 * What a time-domain reflectometer would show: the reflection of a step, and what arrives at the other ports. The edge
 * is that of a Hamming window, whose width is set by the rise time.
 */
export function timeDomainOf(given: SampledNetwork, options: TimeOptions = {}): TimeDomain {
  const { frequencies } = given;
  const obstacle = timeDomainObstacle(frequencies);
  if (obstacle) throw new InputError('', obstacle);
  const warnings: string[] = [];
  const top = topOf(frequencies, options.riseTime, warnings);
  const riseTime = RISE_TIME_BANDWIDTH / top;
  const single = singleEnded(given);
  const [network, driven] = drivenForm(given, single, options);
  const lead = (period: number): number => Math.min(20 / top, period / 5);
  const steps = new StepTransform(frequencies, { top, taper: hamming, density: 32, lead });
  const start = steps.time.findIndex((time) => time >= -3 * riseTime);
  const time = steps.time.slice(start);
  const reference = network.references[driven];
  const voltsAt = (port: number): Float64Array => {
    const voltsPerWave = Math.sqrt(network.references[port] / reference);
    const response = steps.responseOf(parameterOf(network, port, driven));
    return response.subarray(start).map((wave) => wave * voltsPerWave);
  };

  const modeOf = (port: number): PortMode => network.modes?.[port] ?? { kind: 'single', terminals: [port] };
  const { kind: mode, terminals } = modeOf(driven);
  const throughs = throughsOf(single);
  const arrivals = network.portNames.flatMap((name, port): Arrival[] => {
    if (port === driven || ![mode, 'single'].includes(modeOf(port).kind)) return [];
    return [{ port: name, path: pathBetween(terminals, modeOf(port).terminals, throughs), volts: voltsAt(port) }];
  });
  const reflection = voltsAt(driven);
  if (!reflection.every(Number.isFinite)) throw new InputError('', 'these data have no finite step response');
  const z = reflection.map((rho) => reference * (rho < 1 ? Math.min(OPEN, Math.max(0, (1 + rho) / (1 - rho))) : OPEN));

  const waves = [reflection, ...arrivals.map(({ volts }) => volts)];
  const movesUntil = (floor: number): number =>
    Math.max(...waves.map((volts) => lastMovement(time, volts, riseTime, floor)));
  warnings.push(...samplingWarnings(frequencies, steps.period, movesUntil(PLAIN_ECHO)));
  warnings.push(...precursorWarnings(waves));
  // A matched line has no echo, but is seen until its round trip is over.
  const busyUntil = Math.max(movesUntil(FAINT_ECHO), 2 * arrivalTime(time, arrivals));
  const settledBy = Math.min(time[time.length - 1], 1.2 * busyUntil + 5 * riseTime);
  const port = network.portNames[driven];
  return { time, z, reflection, arrivals, port, mode, reference, riseTime, settledBy, warnings };
}

/** When the step at the driven line's far end reaches half of its greatest size, s; or 0 where there is no such end. */
export function arrivalTime(time: Float64Array, arrivals: readonly Arrival[]): number {
  const volts = arrivals.find(({ path }) => path === 'through')?.volts.map(Math.abs);
  if (!volts) return 0;
  const half = volts.reduce((most, value) => Math.max(most, value), 0) / 2;
  const after = volts.findIndex((value) => value > half);
  if (after < 1) return 0;
  const share = (half - volts[after - 1]) / (volts[after] - volts[after - 1]);
  return time[after - 1] + share * (time[after] - time[after - 1]);
}

/** The value of greatest size, with its sign. */
export function peakOf(volts: Float64Array): number {
  return volts.reduce((peak, value) => (Math.abs(value) > Math.abs(peak) ? value : peak), 0);
}

/** A response without what follows a time. */
export function until(response: TimeDomain, end: number): TimeDomain {
  const count = response.time.findLastIndex((time) => time <= end) + 1;
  return {
    ...response,
    time: response.time.slice(0, count),
    z: response.z.slice(0, count),
    reflection: response.reflection.slice(0, count),
    arrivals: response.arrivals.map((arrival) => ({ ...arrival, volts: arrival.volts.slice(0, count) })),
  };
}
