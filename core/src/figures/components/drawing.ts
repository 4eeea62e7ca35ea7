import type { ComponentResult } from '../../studies/components/result';
import type { ChartOptions } from '../charts/layout';
import { FONT_SIZE, node, svgText, type SvgNode } from '../charts/svg';
import { layoutDrawing } from '../layout/drawing';
import { drawArray, drawLayout } from './layout';
import { Pen } from './pen';
import { drawLadder, drawTwinT, ladderWidth, SCHEMATIC_HEIGHT } from './schematic';

const DRAWING_HEIGHT = SCHEMATIC_HEIGHT;
const LEAST_WIDTH = 500;
const LAYOUT_HEIGHT = 260;

/**
 * The dimensioned layout or the schematic. It is wider than asked if it needs to be, and
 * undefined for a design that was refused.
 */
export function componentDrawing(
  result: ComponentResult,
  { width: asked, theme = 'light' }: Omit<ChartOptions, 'height'>,
): SvgNode | undefined {
  const { sections = [], branches, twinT, array, references = [], title, layout, unit } = result;
  if (layout && sections.length === 0)
    return layoutDrawing(layout, unit, { width: Math.max(asked, LEAST_WIDTH), height: LAYOUT_HEIGHT, theme });
  const [width, height] = [Math.max(asked, LEAST_WIDTH, branches ? ladderWidth(branches) : 0), DRAWING_HEIGHT];
  const pen = new Pen(theme);
  if (branches) drawLadder(pen, branches, references, width);
  else if (twinT) drawTwinT(pen, twinT, references, width);
  else if (array) drawArray(pen, result, array, width, height);
  else if (sections.length > 0) drawLayout(pen, result, sections, width, height);
  else return undefined;
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  const text = { 'font-family': "'Inter Variable', Inter, system-ui, sans-serif", 'font-size': FONT_SIZE };
  return node('svg', { ...frame, ...text, role: 'img', 'aria-label': `Drawing: ${title}` }, pen.nodes);
}

/** @param remarks Lines for the file's description, which is not drawn. */
export function componentSvg(
  result: ComponentResult,
  options: Omit<ChartOptions, 'height'>,
  remarks: readonly string[] = [],
): string | undefined {
  const drawing = componentDrawing(result, options);
  if (!drawing) return undefined;
  const description = remarks.length > 0 ? [node('desc', {}, remarks.join('\n'))] : [];
  return svgText({ ...drawing, content: [...description, ...(drawing.content as SvgNode[])] });
}
