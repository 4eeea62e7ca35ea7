import { arrayFactor, type LinearArray } from '../../networks/arrays';
import type { ComponentResult, Mask, Response, Trace } from '../../studies/components/result';
import type { ChartAxis, ChartBound, ChartSeries, ChartSpec } from '../charts/spec';

export interface NamedChart {
  readonly id: string;
  readonly label: string;
  readonly spec: ChartSpec;
}

const FREQUENCY = { label: 'Frequency', unit: 'Hz', prefixed: true } as const;
/** dB by which an equal-ripple design may pass its limit. */
const ROUNDING = 1e-6;

/** An ideal coupler's match and isolation are perfect, and leave nothing to draw. */
const isDrawn = (values: readonly number[]): boolean => values.some((value) => value > -200);

function seriesOf({ line, basis }: ComponentResult, response: Response, shown: readonly Trace[]): ChartSeries[] {
  const { frequencies: x, traces, isIdealCircuit } = response;
  const isSame = isIdealCircuit && basis !== 'full-wave';
  return shown.flatMap((trace): ChartSeries[] => {
    const { name, ideal, real } = trace;
    const colour = traces.indexOf(trace);
    const idealSeries = line
      ? { name: `${name} ${isIdealCircuit ? 'circuit' : 'ideal'}`, x, y: ideal, colour, dashed: true, isDetail: true }
      : { name, x, y: ideal, colour };
    return [...(real ? [{ name, x, y: real, colour }] : []), ...(isDrawn(ideal) && !isSame ? [idealSeries] : [])];
  });
}

/** Whether the design keeps to one side of a mask. A refused design has no verdict. */
function keepsTo(result: ComponentResult, mask: Mask, sense: ChartBound['sense'], limit: number): boolean | undefined {
  const { met, checks = [], response } = result;
  const trace = response?.traces.find(({ name }) => name === mask.trace);
  if (met) return true;
  if (!response || !trace || checks.length === 0) return undefined;
  const isInBand = (frequency: number): boolean => frequency >= mask.from && frequency <= mask.to;
  const sign = sense === 'atMost' ? 1 : -1;
  const crosses = (trace.real ?? trace.ideal).some(
    (value, k) => isInBand(response.frequencies[k]) && sign * (value - limit) > ROUNDING,
  );
  // The checks also search between the plotted points.
  return !crosses && !checks.some((check) => !check.met && check.limit === -limit && isInBand(check.at ?? NaN));
}

function boundsOf(result: ComponentResult, masks: readonly Mask[]): ChartBound[] {
  return masks.flatMap((mask) =>
    (['atMost', 'atLeast'] as const).flatMap((sense): ChartBound[] => {
      const y = mask[sense];
      if (y === undefined) return [];
      const label = `${mask.trace} ${sense === 'atMost' ? '≤' : '≥'} ${level(y)}`;
      return [{ x: [mask.from, mask.to], y, sense, label, met: keepsTo(result, mask, sense, y) }];
    }),
  );
}

/** Phase and group delay of what passes through. A coupler's isolated port is left out. */
function phaseCharts({ frequencies, traces }: Response, x: ChartAxis): NamedChart[] {
  const chart = (id: string, key: 'phase' | 'groupDelay', y: ChartAxis): NamedChart[] => {
    const series = traces.slice(0, 3).flatMap((trace, colour): ChartSeries[] => {
      const values = trace[key];
      return values ? [{ name: trace.name, x: frequencies, y: values, colour }] : [];
    });
    return series.length > 0 ? [{ id, label: y.label, spec: { x, y, series, legend: true } }] : [];
  };
  return [
    ...chart('phase', 'phase', { label: 'Phase', unit: '°', min: -180, max: 180 }),
    ...chart('group-delay', 'groupDelay', { label: 'Group delay', unit: 's', prefixed: true }),
  ];
}

const level = (decibels: number): string => `${String(Number(decibels.toPrecision(6))).replace('-', '−')} dB`;

function responseCharts(result: ComponentResult, response: Response): NamedChart[] {
  const { masks = [], references = [], corners = [] } = result;
  const { frequencies, spacing, traces, reflection } = response;
  const x = { ...FREQUENCY, scale: spacing, min: frequencies[0], max: frequencies[frequencies.length - 1] };
  const peaks = traces.map(({ ideal, real = ideal }) => Math.max(-100, Math.max(...real)) + 10);
  const deepest = Math.min(-20, ...peaks, ...masks.map(({ atLeast = 0, atMost = 0 }) => Math.min(atLeast, atMost)));
  const y = {
    label: 'Magnitude',
    unit: 'dB',
    min: 10 * Math.floor(deepest / 10 - (traces.length > 2 ? 3 : 2)),
    max: 0,
  };
  const series = seriesOf(result, response, traces);
  const charts: NamedChart[] = [
    { id: 'response', label: 'Response', spec: { x, y, series, bounds: boundsOf(result, masks) } },
  ];

  // A limit of a fraction of a dB cannot be seen on that scale.
  const tight = masks.find(({ atLeast }) => atLeast !== undefined);
  if (tight?.atLeast !== undefined) {
    const { from, to, atLeast, atMost, trace } = tight;
    const [height, margin] = [(atMost ?? 0) - atLeast, 0.15 * (to - from)];
    const spec = {
      x: { ...FREQUENCY, min: Math.max(x.min, from - margin), max: Math.min(x.max, to + margin) },
      y: { ...y, min: atLeast - height / 2, max: atMost === undefined ? 0 : atMost + height / 2 },
      series: seriesOf(
        result,
        response,
        traces.filter(({ name }) => name === trace),
      ),
      bounds: boundsOf(result, [tight]),
      legend: true,
    };
    charts.push({ id: 'detail', label: traces.length > 2 ? 'Coupling' : 'Pass band', spec });
  }
  if (corners.length > 0) {
    const shown = traces.filter(({ name }) => masks.some(({ trace }) => trace === name));
    const spread = shown.flatMap((trace): ChartSeries[] => {
      const colour = traces.indexOf(trace);
      const moved = corners.map(({ label, traces: levels }) => ({
        name: `${trace.name}, ${label}`,
        family: `${trace.name} at the corners`,
        x: frequencies,
        y: levels[colour],
        colour,
        dashed: true,
        isDetail: true,
      }));
      return [{ name: trace.name, x: frequencies, y: trace.real ?? trace.ideal, colour }, ...moved];
    });
    charts.push({ id: 'corners', label: 'Corners', spec: { x, y, series: spread, bounds: boundsOf(result, masks) } });
  }
  if (reflection) {
    const s11 = {
      name: 'S11',
      x: reflection.map(({ re }) => re),
      y: reflection.map(({ im }) => im),
      parameter: frequencies,
    };
    const marks = masks.length > 0 ? masks.flatMap(({ from, to }) => [from, to]) : undefined;
    charts.push({
      id: 'smith',
      label: 'Smith',
      spec: { kind: 'smith', reference: references[0], parameter: FREQUENCY, series: [s11], marks },
    });
  }
  return [...charts, ...phaseCharts(response, x)];
}

/** The level of an array's side lobes in dB, as specified, and the lowest level worth drawing. */
export function patternLevels({ checks = [] }: ComponentResult): { limit: number; floor: number } {
  const limit = -(checks.find(({ key }) => key === 'sideLobes')?.limit ?? 20);
  return { limit, floor: 10 * Math.floor(limit / 10 - 2) };
}

/** The pattern in dB at an angle from broadside in degrees. */
export function patternAt(array: LinearArray, degrees: number, floor: number): number {
  return Math.max(floor, 20 * Math.log10(Math.abs(arrayFactor(array, Math.sin((degrees * Math.PI) / 180)))));
}

function patternCharts(result: ComponentResult, array: LinearArray): NamedChart[] {
  const { limit, floor } = patternLevels(result);
  const perDegree = Math.max(4, Math.ceil((array.currents.length * array.spacing) / 4));
  const curve = (reach: number): ChartSeries => {
    const x = Array.from({ length: 2 * reach * perDegree + 1 }, (_, i) => i / perDegree - reach);
    return { name: 'Pattern', x, y: x.map((degrees) => patternAt(array, degrees, floor)) };
  };
  const radius = { label: 'Array factor', unit: 'dB', min: floor, max: 0 };
  const isMet = result.checks?.find(({ key }) => key === 'sideLobes')?.met ?? true;
  const round = curve(180);
  const ring = {
    name: 'Side-lobe limit',
    x: round.x,
    y: Array.from(round.x, () => limit),
    dashed: true,
    colour: isMet ? 2 : 1,
    isDetail: true,
  };
  const x = { label: 'Angle from broadside', unit: '°', min: -90, max: 90 };
  return [
    { id: 'polar', label: 'Polar', spec: { kind: 'polar', zero: 'top', radius, parameter: x, series: [round, ring] } },
    {
      id: 'cut',
      label: 'Rectangular',
      spec: {
        x,
        y: radius,
        series: [curve(90)],
        limits: [{ axis: 'y', value: limit, label: `Side lobes ≤ ${level(limit)}`, tone: isMet ? 'good' : 'bad' }],
      },
    },
  ];
}

/** The charts of a component, the main one first, with the specification drawn on them. */
export function componentCharts(result: ComponentResult): NamedChart[] {
  if (result.array) return patternCharts(result, result.array);
  return result.response ? responseCharts(result, result.response) : [];
}
