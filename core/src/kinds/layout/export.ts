import { resolveLayout } from '../../design/layout/resolve';
import type { DesignFile } from '../../design/types';
import { InputError } from '../../errors';
import { csvText } from '../../formats/csv';
import type { Exported, ExportOptions } from '../../formats/exports/request';
import { touchstoneFile } from '../../formats/exports/touchstone-file';
import type { PlanarControl } from '../../planar/tasks';
import { doubtsAbout } from '../../studies/doubts';
import { inOwnReferences, solveLayout, type SolvedLayoutDesign } from '../../studies/layout';
import { ARTWORK_EXTENSIONS, artworkText } from './artwork';
import { accuracyText, scatteringRows } from './table';
import { warningLines } from '../../formats/warning-lines';

export async function write(file: DesignFile, options: ExportOptions, control: PlanarControl): Promise<Exported> {
  const { name, layout, unit } = resolveLayout(file);
  const { extension } = options;
  if (ARTWORK_EXTENSIONS.includes(extension)) {
    const warnings = doubtsAbout(file);
    return { content: artworkText(extension, name, layout, unit, warnings), warnings };
  }
  const own = `s${layout.ports.length}p`;
  if (layout.ports.length > 0 && ![own, 'ts', 'csv'].includes(extension)) {
    throw new InputError('extension', `this layout can be written as .${own}, .ts, .csv, .dxf or .kicad_mod`);
  }
  if (file.frequency?.length !== undefined) throw new InputError('frequency.length', 'does not apply to a layout');
  return writeSolved(file, await solveLayout(file, control), options);
}

/** What a file of S-parameters holds of a solve. */
export type SolvedTable = Pick<
  SolvedLayoutDesign,
  'settings' | 'frequencies' | 'matrices' | 'errors' | 'unknowns' | 'warnings'
>;

/** Touchstone or CSV, from a solve that has been made. */
export function writeSolved(
  file: DesignFile,
  solved: SolvedTable,
  options: ExportOptions,
  remarks: readonly string[] = [],
): Exported {
  const { frequencies, matrices, errors, settings } = solved;
  const doubts = doubtsAbout(file, { frequencies: [settings.from, settings.to] });
  const warnings = [...new Set([...doubts, ...solved.warnings])];
  if (options.extension === 'csv') {
    const [heading, ...rows] = scatteringRows(frequencies, inOwnReferences(matrices, settings), errors);
    return { content: csvText([[...heading, ...warnings], ...rows]), warnings };
  }
  const inOneReference = inOwnReferences(matrices, { reference: settings.reference });
  const byFrequency = new Map(frequencies.map((frequency, k) => [frequency, inOneReference[k]]));
  const scatterer = { at: (frequency: number) => byFrequency.get(frequency) ?? [], direct: () => inOneReference[0] };
  const comments = [
    `Telegrapher design: ${file.name || 'Untitled'}`,
    ...remarks,
    `Accuracy: ${accuracyText(solved)}`,
    'Reference planes: at the walls of the box.',
    ...warningLines(warnings),
  ];
  return { content: touchstoneFile(options, settings, scatterer, comments, {}), warnings };
}
