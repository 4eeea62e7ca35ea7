import { unlessBadInput } from '../../errors';
import type { ParameterScope } from '../scope';
import { isKicadDefault } from './kicad-default';
import { isLaminate } from './layers';
import type { StackupLayer } from './types';

const WORDS = { thickness: 'thickness', er: 'permittivity', tanD: 'loss tangent' } as const;
export type AssumedKey = keyof typeof WORDS;
export const ASSUMED_KEYS = Object.keys(WORDS) as AssumedKey[];

/** Notes on the whole stackup. Saved designs hold these very words, by which they are known again. */
export const NO_STACKUP = 'The board has no stackup, so the order and kind of its dielectrics are KiCad’s defaults.';
export const DEFAULT_STACKUP = 'The stackup is KiCad’s default, which nobody has edited.';
/** Subjects of the notes that are also warnings. A colon follows. */
export const PLANES_IN_DOUBT = 'Planes in doubt';
export const LAYER_LEFT_OUT = 'Left out';
export const COPPER_COUNT = 'Copper layers';
export const SEVERAL_STACKUPS = 'Several stackups';

/** How the note on an assumed value of a layer begins. The value follows, and a full stop. */
export function noteSubject(layerName: string, key: AssumedKey): string {
  return `${layerName}, ${WORDS[key]}: `;
}

/** The notes as they are shown: those that say the same of several layers become one, which names them all. */
export function mergedNotes(notes: readonly string[]): string[] {
  const layersOf = new Map<string, string[]>();
  for (const note of notes) {
    const start = Math.max(0, ...ASSUMED_KEYS.map((key) => note.lastIndexOf(noteSubject('', key))));
    const [layer, statement] = [note.slice(0, start), note.slice(start)];
    layersOf.set(statement, [...(layersOf.get(statement) ?? []), layer]);
  }
  return [...layersOf].map(([statement, layers]) => new Intl.ListFormat('en-GB').format(layers) + statement);
}

/** Drops the notes on values that have been changed since, by whatever means. */
export function standingNotes(
  notes: readonly string[],
  layers: readonly StackupLayer[],
  scope: () => ParameterScope,
): string[] {
  const isOverruled = (note: string, layer: StackupLayer, key: AssumedKey): boolean => {
    const subject = noteSubject(layer.name, key);
    if (!note.startsWith(subject)) return false;
    return unlessBadInput(false, () => {
      const [then, now] = [note.slice(subject.length, -1), layer[key] ?? 0].map((source) =>
        scope().measure(source, key === 'thickness' ? 'length' : 'number', ''),
      );
      return Math.abs(now - then) > 1e-9 * then;
    });
  };
  const isStillDefault = (): boolean => {
    const millimetre = scope().measure('1 mm', 'length', '');
    return isKicadDefault(
      layers,
      (source, dimension) => scope().measure(source, dimension, '') / (dimension === 'length' ? millimetre : 1),
    );
  };
  return notes.filter((note) =>
    note === DEFAULT_STACKUP
      ? unlessBadInput(true, isStillDefault)
      : !layers.some((layer) => ASSUMED_KEYS.some((key) => isOverruled(note, layer, key))),
  );
}

/** The cores and prepregs for which a value is still the assumed one. */
export function pliesAssumed(
  notes: readonly string[],
  layers: readonly StackupLayer[],
  key: AssumedKey,
): StackupLayer[] {
  return layers.filter(
    (layer) => isLaminate(layer) && notes.some((note) => note.startsWith(noteSubject(layer.name, key))),
  );
}
