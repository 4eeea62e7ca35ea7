import type { LengthUnit } from '../../expressions/length-units';
import { dxfText } from '../../formats/dxf';
import { footprintText } from '../../formats/kicad/footprint';
import { outlinePoints, type BoundedShape } from '../../geometry/shapes';
import { checkLayout } from '../../planar/check';
import type { Layout } from '../../planar/layout';
import { warningLines } from '../../formats/warning-lines';

export const ARTWORK_EXTENSIONS: readonly string[] = ['dxf', 'kicad_mod'];

/** The metal of a layout, for another program to place. */
export function artworkText(
  extension: string,
  name: string,
  layout: Layout,
  unit: LengthUnit,
  warnings: readonly string[],
): string {
  checkLayout(layout);
  const remarks = [`Telegrapher design: ${name}.`, ...warningLines(warnings)];
  if (extension === 'kicad_mod') return footprintText(name, layout, remarks);
  const layers: Record<string, readonly BoundedShape[]> = {
    metal: layout.shapes,
    vias: layout.vias,
    resistors: layout.resistors.map(({ shape }) => shape),
    box: [{ kind: 'rect', x0: 0, y0: 0, x1: layout.size[0], y1: layout.size[1] }],
  };
  const outlines = Object.entries(layers).flatMap(([layer, shapes]) =>
    shapes.map((shape) => ({ layer, points: outlinePoints(shape) })),
  );
  return dxfText(outlines, unit, remarks);
}
