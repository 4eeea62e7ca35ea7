import { layoutBand } from '../../design/layout/resolve';
import { layoutSourceOf } from '../../design/layout/write';
import { serializeDesign } from '../../design/file';
import type { DesignFile } from '../../design/types';
import { hertzText } from '../../expressions/hertz-text';
import { cautionsOf, exportComponent, exportWarnings, remarksOn } from '../../figures/components/files';
import { verdictText } from '../../figures/components/summary';
import type { Exported, ExportOptions } from '../../formats/exports/request';
import { warningLines } from '../../formats/warning-lines';
import { frequenciesOf } from '../../lines/network/sweep';
import type { Layout } from '../../planar/layout';
import type { PlanarControl } from '../../planar/tasks';
import { buildAsDrawn, type BuiltComponent } from '../../studies/components/design';
import type { ComponentResult } from '../../studies/components/result';
import { solveLayout } from '../../studies/layout';
import { artworkText } from '../layout/artwork';
import { writeSolved, type SolvedTable } from '../layout/export';

/** The component as a layout design, over the band that its file asks for, or else that of its plot. */
function asLayout(file: DesignFile, { name, title, unit, response }: ComponentResult, layout: Layout): DesignFile {
  const { frequencies = [] } = response ?? {};
  const own = {
    from: hertzText(frequencies[0]),
    to: hertzText(frequencies[frequencies.length - 1]),
    points: frequencies.length,
    spacing: 'linear' as const,
  };
  return {
    format: 1,
    name,
    description: `${title}.`,
    unit,
    ...(file.parameters && { parameters: file.parameters }),
    layout: layoutSourceOf(layout, unit),
    frequency: { ...own, ...file.frequency },
  };
}

/** Over the plot's band, the solve on which the verdict rests. Any other band is solved afresh. */
async function solvedOver(
  design: DesignFile,
  { layout, response, fullWave }: Required<Pick<ComponentResult, 'layout' | 'response' | 'fullWave'>>,
  control: PlanarControl,
): Promise<SolvedTable> {
  const settings = layoutBand(design, layout);
  const frequencies = frequenciesOf(settings);
  const isPlotted =
    !settings.startsAtZero &&
    frequencies.length === response.frequencies.length &&
    frequencies.every((frequency, k) => Math.abs(frequency / response.frequencies[k] - 1) < 1e-9);
  if (!isPlotted) return solveLayout(design, control);
  const { scattering: matrices, errorEstimate, coarseUnknowns, unknowns } = fullWave;
  const errors = frequencies.map(() => errorEstimate);
  return { settings, frequencies, matrices, errors, unknowns: [coarseUnknowns, unknowns], warnings: [] };
}

async function fromLayout(
  file: DesignFile,
  result: ComponentResult,
  options: ExportOptions,
  control: PlanarControl,
): Promise<Omit<Exported, 'unmet'> | undefined> {
  const { layout, name, unit, outlines, response, fullWave, references = [] } = result;
  const { extension } = options;
  if (!layout) return undefined;
  const [warnings, cautions] = [exportWarnings(file, result), cautionsOf(file, result)];
  const design = asLayout(file, result, layout);
  if (extension === 'tline') {
    const notes = warningLines(cautions).join('\n');
    return { content: serializeDesign({ ...design, ...(notes && { notes }) }), warnings };
  }
  if (extension === 'kicad_mod' || (extension === 'dxf' && outlines.length === 0)) {
    return { content: artworkText(extension, name, layout, unit, cautions), warnings };
  }
  const isTouchstone = ['ts', `s${references.length}p`].includes(extension) && file.frequency?.length === undefined;
  if (!fullWave || !response || !isTouchstone) return undefined;
  const solved = await solvedOver(design, { layout, response, fullWave }, control);
  return writeSolved(design, { ...solved, warnings: [...warnings, ...solved.warnings] }, options, remarksOn(result));
}

/** From a design that has been made. */
export async function writeBuilt(
  file: DesignFile,
  made: BuiltComponent,
  options: ExportOptions,
  control: PlanarControl,
): Promise<Exported> {
  const { result } = made;
  const exported = (await fromLayout(file, result, options, control)) ?? exportComponent(file, options, control, made);
  return { ...exported, ...(!result.met && { unmet: verdictText(result) }) };
}

export async function write(file: DesignFile, options: ExportOptions, control: PlanarControl): Promise<Exported> {
  return writeBuilt(file, await buildAsDrawn(file, control), options, control);
}
