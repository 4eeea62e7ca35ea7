import type { ChartSpec } from './spec';
import { DASHES, label, node, shortened, textWidth, type SvgNode } from './svg';
import type { Palette } from './theme';

export interface HeaderRoom {
  readonly width: number;
  readonly height: number;
  /** Pixels at the right of the first row that are kept for the window's buttons. */
  readonly toolsWidth: number;
}

const ROW_HEIGHT = 16;
const TOOLS_HEIGHT = 24;
const INDENT = 8;

/** The title and the legend, flowing in rows. Names that find no room are counted. */
export function headerOf(
  spec: ChartSpec,
  colours: readonly string[],
  { width, height, toolsWidth }: HeaderRoom,
  palette: Palette,
): { nodes: SvgNode[]; bottom: number } {
  const nodes: SvgNode[] = [];
  let [x, y, end] = [INDENT, 12, width - toolsWidth];
  if (spec.title) {
    nodes.push(label(shortened(spec.title, end - 2 * INDENT), x, y, palette.text, 'start', { 'font-weight': 600 }));
    x += 1.05 * textWidth(spec.title) + 12;
  }
  const hasLegend = spec.legend ?? (spec.series.length > 1 || spec.kind === 'smith');
  const listed = spec.series
    .map((series, i) => ({ ...series, name: series.family ?? series.name, stroke: colours[i] }))
    .filter(
      ({ name, family }, i) =>
        hasLegend && name && (!family || spec.series.findIndex((other) => other.family === family) === i),
    );
  for (const [i, { name, kind = 'line', dashed, stroke }] of listed.entries()) {
    const text = shortened(name, width - 48);
    const isLastRow = y + 2 * ROW_HEIGHT > height;
    const rest = isLastRow && i < listed.length - 1 ? textWidth(`+${listed.length} more`) + INDENT : 0;
    if (x + textWidth(text) + 20 + rest > end) {
      if (isLastRow) {
        const more = `+${listed.length - i} more`;
        if (x + textWidth(more) <= end) nodes.push(label(more, x, y, palette.muted));
        break;
      }
      [x, y, end] = [INDENT, y + ROW_HEIGHT + (end < width ? 2 : 0), width];
    }
    const swatch = { stroke, 'stroke-width': kind === 'line' ? 2 : 7, 'stroke-dasharray': dashed ? DASHES : undefined };
    nodes.push(node('path', { d: kind === 'line' ? `M${x} ${y}h13` : `M${x + 6} ${y}h7`, ...swatch }));
    nodes.push(label(text, x + 17, y, palette.muted));
    x += textWidth(text) + 28;
  }
  return { nodes, bottom: Math.max(nodes.length > 0 ? y + ROW_HEIGHT / 2 : 4, toolsWidth > 0 ? TOOLS_HEIGHT : 0) };
}
