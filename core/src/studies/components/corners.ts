import type { Specification } from '../../components/list';
import type { Corner } from '../../components/printed/board';
import { judge } from '../../components/printed/goals';
import type { Goal, Printed } from '../../components/printed/printed';
import { carriedOver, circuitResponse, scaledBy } from '../../components/printed/tuning';
import { writeQuantity } from '../../components/wording';
import type { LengthUnit } from '../../expressions/length-units';
import { abs, complex, levelOf, type Complex } from '../../numerics/complex';
import type { ComplexMatrix } from '../../numerics/complex-matrix';
import type { FullWave } from './full-wave';
import type { CornerResponse } from './result';

/** Where none is given, the tolerances are those of a good laminate and of etched copper. */
export function reachOf(spec: Specification): Corner {
  const { dkTolerance = 2, etchTolerance = 20e-6 } = spec as { dkTolerance?: number; etchTolerance?: number };
  return { dk: dkTolerance / 100, etch: etchTolerance };
}

/**
 * The circuit's response with the permittivity and the widths at each end of their tolerances. After a solve of the
 * layout, it is the circuit that was fitted to that, with what is left of their difference.
 *
 * @param plotted The plotted waves of an S-matrix.
 */
export function cornersOf(
  printed: Printed,
  reach: Corner,
  unit: LengthUnit,
  frequencies: readonly number[],
  plotted: (s: ComplexMatrix, frequency: number) => Complex[],
  fullWave?: FullWave,
): CornerResponse[] {
  if (reach.dk === 0 && reach.etch === 0) return [];
  const dimensions = scaledBy(printed.dimensions, fullWave?.correction.factors);
  const [nominal, solved] = [circuitResponse(printed, dimensions), fullWave?.attempt.solved];
  const corrected = (size: Goal['magnitude'], isNull: boolean = false): Goal['magnitude'] => {
    if (!solved) return size;
    return (s, at) => {
      const [wave, modelled] = [size(s, at), size(nominal(at), at)];
      // The ratio at a null would leave its mark on a corner whose null has moved away.
      return carriedOver(wave, size(solved(at), at), modelled, isNull || wave > modelled);
    };
  };
  const goals = printed.goals.map((goal) => ({ ...goal, magnitude: corrected(goal.magnitude, goal.isNull) }));
  const sizes = plotted(nominal(frequencies[0]), frequencies[0]).map((_, port) => {
    const isNull = port === 0 || goals.some((goal) => goal.isNull && goal.trace === `S${port + 1}1`);
    return corrected((s, at) => abs(plotted(s, at)[port]), isNull);
  });
  const signs = [-1, 1].flatMap((dk) => [-1, 1].map((etch) => ({ dk, etch })));
  return signs.map((sign) => {
    printed.board.checkpoint();
    const corner = { dk: sign.dk * reach.dk, etch: sign.etch * reach.etch };
    const response = circuitResponse(printed, dimensions, printed.board.at(corner));
    const [dkSign, etchSign] = [sign.dk, sign.etch].map((value) => (value < 0 ? '−' : '+'));
    const label = `Dk ${dkSign}${Number((100 * reach.dk).toPrecision(3))} %, width ${etchSign}${writeQuantity(reach.etch, 'length', unit, 2)}`;
    const { checks } = judge(goals, response);
    return {
      label,
      ...corner,
      checks,
      met: checks.every(({ met }) => met),
      // A passive circuit gives out no more than it takes, whatever the correction says.
      traces: sizes.map((size) => frequencies.map((at) => levelOf(complex(Math.min(1, size(response(at), at)))))),
    };
  });
}
