import text from '../../../assets/metal-surfaces.json?raw';
import type { PlatedLayer } from '../lines/section';
import { isSameValue } from './records';
import type { RoughnessSource } from './source';

interface Preset {
  readonly name: string;
  readonly aliases: readonly string[];
}

export interface FinishPreset extends Preset {
  readonly layers: readonly PlatedLayer[];
  readonly source: string;
  /** Why its loss is uncertain, as a sentence. */
  readonly doubt?: string;
}

/** Its heights are the ten-point height Rz of each side. */
export interface FoilPreset extends Preset {
  readonly bonded: string;
  readonly top: string;
}

const presets = JSON.parse(text) as { finishes: FinishPreset[]; foils: FoilPreset[]; foilSource: string };

export const FINISHES: readonly FinishPreset[] = presets.finishes;
export const FOILS: readonly FoilPreset[] = presets.foils;
export const FOIL_SOURCE: string = presets.foilSource;

/** An organic preservative is no metal, and too thin to matter. */
export const NO_FINISH: FinishPreset = {
  name: 'none',
  aliases: ['bare', 'bare copper', 'OSP'],
  layers: [],
  source: '',
};

function named<Entry extends Preset>(entries: readonly Entry[], typed: string): Entry | undefined {
  const letters = (words: string): string => words.toLowerCase().replace(/[\s_-]/g, '');
  return entries.find(({ name, aliases }) => [name, ...aliases].map(letters).includes(letters(typed)));
}

export function finishNamed(typed: string): FinishPreset | undefined {
  return named([NO_FINISH, ...FINISHES], typed);
}

/** The roughness of the foil of that name, if there is one. */
export function foilRoughness(typed: string): RoughnessSource | undefined {
  const foil = named(FOILS, typed);
  return foil && { model: 'cannonball', rz: foil.bonded, top: { model: 'cannonball', rz: foil.top }, foil: foil.name };
}

/** The foil that a roughness names, unless its heights have been changed. */
export function foilOf(roughness: RoughnessSource | undefined): string | undefined {
  const preset = typeof roughness?.foil === 'string' ? foilRoughness(roughness.foil) : undefined;
  return preset && isSameValue(preset, roughness) ? preset.foil : undefined;
}
