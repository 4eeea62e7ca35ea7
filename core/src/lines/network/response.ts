import type { Control } from '../../control';
import { lineModel, type ModelOptions } from '../frequency/model';
import type { LineAtFrequency, LineModel, MatrixErrors } from '../frequency/types';
import type { CrossSection } from '../section';
import { isBalanced, modesOf, type LossyMode } from './modes';
import { withReferences } from './references';
import { lineScattering, type Network } from './scattering';
import { frequenciesOf, type FrequencySweep } from './sweep';

/** A line's constants and modes at one frequency. */
export interface LinePoint extends LineAtFrequency {
  readonly modes: LossyMode[];
  /** Estimates of each entry's absolute error, where they have been made. */
  readonly errorEstimate?: MatrixErrors;
}

export interface ResponseRequest extends FrequencySweep {
  /** Metres. */
  readonly length: number;
  /** Ω. */
  readonly reference: number;
  /** For each port, or for the near and the far ends, where they differ. */
  readonly references?: readonly number[];
}

/** All that is known of a line over a sweep, as plain data. */
export interface LineResponse extends Omit<LineModel, 'at' | 'errorAt'> {
  /** Whether it is a pair whose modes are even and odd. */
  readonly symmetric: boolean;
  readonly points: readonly LinePoint[];
  readonly length: number;
  readonly network: Network;
}

/** Whether a pair's metals, as well as its shapes, are swapped by a symmetry. */
function isSymmetricPair({ analysis, band, at }: LineModel): boolean {
  return analysis.even !== undefined && isBalanced(at(band.from)) && isBalanced(at(band.to));
}

export function pointOf(model: LineModel, frequency: number, symmetric: boolean = isSymmetricPair(model)): LinePoint {
  const line = model.at(frequency);
  return { ...line, modes: modesOf(line, symmetric) };
}

export function responseOf(model: LineModel, request: ResponseRequest, { checkpoint }: Control = {}): LineResponse {
  const { analysis, band, cutoff, surfaceWaveLimit, warnings, assumptions, directR, interpolationError } = model;
  const { length, reference } = request;
  const symmetric = isSymmetricPair(model);
  const frequencies = frequenciesOf(request);
  const solved = frequencies.map((frequency) => {
    checkpoint?.();
    const point = pointOf(model, frequency, symmetric);
    return { point, matrix: lineScattering(point, length, reference) };
  });
  return {
    analysis,
    band,
    cutoff,
    surfaceWaveLimit,
    warnings,
    assumptions,
    directR,
    interpolationError,
    symmetric,
    length,
    points: solved.map(({ point }) => point),
    network: withReferences(
      { frequencies, reference, matrices: solved.map(({ matrix }) => matrix) },
      request.references,
    ),
  };
}

export function lineResponse(section: CrossSection, request: ResponseRequest, options?: ModelOptions): LineResponse {
  return responseOf(lineModel(section, { from: request.from, to: request.to }, options), request, options);
}
