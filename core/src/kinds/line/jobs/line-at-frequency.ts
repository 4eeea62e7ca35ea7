import { lineModel } from '../../../lines/frequency/model';
import { withErrors } from '../../../lines/network/estimated-point';
import type { LossyMode } from '../../../lines/network/modes';
import { pairOf, type PairAtFrequency } from '../../../lines/network/pair';
import { pointOf } from '../../../lines/network/response';
import type { CrossSection } from '../../../lines/section';
import type { JobControl } from '../../../control';

/** A line's modes at one frequency, and where the model is in doubt there. */
export function run(
  { section, frequency }: { readonly section: CrossSection; readonly frequency: number },
  { checkpoint }: JobControl,
): { modes: LossyMode[]; pair?: PairAtFrequency; warnings: string[]; assumptions: readonly string[] } {
  const model = lineModel(section, { from: frequency, to: frequency }, { checkpoint });
  const point = withErrors(model, pointOf(model, frequency));
  const warnings = model.warnings.map(({ text }) => text);
  return { modes: point.modes, pair: pairOf(point), warnings, assumptions: model.assumptions };
}
