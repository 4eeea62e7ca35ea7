export type Range = readonly [from: number, to: number];

/** What a limit or a mask says of the curves. */
export type ChartTone = 'bad' | 'good' | 'warning' | 'muted';

/** A value's name and unit. */
export interface ChartQuantity {
  readonly label: string;
  readonly unit?: string;
  /** Write values with SI prefixes, as in 10 GHz. The data are then in the base unit. */
  readonly prefixed?: boolean;
}

export interface ChartAxis extends ChartQuantity {
  readonly scale?: 'linear' | 'log';
  /** An end that is not given fits the data. Data beyond an end are cut off. */
  readonly min?: number;
  readonly max?: number;
  /** It counts something, so only whole numbers are marked. */
  readonly whole?: boolean;
}

export interface ChartSeries {
  /** Shown in the legend and the read-out. */
  readonly name: string;
  /** Shown in the legend in place of the name, once for all the series that share it. */
  readonly family?: string;
  /** Defaults to a line, which breaks at a value that is not finite. Bars are centred on x. */
  readonly kind?: 'line' | 'scatter' | 'bar';
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** The value of the chart's `parameter` at each point. */
  readonly parameter?: ArrayLike<number>;
  /** An index into the palette. Defaults to the series' place in the list. */
  readonly colour?: number;
  readonly dashed?: boolean;
  /** In units of x. Defaults to the smallest spacing, which makes a histogram. */
  readonly barWidth?: number;
  /** A detail, such as one part of a loss, which is left out when this chart is laid over another. */
  readonly isDetail?: boolean;
}

/** A dashed line across the chart at a value of one axis. */
export interface ChartLimit {
  readonly axis: 'x' | 'y';
  readonly value: number;
  readonly label?: string;
  /** Defaults to "bad". */
  readonly tone?: ChartTone;
}

/** A shaded box. A range that is left out, or an infinite end, reaches the edge of the chart. */
export interface ChartMask {
  readonly x?: Range;
  readonly y?: Range;
  readonly label?: string;
  /** Defaults to "bad", for where a curve must not go. */
  readonly tone?: ChartTone;
}

/** A level that a curve must not cross over a range of x. It is hatched on the forbidden side. */
export interface ChartBound {
  readonly x: Range;
  readonly y: number;
  readonly sense: 'atLeast' | 'atMost';
  readonly label?: string;
  /** Undefined where there is no verdict. */
  readonly met?: boolean;
}

export interface ChartMarker {
  readonly x: number;
  readonly y: number;
  readonly label?: string;
  /** Whether the label alone stands at the place, as on a contour. */
  readonly isBare?: boolean;
}

interface ChartBase {
  /** Names the chart among its neighbours whatever the design, so that two designs' charts can be matched. */
  readonly id?: string;
  readonly title?: string;
  readonly series: readonly ChartSeries[];
  readonly markers?: readonly ChartMarker[];
  /** Defaults to true where there are several series, and on a Smith chart. */
  readonly legend?: boolean;
  /** What varies along a curve besides x and y, such as frequency on a Smith chart. */
  readonly parameter?: ChartQuantity;
}

export interface CartesianChart extends ChartBase {
  readonly kind?: 'cartesian';
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  readonly limits?: readonly ChartLimit[];
  readonly masks?: readonly ChartMask[];
  readonly bounds?: readonly ChartBound[];
  /** Both axes are places, as under contours. It zooms in both, and takes no markers along its curves. */
  readonly isMap?: boolean;
}

/** x and y are the real and imaginary parts of a reflection coefficient. */
export interface SmithChart extends ChartBase {
  readonly kind: 'smith';
  /** Ω. With it, the read-out gives impedances in ohms. */
  readonly reference?: number;
  /** Values of the parameter to mark on the first curve, beside its ends. Defaults to a few round ones. */
  readonly marks?: readonly number[];
}

/** x is an angle in degrees and y the radius, on a linear scale. Values under the radius's `min` sit at the centre. */
export interface PolarChart extends ChartBase {
  readonly kind: 'polar';
  readonly radius: Omit<ChartAxis, 'scale'>;
  /** Angles run anticlockwise from the right, which is the default, or clockwise from the top. */
  readonly zero?: 'right' | 'top';
}

/** A 2D chart as plain data, which may cross between threads. */
export type ChartSpec = CartesianChart | SmithChart | PolarChart;

/** The part of a chart that is in view: ranges of the axes, or on a round chart of the unit disc. */
export interface ChartWindow {
  readonly x?: Range;
  readonly y?: Range;
}
