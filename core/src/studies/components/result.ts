import type { LengthUnit } from '../../design/resolved';
import type { Point } from '../../geometry/shapes';
import type { Spacing } from '../../lines/network/sweep';
import type { Complex } from '../../numerics/complex';
import type { ComplexMatrix } from '../../numerics/complex-matrix';
import type { Layout } from '../../planar/layout';
import type { Check, Contents } from '../../components/contents';
import type { ComponentKind } from '../../components/list';

export type { Check, Figure, Mask, Section } from '../../components/contents';

/** A change to the specification with which the design was made again, and met it. */
export interface Alternative {
  /** Keys of the component, with their values as a file has them. */
  readonly changes: Readonly<Record<string, string>>;
  readonly text: string;
}

export interface ClosedFormCheck {
  readonly name: string;
  /** In Ω: the formula, and the static field solution of the same dimensions. */
  readonly formula: number;
  readonly field: number;
  /** formula / field − 1. */
  readonly error: number;
  readonly validity: string;
  readonly valid: boolean;
}

/** The metal of one conductor from above, in metres, with x along the line. */
export interface Outline {
  readonly name: string;
  readonly ground: boolean;
  readonly points: readonly Point[];
}

/** A column of the S-matrix for a wave into port 1, in dB. A lumped network has only its ideal form. */
export interface Trace {
  readonly name: string;
  /** Where the design has no ideal form, this is its circuit's: see `isIdealCircuit`. */
  readonly ideal: number[];
  readonly real?: number[];
  /** Of a wave that passes through what is built: its phase in degrees, within ±180, and its group delay in seconds. */
  readonly phase?: number[];
  readonly groupDelay?: number[];
}

export interface Response {
  readonly frequencies: number[];
  readonly spacing: Spacing;
  readonly traces: Trace[];
  /** Each trace's `ideal` is that of the circuit, before any solve of the layout. */
  readonly isIdealCircuit?: true;
  /** S11 of what is built, where there is such a thing. */
  readonly reflection?: Complex[];
}

/** The circuit's response at one corner of the board's tolerances. */
export interface CornerResponse {
  readonly label: string;
  /** The relative change in permittivity, and what each strip gains in width, m. */
  readonly dk: number;
  readonly etch: number;
  readonly met: boolean;
  readonly checks: readonly Check[];
  /** In dB, as the response's traces and at its frequencies. */
  readonly traces: readonly number[][];
}

/** A check whose figure is nearer to its limit than to its value on the coarser grid. Both distances are in dB. */
export interface CloseCall extends Pick<Check, 'key' | 'label'> {
  readonly margin: number;
  readonly change: number;
}

/** A designed component, as `component --json` prints it. */
export interface ComponentResult extends Contents {
  readonly name: string;
  readonly kind: ComponentKind;
  /** The unit in which to show lengths. */
  readonly unit: LengthUnit;
  /** The line's name, and the unit of the sections' parameters. */
  readonly line?: { readonly name: string; readonly unit: LengthUnit };
  readonly met: boolean;
  readonly verdict: string;
  /** What the verdict rests on: ideal parts, a circuit of field-solved lines, or a solve of the whole layout. */
  readonly basis: 'ideal' | 'circuit' | 'full-wave';
  /** With its feeds and box, where its line is a plain microstrip or stripline. */
  readonly layout?: Layout;
  /** Of a full-wave verdict. The error is the largest change in any S-parameter from a coarser grid. */
  readonly fullWave?: {
    readonly solves: number;
    readonly unknowns: number;
    readonly coarseUnknowns: number;
    readonly errorEstimate: number;
    /** In 50 Ω, at the response's frequencies. */
    readonly scattering: readonly ComplexMatrix[];
    readonly closeCalls: readonly CloseCall[];
  };
  readonly corners?: readonly CornerResponse[];
  /** Where the specification is not met, the nearest that are. */
  readonly nearest: readonly Alternative[];
  readonly closedForms: readonly ClosedFormCheck[];
  readonly outlines: readonly Outline[];
  readonly response?: Response;
  readonly warnings: readonly string[];
}
