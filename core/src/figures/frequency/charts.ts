import type { LossyMode } from '../../lines/network/modes';
import type { LineResponse } from '../../lines/network/response';
import { pairAtFrequency } from '../../lines/network/pair';
import { crosstalk, mixedMode, type Network } from '../../lines/network/scattering';
import type { Spacing } from '../../lines/network/sweep';
import { decibels, type Complex } from '../../numerics/complex';
import type { ComplexMatrix } from '../../numerics/complex-matrix';
import type { UnitSystem } from '../../quantities/measures';
import { quantityOf } from '../../quantities/quantities';
import type { CartesianChart, ChartAxis, ChartSeries, ChartSpec, SmithChart } from '../charts/spec';
import { CONSTANT_KEYS, definitionsDiffer, entryName, upperEntries } from './figures';
import { modeTitle, shownModes } from './mode-order';
import { groupDelays, unwrappedPhase } from './phase';

type Trace = readonly [name: string, entry: (s: ComplexMatrix) => Complex];

const FREQUENCY = { label: 'Frequency', unit: 'Hz', prefixed: true } as const;
/** Under this, in dB, a curve shows only nulls and rounding. */
const FLOOR = -80;
/** More curves than this cannot be told apart. */
const MOST_CURVES = 8;

const LOSS_CURVES = {
  Total: 'loss',
  Conductor: 'conductorLoss',
  Roughness: 'roughnessLoss',
  Dielectric: 'dielectricLoss',
} as const;

const traceOf = (name: string, i: number, j: number): Trace => [name, (s) => s[i][j]];
const MIXED_TRANSMISSIONS = [traceOf('Sdd21', 1, 0), traceOf('Scc21', 3, 2)];
const inMixedMode = (network: Network): Network => ({ ...network, matrices: network.matrices.map(mixedMode) });
/** Rounding leaves a lossless line a reactance of about 1e-15 Ω. */
const reactanceOf = ({ z0 }: LossyMode): number => Math.round(1e9 * z0.im) / 1e9;

/** Charts of a line's response, for the window and for reports. A pair's differential mode comes first in each. */
export class ResponseCharts {
  private readonly names: readonly string[];
  /** At each frequency. */
  private readonly modes: readonly (readonly LossyMode[])[];

  constructor(
    private readonly response: LineResponse,
    private readonly spacing: Spacing,
    private readonly system: UnitSystem = 'metric',
  ) {
    this.names = response.analysis.conductors;
    const { modes } = response.points[0];
    const order = shownModes(modes).map((mode) => modes.indexOf(mode));
    this.modes = response.points.map((point) => order.map((k) => point.modes[k]));
  }

  /** One chart with its split for each of a pair's modes; for more signals, the totals and the slowest mode's split. */
  loss(): ChartSpec[] {
    const { unit, scale } = quantityOf('loss', this.system);
    const axis = { label: 'Loss', unit, min: 0 };
    const [modes] = this.modes;
    const split = modes.slice(0, modes.length > 2 ? 1 : 2).map((mode, k) => {
      const parts = Object.entries(LOSS_CURVES).filter(
        ([, key]) => key !== 'roughnessLoss' || this.modes.some((all) => all[k][key] > 0),
      );
      const series = parts.map(([part, key]) => {
        const name = key === 'loss' && modes.length > 1 ? `${part}, ${mode.name}` : part;
        return { ...this.curve(name, (i) => scale * this.modes[i][k][key]), isDetail: key !== 'loss' };
      });
      return this.chart(`loss ${k}`, modes.length > 1 ? `Loss, ${modeTitle(mode)}` : 'Loss', axis, series);
    });
    if (modes.length <= 2) return split;
    return [this.modal('modal loss', 'Loss of each mode', axis, ({ loss }) => scale * loss), ...split];
  }

  /** The impedance first, and the effective permittivity third. */
  wave(): ChartSpec[] {
    const delay = quantityOf('delay', this.system);
    const speeds = [
      this.modal('epsEff', 'Effective permittivity', { label: 'εeff' }, ({ epsEff }) => epsEff),
      this.modal('delay', 'Phase delay', { label: 'Delay', unit: delay.unit }, (mode) => delay.scale * mode.delay),
    ];
    if (!this.response.symmetric) {
      const [zDiff, zCommon, skew] = this.names.length === 2 ? this.unequalPair() : [];
      if (zDiff) return [zDiff, zCommon, ...speeds, skew];
      return [
        this.modal('impedance', 'Real part of Z0', { label: 'Re Z0', unit: 'Ω' }, ({ z0 }) => z0.re),
        this.modal('reactance', 'Imaginary part of Z0', { label: 'Im Z0', unit: 'Ω' }, reactanceOf),
        ...speeds,
        ...this.definitions(),
      ];
    }
    const differential = (part: (mode: LossyMode) => number): ChartSeries =>
      this.curve('Zdiff', (i) => 2 * part(this.modes[i][0]));
    const common = (part: (mode: LossyMode) => number): ChartSeries => ({
      ...this.curve('Zcommon', (i) => part(this.modes[i][1]) / 2),
      colour: 1,
    });
    const resistanceOf = ({ z0 }: LossyMode): number => z0.re;
    return [
      this.chart('differential', 'Differential impedance', { label: 'Re Zdiff', unit: 'Ω' }, [
        differential(resistanceOf),
      ]),
      this.chart('common', 'Common-mode impedance', { label: 'Re Zcommon', unit: 'Ω' }, [common(resistanceOf)]),
      ...speeds,
      this.chart('pair reactance', 'Imaginary parts', { label: 'Im Z', unit: 'Ω' }, [
        differential(reactanceOf),
        common(reactanceOf),
      ]),
      ...this.definitions(),
    ];
  }

  /** The first mode's impedance by each definition, where they differ. */
  private definitions(): ChartSpec[] {
    if (!this.modes.some(definitionsDiffer)) return [];
    const [modes] = this.modes;
    const title = `Z0 by each definition${modes.length > 1 ? `, ${modeTitle(modes[0])}` : ''}`;
    const series = [
      this.curve('Power-current', (i) => this.modes[i][0].z0.re),
      this.curve('Power-voltage', (i) => this.modes[i][0].z0PowerVoltage),
      this.curve('Voltage-current', (i) => this.modes[i][0].z0VoltageCurrent),
    ];
    return [this.chart('definitions', title, { label: 'Re Z0', unit: 'Ω' }, series)];
  }

  /** Zdiff, Zcommon and skew, which do not follow from either mode alone. */
  private unequalPair(): ChartSpec[] {
    const pairs = this.response.points.map(pairAtFrequency);
    const { unit, scale } = quantityOf('skew', this.system);
    const zDiff = this.curve('Zdiff', (i) => pairs[i].zDiff);
    const zCommon = { ...this.curve('Zcommon', (i) => pairs[i].zCommon), colour: 1 };
    return [
      this.chart('differential', 'Differential impedance', { label: 'Re Zdiff', unit: 'Ω' }, [zDiff]),
      this.chart('common', 'Common-mode impedance', { label: 'Re Zcommon', unit: 'Ω' }, [zCommon]),
      this.chart('skew', 'Skew', { label: 'Skew', unit }, [this.curve('Skew', (i) => scale * pairs[i].skew)]),
    ];
  }

  constants(): ChartSpec[] {
    const entries = upperEntries(this.names.length).filter(([i, j]) => i === j || this.names.length === 2);
    return CONSTANT_KEYS.map((key) => {
      const { label, unit, scale } = quantityOf(key, this.system);
      const series = entries.map(([i, j]) =>
        this.curve(entryName(this.names, i, j), (k) => scale * this.response.points[k][key][i][j]),
      );
      return this.chart(key, label, { label: key, unit }, series);
    });
  }

  /** Transmission and reflection of each signal, with the others matched, and the Smith chart. */
  scattering(): ChartSpec[] {
    const { network } = this.response;
    const reflections = this.driven().map((i) => this.singleEnded(i, i));
    return [
      this.levels('transmission', 'Transmission', this.transmissions()),
      this.levels('reflection', 'Reflection', reflections),
      this.smith('smith', reflections, network),
    ];
  }

  /** For two signals. */
  mixedMode(): ChartSpec[] {
    const network = inMixedMode(this.response.network);
    const ohms = `${2 * network.reference} Ω and ${network.reference / 2} Ω`;
    const reflections = [traceOf('Sdd11', 0, 0), traceOf('Scc11', 2, 2)];
    const conversions = [traceOf('Scd21', 3, 0), traceOf('Scd11', 2, 0)];
    return [
      this.levels('mixed transmission', 'Mixed-mode transmission', MIXED_TRANSMISSIONS, network),
      this.levels('mixed reflection', `Reflection in ${ohms}`, reflections, network),
      this.smith('mixed smith', reflections.slice(0, 1), { ...network, reference: 2 * network.reference }),
      ...(this.response.symmetric ? [] : [this.levels('conversion', 'Mode conversion', conversions, network)]),
    ];
  }

  /**
   * Phase and group delay from one end to the other; for a pair, of its differential and common waves.
   *
   * @param beside The same line at frequencies just beside those of the sweep.
   */
  phase(beside: Network): ChartSpec[] {
    const isPair = this.names.length === 2;
    const [network, next] = [this.response.network, beside].map((one) => (isPair ? inMixedMode(one) : one));
    const traces = isPair ? MIXED_TRANSMISSIONS : this.transmissions();
    const matchedPhase = (trace: number): number[] =>
      this.modes.map((modes) => {
        const carrying = isPair ? [modes[trace]] : modes;
        const beta = carrying.reduce((sum, { gamma }) => sum + gamma.im, 0) / carrying.length;
        return (-180 * beta * this.response.length) / Math.PI;
      });
    const x = network.frequencies;
    const phases = traces.map(([name, entry], k) => ({ name, x, y: unwrappedPhase(network, entry, matchedPhase(k)) }));
    const delays = traces.map(([name, entry]) => ({ name, x, y: groupDelays(network, next, entry) }));
    return [
      this.chart('phase', 'Unwrapped phase', { label: 'Phase', unit: '°' }, phases),
      this.chart('group delay', 'Group delay', { label: 'Group delay', unit: 's', prefixed: true }, delays),
    ].map((chart) => ({ ...chart, legend: true }));
  }

  crosstalk(aggressor: number): ChartSpec[] {
    return (['near', 'far'] as const).map((end) => {
      const traces = this.names
        .map((name, victim) => ({ name, victim }))
        .filter(({ victim }) => victim !== aggressor)
        .sort((a, b) => Math.abs(a.victim - aggressor) - Math.abs(b.victim - aggressor))
        .map(({ name, victim }): Trace => [`on ${name}`, (s) => crosstalk(s, aggressor, victim)[end]]);
      const title = `${end === 'near' ? 'Near' : 'Far'}-end crosstalk from ${this.names[aggressor]}`;
      return this.levels(`${end} crosstalk`, title, traces);
    });
  }

  /** The signals whose waves differ. */
  private driven(): number[] {
    return [...this.names.keys()].slice(0, this.response.symmetric ? 1 : MOST_CURVES);
  }

  private singleEnded(i: number, j: number): Trace {
    return traceOf(`S${[i + 1, j + 1].join(this.names.length > 4 ? ',' : '')}`, i, j);
  }

  private transmissions(): Trace[] {
    return this.driven().map((i) => this.singleEnded(this.names.length + i, i));
  }

  private curve(name: string, value: (point: number) => number): ChartSeries {
    const x = this.response.network.frequencies;
    return { name, x, y: x.map((_, point) => value(point)) };
  }

  private modal(id: string, title: string, axis: ChartAxis, value: (mode: LossyMode) => number): ChartSpec {
    const [modes] = this.modes;
    // Of many modes, the slowest, the fastest and some between.
    const count = Math.min(modes.length, MOST_CURVES);
    const series = Array.from({ length: count }, (_, curve) => {
      const k = Math.round((curve * (modes.length - 1)) / Math.max(1, count - 1));
      return this.curve(modes.length > 1 ? modes[k].name : axis.label, (i) => value(this.modes[i][k]));
    });
    return this.chart(id, title, axis, series);
  }

  private levels(
    id: string,
    title: string,
    traces: readonly Trace[],
    { matrices }: Network = this.response.network,
  ): ChartSpec {
    const series = traces.map(([name, entry]) => this.curve(name, (k) => decibels(entry(matrices[k]))));
    const [least, most] = [Math.min, Math.max].map((pick) =>
      pick(...series.map(({ y }) => Array.from(y).reduce((a, b) => pick(a, b)))),
    );
    const ends = least < FLOOR ? { min: FLOOR, ...(most < FLOOR && { max: 0 }) } : {};
    return { ...this.chart(id, title, { label: 'Magnitude', unit: 'dB', ...ends }, series), legend: true };
  }

  private smith(id: string, traces: readonly Trace[], { frequencies, matrices, reference }: Network): SmithChart {
    const series = traces.map(([name, entry]) => {
      const values = matrices.map(entry);
      return { name, x: values.map(({ re }) => re), y: values.map(({ im }) => im), parameter: frequencies };
    });
    return { id, kind: 'smith', title: `Smith chart, ${reference} Ω`, reference, parameter: FREQUENCY, series };
  }

  private chart(id: string, title: string, y: ChartAxis, series: readonly ChartSeries[]): CartesianChart {
    const { cutoff, surfaceWaveLimit, network } = this.response;
    const limit = cutoff ?? surfaceWaveLimit;
    const label = cutoff === null ? 'Surface waves' : 'Higher modes';
    return {
      id,
      title,
      x: { ...FREQUENCY, scale: this.spacing },
      y,
      series: series
        .slice(0, MOST_CURVES)
        .map((curve) => (network.frequencies.length > 1 ? curve : { ...curve, kind: 'scatter' })),
      masks: limit === null ? [] : [{ x: [limit, Infinity], tone: 'warning', label }],
    };
  }
}
