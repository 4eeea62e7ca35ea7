import { norm } from './predicates';

/** A place where the field changes fast. Within `floor` of it, it changes no faster. */
export interface SizeSource {
  readonly x: number;
  readonly y: number;
  readonly floor: number;
  /** Scales distances from this source. It defaults to 1. */
  readonly weight?: number;
}

/** The length over which the field changes at a point, as the mesher takes it: the distance to the nearest source. */
export function sizeAt(sources: readonly SizeSource[], x: number, y: number): number {
  let least = Infinity;
  for (const source of sources) {
    least = Math.min(least, (source.weight ?? 1) * Math.max(norm(source.x - x, source.y - y), source.floor));
  }
  return least;
}
