import type { Control } from '../control';
import { resolveLine } from '../design/resolve';
import type { DesignFile } from '../design/types';
import { InputError, UnmetError } from '../errors';
import { lineModel } from '../lines/frequency/model';
import { pointOf } from '../lines/network/response';
import type { CrossSection } from '../lines/section';
import { wavesOf } from '../quantities/at-frequency';

export interface TrackLoss {
  /** In dB/m; of the differential mode, for a pair. Absent where it cannot be found. */
  readonly loss?: number;
  /** Why there is none, or where its model is in doubt. */
  readonly lossWarnings: readonly string[];
}

/** Some tools write a loss tangent of 0 where they have none. */
const COPPER_ALONE = 'Df is 0, so the dielectric’s loss is left out.';

/** Gives the loss of lines at one frequency, in Hz. A board repeats its inner layers, so each section is solved once. */
export function trackLosses(frequency: number, control: Control): (design: DesignFile) => TrackLoss {
  const known = new Map<string, TrackLoss>();
  return (design) => {
    const { section } = resolveLine(design);
    const key = JSON.stringify(section, (name, value) => (name === 'name' ? undefined : value));
    const found = known.get(key) ?? lossOf(section, frequency, control);
    // A warning may name a layer of its own line.
    if (found.lossWarnings.length === 0) known.set(key, found);
    return found;
  };
}

function lossOf(section: CrossSection, frequency: number, { checkpoint }: Control): TrackLoss {
  try {
    const model = lineModel(section, { from: frequency, to: frequency }, { checkpoint });
    const [{ mode }] = wavesOf(pointOf(model, frequency).modes);
    const isLossless = section.dielectrics.every(({ tanD, sigma }) => !tanD && !sigma);
    const lossWarnings = [...(isLossless ? [COPPER_ALONE] : []), ...model.warnings.map(({ text }) => text)];
    return { loss: mode.loss, lossWarnings };
  } catch (error) {
    if (error instanceof InputError) return { lossWarnings: [`There is no loss: ${error.reason}.`] };
    if (error instanceof UnmetError) return { lossWarnings: [`There is no loss: ${error.message}.`] };
    throw error;
  }
}
