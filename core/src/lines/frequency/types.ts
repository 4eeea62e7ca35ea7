import type { Matrix } from '../../numerics/matrix';
import type { LineAnalysis } from '../results';

/** Frequencies in Hz. */
export interface Band {
  readonly from: number;
  readonly to: number;
}

/** Constants per metre at one frequency, in SI units: Z = R + jωL and Y = G + jωC. None is bracketed. */
export interface LineAtFrequency {
  readonly frequency: number;
  readonly R: Matrix;
  readonly L: Matrix;
  readonly G: Matrix;
  readonly C: Matrix;
  /** The part of R that is due to roughness. */
  readonly roughR: Matrix;
  /** Gives the voltages along the shortest paths to ground from those that carry the power. Absent where they agree. */
  readonly pathVoltage?: Matrix;
  /** A rough figure for an open coplanar line's radiation into its substrate, dB/m. It is no part of R or G. */
  readonly radiationLoss?: number;
}

/** Estimates of the relative numerical error of each matrix, for the pattern in which it is worst. They are not bounds. */
export interface ConstantErrors extends Readonly<Record<'R' | 'L' | 'G' | 'C', number>> {
  /** The solve that adds the most, in words. */
  readonly chiefSource: string;
}

/** Estimates of the absolute numerical error of each entry. */
export type MatrixErrors = Readonly<Record<'R' | 'L' | 'G' | 'C', Matrix>>;

export interface LineWarning {
  /** The frequency from which it applies, Hz. */
  readonly above: number;
  readonly text: string;
}

/** A line over a band. Building it takes the field solves; `at` then costs microseconds. */
export interface LineModel {
  readonly analysis: LineAnalysis;
  readonly band: Band;
  /** The first higher mode of an enclosed line, Hz. */
  readonly cutoff: number | null;
  /** Where a surface wave or plate mode starts to matter on an open line, Hz. */
  readonly surfaceWaveLimit: number | null;
  /** Those that apply somewhere in the band. */
  readonly warnings: readonly LineWarning[];
  /** What is taken for granted about how the line is built. */
  readonly assumptions: readonly string[];
  /** The resistance to direct current, Ω/m. */
  readonly directR: Matrix;
  /** The largest relative error in εeff of the interpolation between full-wave solves, estimated from fresh ones. */
  readonly interpolationError: number;
  /** Valid within the band. R and G are positive semidefinite, L and C positive definite, and all symmetric. */
  at(frequency: number): LineAtFrequency;
  /** The first call takes further field solves, which cost about as much as the model did. */
  errorAt(frequency: number): ConstantErrors;
}

/** The size of the current density in the metal, on small straight triangles, measured from `origin` in metres. */
export interface CurrentPicture {
  readonly origin: readonly [x: number, y: number];
  readonly frequency: number;
  /** The current in each signal, A. */
  readonly currents: number[];
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
  /** |J| at each sample, A/m². */
  readonly density: Float32Array;
  /** The least in any of the metals, m. A superconductor's is about its London depth. */
  readonly skinDepth: number;
  /** Pieces x0, y0, x1, y1 of the metal's surface. Use these where the skin is thinner than a pixel. */
  readonly surface: Float32Array;
  /** The current per width of surface on each piece, A/m. */
  readonly surfaceCurrent: Float32Array;
}

export interface PeakPower {
  /** Average power of a matched wave whose crest just reaches the breakdown field, W. */
  readonly power: number;
  /** The crest voltage on each signal at that power, V. */
  readonly voltages: number[];
  /** Where breakdown starts, in metres. */
  readonly at: readonly [x: number, y: number];
  /** The index of the dielectric there, or null in the background gas. */
  readonly dielectric: number | null;
  /** The breakdown field there, V/m. */
  readonly breakdown: number;
  /** The radius to which sharp corners were rounded, m, or null if there were none. */
  readonly cornerRadius: number | null;
}
