import { COPPER_CONDUCTIVITY } from '../../constants';
import type { CrossSection, Dielectric } from '../../lines/section';
import type { Medium, Stack } from '../../planar/layout';

/** Over a microstrip, in substrate heights. A lid so high moves Z0 by a few parts in a thousand. */
const LID_HEIGHT = 15;
const SLACK = 1e-9;

/** Whether the lid is only there to close the box, and is no plane of the line. */
export const hasLooseLid = ({ air, substrate: { h } }: Stack): boolean => Math.abs(air - LID_HEIGHT * h) <= SLACK * air;

const mediumOf = ({ er, tanD, at, sigma }: Dielectric): Medium => ({
  er,
  ...(tanD && { tanD }),
  ...(at && { at }),
  ...(sigma && { sigma }),
});

/**
 * The layers of a plain microstrip or stripline, as the planar solver takes them. For any other line, it is the reason why
 * it cannot.
 */
export function stackOf(section: CrossSection): Stack | string {
  const { conductors, dielectrics, groundPlanes, enclosure } = section;
  if (enclosure || groundPlanes.length === 0 || conductors.some(({ shape }) => shape.kind === 'circle'))
    return 'it is not a printed line';
  if (conductors.some(({ ground, floating }) => ground || floating)) return 'it has other metal beside its tracks';
  const strips = conductors.flatMap(({ shape }) => (shape.kind === 'rect' ? [shape] : []));
  if (strips.length < conductors.length) return 'its tracks have slanted walls';
  const [floor, ceiling] = [...groundPlanes].sort((a, b) => a - b);
  const [{ y0, y1 }] = strips;
  const isAt = (a: number, b: number): boolean => Math.abs(a - b) <= SLACK * Math.abs(y0 - floor);
  if (y0 < floor || !strips.every((strip) => isAt(strip.y0, y0) && isAt(strip.y1, y1)))
    return 'its tracks are not one layer above a plane';
  const air = (ceiling ?? y0 + LID_HEIGHT * (y0 - floor)) - y0;

  /** The one dielectric that fills a range of heights, null for air, and undefined where there is no such one. */
  const filling = (low: number, high: number): Dielectric | null | undefined => {
    const top = dielectrics.findLast(
      ({ shape }) =>
        shape.kind !== 'layer' || (shape.y0 < high && shape.y1 > low && !isAt(shape.y1, low) && !isAt(shape.y0, high)),
    );
    if (!top) return null;
    const { shape, er, erInPlane = er } = top;
    const spans =
      shape.kind === 'layer' && (shape.y0 < low || isAt(shape.y0, low)) && (shape.y1 > high || isAt(shape.y1, high));
    return spans && erInPlane === er ? top : undefined;
  };
  const [below, above] = [filling(floor, y0), filling(y0, y0 + air)];
  if (below === undefined || above === undefined)
    return 'it has a mask, or a dielectric that is layered or anisotropic';
  return {
    substrate: { ...(below ? mediumOf(below) : { er: 1 }), h: y0 - floor },
    cover: above ? mediumOf(above) : { er: 1 },
    metal: { t: y1 - y0, sigma: conductors[0].sigma ?? section.sigma ?? COPPER_CONDUCTIVITY },
    air,
    lid: 'metal',
  };
}
