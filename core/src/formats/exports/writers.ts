import type { Control } from '../../control';
import { resolveLine } from '../../design/resolve';
import type { DesignFile } from '../../design/types';
import { InputError } from '../../errors';
import { doubtsAbout } from '../../studies/doubts';
import { sweepSettings, type Exported, type ExportOptions, type LineWriter } from './request';

interface LineFormat {
  /** As people know it. */
  readonly name: string;
  readonly extension: RegExp;
  readonly load: () => Promise<LineWriter>;
}

/** Every kind of file that a line can be exported as. A new kind is one module and one line here. */
const FORMATS: readonly LineFormat[] = [
  { name: '.s2p, .s4p, .sNp or .ts', extension: /^(s(\d+|n)p|ts)$/, load: () => import('./scattering-file') },
  { name: '.cir', extension: /^cir$/, load: () => import('./subcircuit-file') },
  { name: '.csv', extension: /^csv$/, load: () => import('./constants-file') },
];

/** Any design has these too. They are made by `report`, which takes several designs. */
export const REPORTS = '.html, .xlsx, .svg, .png';

/** The whole content of a file, for the line and the `frequency` settings of a design. */
export async function exportLine(file: DesignFile, options: ExportOptions, control: Control = {}): Promise<Exported> {
  const extension = options.extension.toLowerCase();
  const format = FORMATS.find((candidate) => candidate.extension.test(extension));
  if (!format) {
    const found = extension ? `cannot write ".${extension}" files` : 'the name has no extension';
    throw new InputError('extension', `${found}; use ${FORMATS.map(({ name }) => name).join(', ')}, ${REPORTS}`);
  }
  const line = resolveLine(file);
  const settings = sweepSettings(file, line);
  const doubts = doubtsAbout(file, { frequencies: [settings.from, settings.to] });
  const request = { ...options, extension, file, line, settings, doubts };
  return (await format.load()).write(request, control);
}
