import { LIGHT_SPEED } from '../../constants';
import type { Wave } from '../../networks/two-port';
import type { Control } from '../../control';
import { writeQuantity } from '../../components/wording';
import type { ComponentLine } from '../../design/component/resolve';
import { resolveLine } from '../../design/resolve';
import type { LengthUnit } from '../../design/resolved';
import { metresPer } from '../../design/units';
import { InputError } from '../../errors';
import { analyzeSection } from '../../lines/analyze';
import { lineModel } from '../../lines/frequency/model';
import type { Band, LineModel } from '../../lines/frequency/types';
import { modesOf } from '../../lines/network/modes';
import type { LineAnalysis } from '../../lines/results';
import type { CrossSection } from '../../lines/section';
import { withParameters, type ParameterValues } from '../solve-design';
import { OutOfReachError, synthesize } from '../synthesis';
import { rounded } from '../../components/attempt';
import { closedFormOf } from './closed-forms';
import type { Section } from './result';
import { DIGITS, type Limits, type Piece, type Range, type SizedLine, type Sizes } from '../../components/sized-line';
import { Board, type Dispersion } from '../../components/printed/board';
import { stackOf } from '../../components/printed/stack';
import { spaced } from '../../lines/network/sweep';
import { piecewiseLinear } from '../../numerics/interpolation';

const TOLERANCE = 5e-5;
/** How far a parameter may go from its value where its file declares no range. */
const UNDECLARED_REACH = 30;
const DISPERSION_POINTS = 33;
const MOST_KEPT = 2000;
/** A model holds its meshes, so few are kept. */
const MOST_MODELS = 16;

/** The recent solutions of one line. */
class Solutions {
  readonly known = new Map<string, unknown>();
  readonly strips = new Map<string, unknown>();
  readonly models = new Map<string, LineModel>();
}

/** Sizes and solves a line for one design. */
export class LineSolver implements SizedLine {
  /** The limits of each model that this design has asked for. */
  private readonly limits = new Map<string, Band & Pick<LineModel, 'warnings'>>();
  readonly metres: number;
  readonly drawn: Sizes;

  constructor(
    readonly line: ComponentLine,
    readonly unit: LengthUnit,
    readonly control: Control = {},
    private readonly kept: Solutions = new Solutions(),
  ) {
    this.metres = metresPer[line.resolved.unit];
    this.drawn = line.vary.map((name) => line.resolved.parameters.find((found) => found.name === name)?.value ?? NaN);
  }

  /** For another design on the same line. It shares this one's solutions, and none of its warnings. */
  another(control: Control = this.control): LineSolver {
    return new LineSolver(this.line, this.unit, control, this.kept);
  }

  /**
   * The limits of the models that were asked for. Of those that differ only in figures, the lowest stands.
   *
   * @param band Only the models over this band count, if there are any.
   */
  warnings(band?: Band): string[] {
    const all = [...this.limits.values()];
    const overBand = all.filter(({ from, to }) => from === band?.from && to === band.to);
    const warnings = (overBand.length > 0 ? overBand : all).flatMap((model) => model.warnings);
    const earliest = new Map(
      warnings.sort((a, b) => b.above - a.above).map(({ text }) => [text.replace(/[\d.]+ ?[kMGT]?/g, ''), text]),
    );
    return [...earliest.values()];
  }

  private remembered<Value>(key: unknown[], compute: () => Value): Value {
    const id = JSON.stringify(key);
    if (!this.kept.known.has(id)) {
      this.control.checkpoint?.();
      if (this.kept.known.size > MOST_KEPT) this.kept.known.clear();
      this.kept.known.set(id, compute());
    }
    return this.kept.known.get(id) as Value;
  }

  parameters(sizes: Sizes): ParameterValues {
    return Object.fromEntries(this.line.vary.map((name, i) => [name, sizes[i]]));
  }

  describe(sizes: Sizes): string {
    return this.line.vary
      .map((name, i) => `${name} = ${writeQuantity(sizes[i] * this.metres, 'length', this.unit, 4)}`)
      .join(' and ');
  }

  tidy(length: number, digits: number = DIGITS): number {
    return rounded(length / metresPer[this.unit], digits) * metresPer[this.unit];
  }

  get whyNotPrinted(): string | undefined {
    const stack = stackOf(this.line.resolved.section);
    return typeof stack === 'string' ? stack : undefined;
  }

  board(band: Band, impedance: number): Board {
    const plain = stackOf(this.line.resolved.section);
    if (typeof plain === 'string')
      throw new InputError('component.line', `must be a plain microstrip or stripline, but ${plain}`);
    const sizes = this.drawn.length === 1 ? this.size([impedance]).sizes : this.drawn;
    const model = this.model(sizes, band);
    const index = Math.sqrt(model.analysis.modes[0].epsEff.value);
    const frequencies = spaced(band.from, band.to, DISPERSION_POINTS, 'log');
    const waves = frequencies.map((frequency) => modesOf(model.at(frequency))[0]);
    const loss = piecewiseLinear(
      frequencies,
      waves.map(({ gamma }) => gamma.re / index),
    );
    const slowing = piecewiseLinear(
      frequencies,
      waves.map(({ epsEff }) => Math.sqrt(epsEff) / index),
    );
    const dispersion: Dispersion = (frequency) => {
      const within = Math.min(band.to, Math.max(band.from, frequency));
      return { loss: loss(within), slowing: slowing(within) };
    };
    // The planar solver's metal is smooth, so roughness enters as the conductivity that loses as much.
    const { conductorLoss, roughnessLoss } = modesOf(model.at((band.from + band.to) / 2))[0];
    const sigma =
      roughnessLoss > 0 ? rounded(plain.metal.sigma / (1 + roughnessLoss / conductorLoss) ** 2, 3) : plain.metal.sigma;
    const stack = { ...plain, metal: { ...plain.metal, sigma } };
    return new Board(stack, dispersion, () => this.control.checkpoint?.(), undefined, this.kept.strips);
  }

  section(sizes: Sizes): CrossSection {
    return this.remembered(
      ['section', sizes],
      () => resolveLine(withParameters(this.line.file, this.parameters(sizes))).section,
    );
  }

  analysis(sizes: Sizes): LineAnalysis {
    const { checkpoint } = this.control;
    return this.remembered(['static', sizes], () =>
      analyzeSection(this.section(sizes), { tolerance: TOLERANCE, checkpoint }),
    );
  }

  model(sizes: Sizes, { from, to }: Band): LineModel {
    const { checkpoint } = this.control;
    const id = JSON.stringify([sizes, from, to]);
    const model = this.kept.models.get(id) ?? lineModel(this.section(sizes), { from, to }, { checkpoint });
    // The map's order is that of use, so its first entry is the one to forget.
    this.kept.models.delete(id);
    this.kept.models.set(id, model);
    if (this.kept.models.size > MOST_MODELS) this.kept.models.delete([...this.kept.models.keys()][0]);
    this.limits.set(id, { from, to, warnings: model.warnings });
    return model;
  }

  waves(sizes: Sizes, band: Band): (frequency: number) => Wave[] {
    const model = this.model(sizes, band);
    const solved = new Map<number, Wave[]>();
    return (frequency) => {
      const waves = solved.get(frequency) ?? modesOf(model.at(frequency), sizes.length === 2);
      solved.set(frequency, waves);
      return waves;
    };
  }

  ranges({ minWidth, maxWidth, minGap, maxGap }: Limits): Range[] {
    return this.line.vary.map((name, i): Range => {
      const { value = 0, min = 0, max } = this.line.resolved.parameters.find((found) => found.name === name) ?? {};
      const given = (i === 0 ? [minWidth, maxWidth] : [minGap, maxGap]).map(
        (limit) => limit && rounded(limit / this.metres, 12),
      );
      const least = given[0] ?? (min > 0 ? Math.min(min, value) : value / UNDECLARED_REACH);
      const most = given[1] ?? Math.max(value, max ?? value * UNDECLARED_REACH);
      if (least > 0 && least < most) return [least, most];
      if (!(least > 0)) throw new InputError('component.vary', `${name} must be more than 0 to be sized`);
      const key = `${given[0] === undefined ? 'max' : 'min'}${i === 0 ? 'Width' : 'Gap'}`;
      const [low, high] = [least, most].map((size) => writeQuantity(size * this.metres, 'length', this.unit));
      throw new InputError(`component.${key}`, `leaves no room for ${name}, which would run from ${low} to ${high}`);
    });
  }

  size(impedances: readonly number[], ranges?: readonly Range[]): { sizes: number[]; reached: boolean } {
    return this.remembered(['size', impedances, ranges], () => {
      const { file, vary } = this.line;
      const targets: Record<string, number> =
        impedances.length === 1 ? { z0: impedances[0] } : { 'even.z0': impedances[0], 'odd.z0': impedances[1] };
      const variables = vary.map((name, i) => ({ name, min: ranges?.[i][0], max: ranges?.[i][1] }));
      const start = withParameters(file, this.closedFormStart(impedances));
      const read = (values: ParameterValues): number[] => vary.map((name) => rounded(values[name], DIGITS));
      try {
        const { parameters } = synthesize(start, {
          targets,
          vary: variables,
          tolerance: TOLERANCE,
          checkpoint: this.control.checkpoint,
        });
        return { sizes: read(parameters), reached: true };
      } catch (error) {
        if (error instanceof OutOfReachError) return { sizes: read(error.nearest.parameters), reached: false };
        throw error;
      }
    });
  }

  /** Where the varied parameters are the very sizes of a closed form, it gives them their first values. */
  private closedFormStart(impedances: readonly number[]): ParameterValues {
    const form = closedFormOf(this.line.resolved.section);
    const values = this.drawn.map((size) => size * this.metres);
    if (!form || !values.every((value, i) => Math.abs(value / form.sizes[i] - 1) < 1e-9)) return {};
    const sizes = form.sizesFor(impedances).map((size) => size / this.metres);
    return sizes.every((size) => size > 0 && size < Infinity) ? this.parameters(sizes) : {};
  }

  sections(pieces: readonly Piece[], frequency: number): Section[] {
    let end = 0;
    return pieces.map(({ impedance, sizes, length, wave }) => {
      const start = end;
      end += length;
      return {
        impedance,
        parameters: this.parameters(sizes),
        start,
        length,
        z0: wave.z0.re,
        epsEff: ((wave.gamma.im * LIGHT_SPEED) / (2 * Math.PI * frequency)) ** 2,
        degrees: (wave.gamma.im * length * 180) / Math.PI,
      };
    });
  }
}
