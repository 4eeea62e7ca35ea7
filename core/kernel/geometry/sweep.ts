import { List } from '../list';
import { Box } from './curves';

/** What `ascending` compares, since a function here cannot see the variables round it. */
let sortKeys: List<f64> | null = null;

/** The indices of the keys in ascending order. Equal keys keep their order. */
export function ascending(keys: List<f64>): i32[] {
  const order = new Array<i32>(keys.length);
  for (let i = 0; i < keys.length; i++) order[i] = i;
  sortKeys = keys;
  return order.sort((a: i32, b: i32): i32 => {
    const keys = sortKeys as List<f64>;
    return i32(keys[a] > keys[b]) - i32(keys[a] < keys[b]);
  });
}

/** The first place in an ascending order of the keys at which the key is at least `value`. */
export function lowerBound(order: i32[], keys: List<f64>, value: f64): i32 {
  let low = 0;
  let high = order.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keys[order[middle]] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Steps through the pairs of boxes that overlap, which are `i` and `j` after each successful `advance`. */
export class OverlappingPairs {
  i: i32 = 0;
  j: i32 = 0;
  private readonly order: i32[];
  private first: i32 = 0;
  private second: i32 = 0;

  constructor(private readonly boxes: Box[]) {
    const lefts = new List<f64>(boxes.length + 1);
    for (let i = 0; i < boxes.length; i++) lefts.push(boxes[i].x0);
    this.order = ascending(lefts);
  }

  advance(): bool {
    const order = this.order;
    for (; this.first < order.length; this.second = ++this.first) {
      this.i = order[this.first];
      const a = this.boxes[this.i];
      while (++this.second < order.length) {
        this.j = order[this.second];
        const b = this.boxes[this.j];
        if (b.x0 > a.x1) break;
        if (b.y0 <= a.y1 && a.y0 <= b.y1) return true;
      }
    }
    return false;
  }
}
