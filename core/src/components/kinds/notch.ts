import type { Point } from '../../geometry/shapes';
import type { Band } from '../../lines/frequency/types';
import { centreOf, isMet, type Attempt } from '../attempt';
import { refuseIf, type ComponentType } from '../component-type';
import { AUTO, decibels, measured, ohms, printedLimits, radio } from '../fields';
import { linearSweep, onCircuit, resonant, unmakeable, widthVariable } from '../printed/attempt';
import { passGoal, stopGoal } from '../printed/goals';
import type { Dimensions } from '../printed/printed';
import { withStubs } from '../printed/stubs';
import { ofTracks } from '../printed/tracks';
import type { Limits, SizedLine } from '../sized-line';

export interface NotchSpec extends Band, Limits {
  readonly kind: 'notch';
  readonly z0: number;
  readonly stopLoss: number;
  readonly passTo?: number;
  readonly passLoss?: number;
  readonly stubs?: number;
}

const MOST_STUBS = 3;

/** Open quarter-wave stubs, a quarter wave apart. */
function attemptWith(spec: NotchSpec, line: SizedLine, count: number): Attempt {
  const { z0, passTo, passLoss } = spec;
  const [frequency, title] = [centreOf(spec), `Notch filter, ${count} stub${count > 1 ? 's' : ''}`];
  const sweep = linearSweep({ from: frequency / 20, to: 1.7 * frequency });
  const board = line.board(sweep, z0);
  const width = board.widthFor(z0);
  const refusal = unmakeable([width], board, spec, line);
  if (refusal) return { title, ...refusal };
  const quarter = board.quarterWave(width, frequency);
  const dimensions = {
    'Line width': width,
    'Stub width': width,
    'Stub length': quarter + width / 2,
    ...(count > 1 && { 'Stub spacing': quarter }),
  };
  const plan = (sizes: Dimensions): ReturnType<typeof withStubs> => {
    const stubs = new Array<Point>(count).fill([sizes['Stub width'], sizes['Stub length']]);
    return withStubs(stubs, new Array<Point>(count - 1).fill([width, sizes['Stub spacing']]), width, board);
  };
  const variables = [
    resonant('Stub length', dimensions),
    widthVariable('Stub width', dimensions, board, spec),
    ...(count > 1 ? [{ name: 'Stub spacing', least: Math.max(quarter / 2, 2 * width), most: 1.5 * quarter }] : []),
  ];
  const goals = [
    stopGoal(spec, spec.stopLoss),
    ...(passTo && passLoss ? [passGoal({ from: Math.min(sweep.from, passTo / 2), to: passTo }, passLoss)] : []),
  ];
  const printed = { board, dimensions, variables, goals, references: [z0, z0], ...ofTracks(plan, frequency) };
  return onCircuit(printed, line, {
    title,
    sweep,
    frequency,
    ...(!spec.stubs && count < MOST_STUBS && { larger: { stubs: count + 1 } }),
    notes: ["A stub's length is measured from the centre of the line."],
  });
}

export const notch: ComponentType<NotchSpec> = {
  kind: 'notch',
  fields: [
    ohms('z0', 'Impedance'),
    radio('from', 'Stop band from', { exceeds: 'passTo' }),
    radio('to', 'Stop band to', { exceeds: 'from' }),
    decibels(80)('stopLoss', 'Stop-band loss'),
    radio('passTo', 'Pass band to', { blank: 'none' }),
    decibels(20)('passLoss', 'Pass-band loss', { blank: 'none' }),
    measured('count', 1, MOST_STUBS)('stubs', 'Stubs', AUTO),
    ...printedLimits('Width'),
  ],
  signals: () => 1,
  check({ from, to, passTo, passLoss }) {
    refuseIf(to > 2 * from, 'to', "may be at most twice the band's lower edge");
    refuseIf(
      !passTo !== !passLoss,
      passTo ? 'passLoss' : 'passTo',
      'is missing; a pass band needs both its edge and its loss',
    );
  },
  design(spec, line) {
    let attempt = attemptWith(spec, line(), spec.stubs ?? 1);
    const lacksDepth = (): boolean => !isMet(attempt) && attempt.checks?.[0].met === false;
    for (let count = 2; !spec.stubs && count <= MOST_STUBS && lacksDepth(); count++)
      attempt = attemptWith(spec, line(), count);
    return attempt;
  },
};
