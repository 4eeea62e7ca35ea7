import type { Control } from '../../control';
import { writeQuantity } from '../../components/wording';
import { resolveFrequency } from '../../design/frequency';
import type { DesignFile } from '../../design/types';
import { InputError, UnmetError } from '../../errors';
import { complex } from '../../numerics/complex';
import { doubtsAbout } from '../../studies/doubts';
import { buildComponent, type BuiltComponent } from '../../studies/components/design';
import type { ComponentResult } from '../../studies/components/result';
import { csvText, withWarnings } from '../../formats/csv';
import { dxfText } from '../../formats/dxf';
import type { Exported, ExportOptions } from '../../formats/exports/request';
import { touchstoneFile, type Scatterer } from '../../formats/exports/touchstone-file';
import { componentSvg } from './drawing';
import { componentExtensions, verdictText } from './summary';
import { componentTables } from './tables';
import { warningLines } from '../../formats/warning-lines';

/** Hz. A capacitor in series has no impedance to give at 0 Hz itself. */
const NEARLY_DIRECT = 1e-3;

/** A component as Touchstone, a DXF outline, its drawing or its table. One that misses its specification is still written. */
export function exportComponent(
  file: DesignFile,
  { extension, touchstone }: ExportOptions,
  control: Control = {},
  made?: BuiltComponent,
): Exported {
  if (file.frequency?.length !== undefined)
    throw new InputError('frequency.length', 'does not apply to a component, whose lengths are designed');
  const { result, built, warningsOver } = made ?? buildComponent(file, control);
  const extensions = componentExtensions(result);
  if (extensions.length === 0) throw new UnmetError(verdictText(result));
  if (!extensions.includes(extension === 'ts' ? `s${result.references?.length}p` : extension)) {
    throw new InputError(
      'extension',
      `this component can be written as ${extensions.map((known) => `.${known}`).join(', ')}`,
    );
  }
  const done = (content: string): Exported => ({
    content,
    warnings: exportWarnings(file, result),
    ...(!result.met && { unmet: verdictText(result) }),
  });
  const cautions = cautionsOf(file, result);
  if (extension === 'svg') return done(componentSvg(result, { width: 800 }, warningLines(cautions)) ?? '');
  if (extension === 'dxf') {
    const outlines = result.outlines.map(({ name, ground, points }, i) => ({
      layer: ground ? 'ground' : `signal_${i + 1}_${name}`,
      points,
    }));
    return done(dxfText(outlines, result.unit, warningLines(cautions)));
  }
  if (extension === 'csv' || !built || !result.response) {
    const [{ columns, rows, note }] = componentTables(result);
    const cells = rows.map((row) => row.map((cell) => (Number.isFinite(Number(cell)) ? Number(cell) : cell)));
    return done(csvText(withWarnings([[...columns, ...(note ? [note] : [])], ...cells], cautions)));
  }
  const { frequencies: own, spacing } = result.response;
  const defaults = { from: own[0], to: own[own.length - 1], points: own.length, spacing };
  const settings = resolveFrequency({ ...file, frequency: { ...defaults, ...file.frequency } });
  const [scattering, { from, to, reference }] = [built(settings), settings];
  const scatterer: Scatterer = {
    at: (frequency) => scattering(frequency, reference),
    direct: () =>
      built({ from: NEARLY_DIRECT, to: NEARLY_DIRECT })(NEARLY_DIRECT, reference).map((row) =>
        row.map(({ re }) => complex(re, 0)),
      ),
  };
  const warnings = [...doubtsAbout(file, { frequencies: [from, to] }), ...warningsOver(settings)];
  const comments = [`Telegrapher design: ${result.name}`, ...remarksOn(result), ...warningLines(warnings)];
  return { ...done(touchstoneFile({ extension, touchstone }, settings, scatterer, comments, control)), warnings };
}

export function exportWarnings(file: DesignFile, { warnings }: ComponentResult): string[] {
  return [...new Set([...doubtsAbout(file), ...warnings])];
}

/** For a file that does not give the verdict: the warnings, after that of a missed specification. */
export function cautionsOf(file: DesignFile, result: ComponentResult): string[] {
  return [...(result.met ? [] : [`The specification is missed. ${result.verdict}`]), ...exportWarnings(file, result)];
}

/** What a Touchstone file says of its component. */
export function remarksOn({ title, references = [], notes = [], verdict }: ComponentResult): string[] {
  return [
    `Component: ${title}`,
    `Designed to work between: ${references.map((ohms) => writeQuantity(ohms, 'Ω')).join(', ')}`,
    `Verdict: ${verdict}`,
    ...notes.map((note) => `Note: ${note}`),
  ];
}
