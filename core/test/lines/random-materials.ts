import { sizeOf } from '../../src/geometry/gaps';
import { boundsOf, type BoundedShape } from '../../src/geometry/shapes';
import type { Conductor, CrossSection, Dielectric, Finish, MetalKeys } from '../../src/lines/section';
import { circle, dice, polygon, randomSection, rect } from './random-sections';

/**
 * The random section of the same seed, of real materials. It may have anisotropic and conductive dielectrics, magnetic,
 * rough and superconducting metal, plating, signals of several parts, and floating metal, which comes last among the
 * conductors. It may be shorted, and must then be refused.
 */
export function randomRealSection(seed: number, hostile = false): CrossSection {
  const section = randomSection(seed, hostile);
  const { random, whole, pick } = dice(~seed);
  const sometimes = <T>(chance: number, make: () => T) => (random() < chance ? make() : undefined);
  const decades = (low: number, high: number) => 10 ** (low + (high - low) * random());
  const signals = section.conductors.filter(({ ground }) => !ground);
  const size = sizeOf(boundsOf(signals[0].shape));
  const nudge = () => (hostile && random() < 0.2 ? pick(-1, 1) * size * decades(-15, -1) : 0);

  const metal = (): MetalKeys =>
    pick<MetalKeys>(
      {},
      {},
      { sigma: decades(5, 7.8) },
      { sigma: 1e7, mur: decades(0, 2.5) },
      { roughness: { model: 'hammerstad', rms: size * decades(-4, -2.5) } },
      { londonDepth: size * decades(-5, -2) },
    );
  const finish = (): Finish => ({
    layers: Array.from({ length: whole(1, 3) }, () => ({
      thickness: size * decades(hostile ? -7 : -4, -1.5),
      sigma: decades(6, 7.8),
      mur: pick(1, 1, 20),
    })),
  });
  const dielectric = (plain: Dielectric): Dielectric => ({
    ...plain,
    erInPlane: sometimes(0.35, () => Math.max(1, plain.er * (hostile ? decades(-1, 1) : decades(-0.2, 0.2)))),
    sigma: sometimes(0.2, () => decades(-3, 2)),
    tanD: sometimes(0.3, () => decades(-4, -1.5)),
  });

  /** A core within the shape, a cap on it, a lug beside it, or its double. One that misses it is a signal of its own. */
  const partOf = (shape: BoundedShape): BoundedShape => {
    const { x0, y0, x1, y1 } = boundsOf(shape);
    const [x, y, reach] = [(x0 + x1) / 2, (y0 + y1) / 2, pick(0.05, 0.125, 0.25) * Math.max(x1 - x0, y1 - y0)];
    return pick<BoundedShape>(
      circle(x, y, reach),
      rect(x0 + nudge(), y1 + nudge(), Math.max(x1, x0 + reach), y1 + reach),
      rect(x1 + nudge(), y, x1 + reach, y + pick(0, reach)),
      circle(x, y1 + reach + nudge(), reach),
      shape,
    );
  };
  const floatingNear = (shape: BoundedShape): BoundedShape => {
    const { x0, y0, x1, y1 } = boundsOf(shape);
    const gap = size * (hostile && random() < 0.3 ? decades(-8, -1) : pick(0.0625, 0.125, 0.25));
    const reach = size * pick(0.0625, 0.125, 0.25);
    return pick<BoundedShape>(
      rect(x0 - reach, y1 + gap, x1 + reach, y1 + gap + pick(0, reach)),
      circle((x0 + x1) / 2, y1 + gap + reach, reach),
      rect(x1 + gap, y0, x1 + gap + reach, y1),
      polygon([x0 - gap, y0], [x0 - gap - reach, y0 + reach], [x0 - gap - reach, y0]),
    );
  };

  const parts = signals.flatMap((signal) => sometimes(0.25, () => ({ ...signal, shape: partOf(signal.shape) })) ?? []);
  const floating = Array.from({ length: pick(0, 0, 0, 0, 1, 1, 2) }, (_, i) => ({
    name: `f${i}`,
    floating: true,
    shape: floatingNear(pick(...signals).shape),
  }));
  const floatingParts = floating.flatMap((net) => sometimes(0.15, () => ({ ...net, shape: partOf(net.shape) })) ?? []);
  const conductors: Conductor[] = [...section.conductors, ...parts, ...floating, ...floatingParts];
  return {
    ...section,
    finish: sometimes(0.2, finish),
    conductors: conductors.map((conductor) => ({ ...conductor, ...metal(), finish: sometimes(0.1, finish) })),
    dielectrics: section.dielectrics.map(dielectric),
  };
}
