import { List } from '../list';
import { square } from './predicates';
import { ascending, lowerBound } from './sweep';

/** See src/geometry/size-field.ts. */
export class SizeSource {
  constructor(
    readonly x: f64,
    readonly y: f64,
    readonly floor: f64,
    readonly weight: f64,
  ) {}
}

/** The length over which the field changes at each point: the distance to the nearest source. */
export class SizeField {
  private readonly xs: List<f64>;
  private readonly byX: i32[];
  private readonly leastWeight: f64;

  /** @param largest The length everywhere that no source makes it less. */
  constructor(
    private readonly sources: SizeSource[],
    private readonly largest: f64,
  ) {
    const xs = new List<f64>(sources.length + 1);
    let leastWeight: f64 = 1;
    for (let i = 0; i < sources.length; i++) {
      xs.push(sources[i].x);
      leastWeight = Math.min(leastWeight, sources[i].weight);
    }
    this.xs = xs;
    this.byX = ascending(xs);
    this.leastWeight = leastWeight;
  }

  at(x: f64, y: f64): f64 {
    const count = this.sources.length;
    const split = count > 8 ? lowerBound(this.byX, this.xs, x) : 0;
    let least = square(this.largest);
    for (let step = -1; step <= 1; step += 2) {
      for (let i = step < 0 ? split - 1 : split; i >= 0 && i < count; i += step) {
        const source = this.sources[this.byX[i]];
        const dx = f64(step) * (source.x - x);
        if (dx > 0 && square(dx * this.leastWeight) >= least) break;
        const distance = dx * dx + square(source.y - y);
        const floor = square(source.floor);
        const size = square(source.weight) * (distance > floor ? distance : floor);
        if (size < least) least = size;
      }
    }
    return Math.sqrt(least);
  }
}
