import type { Laminate } from '../../../design/materials';
import { measuredLinesOf } from '../../../design/measurement/edit';
import { resolveLine } from '../../../design/resolve';
import type { RoughnessSource } from '../../../design/source';
import type { DesignFile, DielectricSource } from '../../../design/types';
import { hertzText } from '../../../expressions/hertz-text';
import type { FacedRoughness, Roughness } from '../../../lines/section';
import { shortNumber } from '../../../quantities/numbers';
import type { FittedLine, FittedParameter } from './result';
import type { Unknown } from './unknowns';
import { parameterText } from './wording';

/** Whether a dielectric of one line's model takes its Dk or Df from an unknown. */
export function isFitted({ er, tanD }: DielectricSource, line: number, unknowns: readonly Unknown[]): boolean {
  return unknowns.some(({ names }) =>
    [er, tanD].some((source) => source !== undefined && String(source).trim() === names[line]),
  );
}

function foilText(roughness?: Roughness): string {
  const height =
    roughness && ('rms' in roughness ? roughness.rms : 'rz' in roughness ? roughness.rz : roughness.radius);
  return height ? `a roughness of ${shortNumber(height * 1e6, 3)} µm (${roughness.model})` : 'smooth metal';
}

/** With units, since the material may be used in a design of any unit. */
function roughnessSource({ top, walls, ...bonded }: FacedRoughness = { model: 'hammerstad', rms: 0 }): RoughnessSource {
  const faces = { ...(top && { top: roughnessSource(top) }), ...(walls && { walls: roughnessSource(walls) }) };
  const microns = (height: number): string => `${Number((height * 1e6).toPrecision(3))} um`;
  if ('rms' in bonded && bonded.rms === 0) return { model: 'smooth', ...faces };
  if ('rms' in bonded) return { ...bonded, rms: microns(bonded.rms), ...faces };
  if ('rz' in bonded) return { ...bonded, rz: microns(bonded.rz), ...faces };
  return { ...bonded, radius: microns(bonded.radius), ...faces };
}

function sourceText(file: DesignFile, lines: readonly FittedLine[]): string {
  const fitted = measuredLinesOf(file).map(({ networks = [], table }, k) => {
    const { from, to } = lines[k].band;
    const files = (table ? [table] : networks).map(({ name }) => name).join(', ');
    return `${files} from ${hertzText(from, 3)} to ${hertzText(to, 3)}`;
  });
  return `Fitted in Telegrapher to ${fitted.join('; ')}`;
}

/** The fitted dielectrics, each with where it came from and what it holds for. */
export function materialsOf(
  file: DesignFile,
  lines: readonly FittedLine[],
  unknowns: readonly Unknown[],
  parameters: readonly FittedParameter[],
): Laminate[] {
  const ranges = parameters.map((parameter) => {
    const { range, unit } = parameterText(parameter, lines[0].model.unit);
    return `${parameter.name} ${range} ${unit}`.trim();
  });
  const found = new Map<string, Laminate>();
  lines.forEach(({ model, band }, line) => {
    const { section } = resolveLine(model);
    const roughness = section.conductors.find(({ ground }) => !ground)?.roughness ?? section.roughness;
    model.section?.dielectrics?.forEach((source, index) => {
      const { er, erInPlane, tanD = 0, at, name } = section.dielectrics[index];
      const key = `${er} ${tanD}`;
      if (!isFitted(source, line, unknowns) || found.has(key)) return;
      const middle = Number(Math.sqrt(band.from * band.to).toPrecision(1));
      const [roundEr, roundTanD] = [Number(er.toPrecision(5)), Number(tanD.toPrecision(3))];
      found.set(key, {
        name: name ?? `dielectric ${index + 1}`,
        source: sourceText(file, lines),
        note: `The values hold with ${foilText(roughness)}. Ranges: ${ranges.join(', ')}.`,
        values: [{ at: at ?? middle, er: roundEr, ...(erInPlane && { erInPlane }), tanD: roundTanD }],
        roughness: roughnessSource(roughness),
      });
    });
  });
  return [...found.values()];
}
