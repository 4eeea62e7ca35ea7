import type { BoundedShape, Point, Shape } from '../../src/geometry/shapes';
import type { CrossSection, Finish } from '../../src/lines/section';

/** Mulberry32: a small seeded generator of numbers in [0, 1). */
export function seeded(seed: number): () => number {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export const rect = (x0: number, y0: number, x1: number, y1: number) => ({ kind: 'rect' as const, x0, y0, x1, y1 });
export const circle = (x: number, y: number, r: number) => ({ kind: 'circle' as const, x, y, r });
export const layer = (y0: number, y1: number) => ({ kind: 'layer' as const, y0, y1 });
export const polygon = (...points: Point[]) => ({ kind: 'polygon' as const, points });

/** Applies x → sx·x + dx and y → sy·y + dy, with |sx| = |sy|. */
export function transformed(section: CrossSection, sx: number, sy: number, dx = 0, dy = 0): CrossSection {
  const x = (value: number) => sx * value + dx;
  const y = (value: number) => sy * value + dy;
  const span = (map: typeof x, a: number, b: number) => [map(a), map(b)].sort((p, q) => p - q);
  const move = (shape: Shape): Shape => {
    if (shape.kind === 'circle') return circle(x(shape.x), y(shape.y), Math.abs(sx) * shape.r);
    if (shape.kind === 'polygon') return polygon(...shape.points.map((p): Point => [x(p[0]), y(p[1])]));
    const [y0, y1] = span(y, shape.y0, shape.y1);
    if (shape.kind === 'layer') return layer(y0, y1);
    const [x0, x1] = span(x, shape.x0, shape.x1);
    return rect(x0, y0, x1, y1);
  };
  const scaled = (finish?: Finish) =>
    finish && {
      ...finish,
      layers: finish.layers.map((coat) => ({ ...coat, thickness: Math.abs(sx) * coat.thickness })),
    };
  return {
    ...section,
    finish: scaled(section.finish),
    conductors: section.conductors.map((conductor) => ({
      ...conductor,
      shape: move(conductor.shape) as BoundedShape,
      finish: scaled(conductor.finish),
    })),
    dielectrics: section.dielectrics.map((dielectric) => ({ ...dielectric, shape: move(dielectric.shape) })),
    groundPlanes: section.groundPlanes.map(y),
    enclosure: section.enclosure && (move(section.enclosure) as BoundedShape),
  };
}

/** A seeded source of numbers in [0, 1), of whole numbers and of choices. */
export function dice(seed: number) {
  const random = seeded(seed);
  const whole = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const pick = <T>(...options: T[]): T => options[whole(0, options.length - 1)];
  return { random, whole, pick };
}

/**
 * A random section whose coordinates lie on a coarse grid, so that shapes often touch, cross and share edges. With
 * `hostile`, some are then nudged by tiny amounts into slivers and near misses, and the scale is anything from
 * nanometres to metres. The signals may be shorted: such a section must be refused.
 */
export function randomSection(seed: number, hostile = false): CrossSection {
  const { random, whole, pick } = dice(seed);
  const nudge = () => (hostile && random() < 0.2 ? pick(-1, 1) * 10 ** (-1 - 14 * random()) : 0);
  const onGrid = random() < 0.75;
  const between = (low: number, high: number) =>
    (onGrid ? whole(4 * low, 4 * high) / 4 : low + random() * (high - low)) + nudge();

  const shapeAt = (x: number, y: number, size: number, mayBeFlat: boolean): BoundedShape => {
    const [w, h] = [between(0.25, size), between(0.25, size)];
    const kinds: (() => BoundedShape)[] = [
      () => rect(x - w, y, x + w, y + h),
      () => rect(x - w, y, x + w, y + 10 ** ((hostile ? -8 : -3) * random() - 1)),
      () => circle(x, y, w),
      () => circle(x, y + w + nudge(), w),
      () => polygon([x - w, y], [x + w, y], [x + w * random(), y + h], [x - w * random(), y + h]),
      () => polygon([x - w, y], [x, y + nudge()], [x + w, y], [x + w, y], [x + between(-1, 1), y + h]),
      () => {
        const count = whole(3, 8);
        const corner = (angle: number, r: number): Point => [x + r * Math.cos(angle), y + r * Math.sin(angle)];
        return polygon(
          ...Array.from({ length: count }, (_, i) => corner((2 * Math.PI * i) / count, between(0.25, size))),
        );
      },
    ];
    return pick(...kinds, ...(mayBeFlat ? [() => rect(x - w, y, x + w, y), () => rect(x, y, x, y + h)] : []))();
  };

  const bounds = pick<string>('open', 'plane', 'plane', 'planes', 'box', 'tube', 'polygon');
  const signalCount = pick(1, 1, 1, 2, 2, 3);
  const conductors = Array.from({ length: signalCount }, (_, i) => ({
    name: `s${i}`,
    ground: false,
    shape: shapeAt(1.75 * (i - (signalCount - 1) / 2) + between(-0.25, 0.25), between(0.75, 2), 0.75, true),
  }));
  for (let i = whole(bounds === 'open' ? 1 : 0, 2); i > 0; i--) {
    const shape = shapeAt(pick(-1, 1) * between(2.5, 4), between(0, 3), 1, true);
    conductors.push({ name: `g${i}`, ground: true, shape });
  }
  const dielectrics = Array.from({ length: whole(0, 4) }, () => {
    const er = pick(1, 2.2, 4.3, 9.8, 1 + 11 * random(), hostile ? 80 : 3);
    const y = between(0, 2);
    const around = pick(...conductors).shape;
    const coat =
      around.kind === 'circle' ? circle(around.x, around.y, around.r + pick(0.02, 0.25, 0.5) + nudge()) : layer(0, y);
    return { er, shape: pick<Shape>(layer(y, y + between(0.25, 2)), coat, shapeAt(between(-2, 2), y, 2, false)) };
  });
  const enclosures: Record<string, BoundedShape> = {
    box: rect(-4, 0, 4, 4),
    tube: circle(0, 2, 4),
    polygon: polygon([-5, 0], [5, 0], [3, 4], [0, 3.75], [-4, 5]),
  };
  const enclosure = enclosures[bounds];
  const groundPlanes = bounds === 'plane' ? [0] : bounds === 'planes' ? [0, 4] : [];
  const scale = hostile ? 10 ** (-9 * random()) : 1e-3;
  return transformed({ conductors, dielectrics, groundPlanes, enclosure }, scale, scale);
}
