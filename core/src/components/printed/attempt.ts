import type { Band } from '../../lines/frequency/types';
import { rounded, type Attempt, type Scattering } from '../attempt';
import type { Limits, SizedLine } from '../sized-line';
import type { Board } from './board';
import { judge, masksOf } from './goals';
import type { Dimensions, Printed, Variable } from './printed';
import { circuitResponse, tuned } from './tuning';

/** Where a specification sets no limit of manufacture: what most board houses can etch, m. */
const USUAL_FINEST = 0.1e-3;
const DIGITS = 4;

/** The usual limit, but finer on a substrate so thin that it must be a finer process. */
const usualFinest = ({ substrate }: Board): number => Math.min(USUAL_FINEST, substrate.h / 2.5);

export const finestWidth = (board: Board, { minWidth }: Limits): number => minWidth ?? usualFinest(board);
export const finestGap = (board: Board, { minGap }: Limits): number => minGap ?? usualFinest(board);

/** A length that sets the frequency, free to move by a third. */
export function resonant(name: string, dimensions: Dimensions, least: number = 0): Variable {
  return {
    name,
    least: Math.max(least, dimensions[name] / 1.35),
    most: Math.max(least, 1.35 * dimensions[name]),
    isResonant: true,
  };
}

export function widthVariable(name: string, dimensions: Dimensions, board: Board, limits: Limits): Variable {
  return {
    name,
    least: Math.max(finestWidth(board, limits), dimensions[name] / 2),
    most: Math.min(limits.maxWidth ?? Infinity, 1.6 * dimensions[name]),
  };
}

export function gapVariable(name: string, board: Board, limits: Limits): Variable {
  return { name, least: finestGap(board, limits), most: limits.maxGap ?? 12 * board.substrate.h };
}

/** As they will be shown, and so as they are solved. */
export function tidied(dimensions: Dimensions, line: SizedLine): Dimensions {
  return Object.fromEntries(Object.entries(dimensions).map(([name, size]) => [name, line.tidy(size, DIGITS)]));
}

/** A component tuned on its circuit, and judged on that. */
export function onCircuit(
  draft: Printed,
  line: SizedLine,
  about: Pick<Attempt, 'title' | 'sweep' | 'notes' | 'frequency' | 'larger'>,
): Attempt {
  const dimensions = tidied(tuned(draft, draft.dimensions), line);
  const printed = { ...draft, dimensions };
  const response = circuitResponse(printed, dimensions);
  const { checks, figures } = judge(printed.goals, response);
  const circuit = printed.circuit(dimensions, printed.board);
  const scattering: Scattering = (frequency, reference) =>
    circuit.scattering(
      frequency,
      printed.references.map((own) => reference ?? own),
    );
  return {
    ...about,
    dimensions,
    ...printed.describe?.(dimensions),
    checks,
    figures: [...figures, ...(printed.figures?.(response, dimensions) ?? [])],
    references: printed.references,
    masks: masksOf(printed.goals),
    built: () => scattering,
    printed: () => printed,
  };
}

/** Refuses a width that cannot be made, with the limit that would allow it. */
export function unmakeable(
  widths: readonly number[],
  board: Board,
  limits: Limits,
  line: SizedLine,
): Pick<Attempt, 'refusal' | 'remedies'> | undefined {
  const [least, most] = [Math.min(...widths), Math.max(...widths)];
  const isTooFine = least < finestWidth(board, limits);
  if (!isTooFine && most <= (limits.maxWidth ?? Infinity)) return undefined;
  const size = line.describe([(isTooFine ? least : most) / line.metres]);
  const remedy: Record<string, number> = isTooFine
    ? { minWidth: rounded(0.9 * least, 2, 'down') }
    : { maxWidth: rounded(1.1 * most, 2, 'up') };
  return { refusal: `It needs ${size}, which is outside the limits of width.`, remedies: [remedy] };
}

export const linearSweep = ({ from, to }: Band): NonNullable<Attempt['sweep']> => ({
  from: rounded(from, 3, 'down'),
  to: rounded(to, 3, 'up'),
  spacing: 'linear',
});
