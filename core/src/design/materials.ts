import text from '../../../assets/materials.json?raw';
import { InputError, unlessBadInput } from '../errors';
import type { Thermal } from '../lines/section';
import { readJson } from './json';
import { roughness } from './metal-schema';
import { flag, lenient, list, record, text as words, wrongType, type Rule } from './rules';
import type { RoughnessSource } from './source';
import { decodeText } from './text';

interface Material {
  readonly name: string;
  readonly source?: string;
  readonly note?: string;
  /** Whether the values are typical ones, rather than limits or measurements of a batch. */
  readonly typical?: boolean;
  readonly thermal?: Thermal;
}

export interface LaminateValues {
  /** Hz. */
  readonly at: number;
  readonly er: number;
  readonly erInPlane?: number;
  readonly tanD: number;
}

export interface Laminate extends Material {
  readonly values: readonly LaminateValues[];
  /** The maker's standard thicknesses, each with its unit. */
  readonly thicknesses?: readonly string[];
  /** V/m. */
  readonly breakdown?: number;
  /** That of the foil with which the values hold. An older list may hold anything here: read it with `roughnessOf`. */
  readonly roughness?: unknown;
}

export interface Metal extends Material {
  /** S/m. */
  readonly sigma: number;
  /** Relative permeability. An older list may hold anything here. */
  readonly mur?: unknown;
  /** The frequency at which it was measured, Hz. */
  readonly at?: number;
}

/** Keys that are not listed here are kept. */
export interface MaterialLibrary {
  readonly laminates: readonly Laminate[];
  readonly metals: readonly Metal[];
}

const MOST_MATERIALS = 5000;

function within(least: number, most: number): Rule {
  return (value, field) => {
    if (typeof value === 'number' && value >= least && value <= most) return value;
    throw wrongType(field, `a number from ${least} to ${most.toExponential().replace('+', '')}`, value);
  };
}

const name: Rule = (value, field) => {
  if ((words(value, field) as string).trim()) return value;
  throw new InputError(field, 'must not be empty');
};
const thermal = record({
  conductivity: within(1e-4, 1e4),
  emissivity: within(0, 1),
  limit: within(-270, 2900),
  tempco: within(0, 0.09),
});
const common = { name, source: words, note: words, typical: flag, thermal };
const values = record(
  { at: within(1, 1e15), er: within(1, 1e6), erInPlane: within(1, 1e6), tanD: within(0, 10) },
  { required: ['at', 'er', 'tanD'] },
);
const laminate = record(
  {
    ...common,
    values: list(values, 1, 100),
    thicknesses: lenient(list(words, 0, 100)),
    breakdown: within(1e4, 1e11),
    roughness: lenient(roughness),
  },
  { required: ['name', 'values'] },
);
const metal = record(
  { ...common, sigma: within(1e-3, 1e30), mur: lenient(within(1e-3, 1e7)), at: within(0, 1e15) },
  { required: ['name', 'sigma'] },
);
const library = record({ laminates: list(laminate, 0, MOST_MATERIALS), metals: list(metal, 0, MOST_MATERIALS) });

export function checkMaterials(value: unknown): MaterialLibrary {
  return { laminates: [], metals: [], ...(library(value, '') as Partial<MaterialLibrary>) };
}

export function parseMaterials(input: string | Uint8Array): MaterialLibrary {
  const decoded = decodeText(input);
  return checkMaterials(decoded.trim() === '' ? {} : readJson(decoded));
}

export const builtInMaterials: MaterialLibrary = parseMaterials(text);

/** The values that were measured nearest to a frequency, by ratio. */
export function valuesNear({ values }: Laminate, frequency: number): LaminateValues {
  const distance = ({ at }: LaminateValues): number => Math.abs(Math.log(at / frequency));
  return values.reduce((best, next) => (distance(next) < distance(best) ? next : best));
}

/** The roughness that comes with a laminate, if it has one that can be read. */
export function roughnessOf(laminate: Laminate): RoughnessSource | undefined {
  if (laminate.roughness === undefined) return undefined;
  return unlessBadInput(undefined, () => roughness(laminate.roughness, 'roughness') as RoughnessSource);
}
