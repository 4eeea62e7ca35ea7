import type { ComponentResult } from '../../studies/components/result';

/** The verdict, with what would be met instead. */
export function verdictText({ met, verdict, nearest }: ComponentResult): string {
  if (met) return verdict;
  const offers = nearest.map(({ text }) => text).join('; or ');
  return `${verdict} ${offers ? `It is met with: ${offers}.` : 'No nearby specification was found that can be met.'}`;
}

/** The kinds of file that a result can be written as: none, if it was refused. */
export function componentExtensions({ response, references = [], outlines, array, layout }: ComponentResult): string[] {
  if (!array && !response?.reflection) return [];
  return [
    ...(array ? [] : [`s${references.length}p`]),
    ...(outlines.length > 0 || layout ? ['dxf'] : []),
    'svg',
    'csv',
    ...(layout ? ['kicad_mod', 'tline'] : []),
  ];
}

/** What the verdict rests on, for a component on a line. */
export function basisText({ basis, fullWave }: ComponentResult): string | undefined {
  if (!fullWave) return basis === 'circuit' ? 'Judged on a circuit of field-solved lines.' : undefined;
  const { solves, unknowns, errorEstimate } = fullWave;
  const layouts = solves === 1 ? '' : `, after ${solves - 1} correction${solves > 2 ? 's' : ''}`;
  return `Judged on the layout, solved in full with ${unknowns} unknowns${layouts}. A coarser grid changes an S-parameter by up to ${Number(errorEstimate.toPrecision(2))}.`;
}
