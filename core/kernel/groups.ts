import { Integers, newIntegers } from './integers';

/** The indices whose key is k are `items[start[k]]` up to `start[k + 1]`, in order. */
export class Groups {
  readonly start: Integers;
  readonly items: Integers;

  /** A counting sort. */
  constructor(keys: Integers, keyCount: i32) {
    const start = newIntegers(keyCount + 2);
    for (let i = 0; i < keys.length; i++) start[keys[i] + 2]++;
    for (let key = 2; key < start.length; key++) start[key] += start[key - 1];
    const items = newIntegers(keys.length);
    for (let i = 0; i < keys.length; i++) {
      const place = start[keys[i] + 1];
      items[place] = i;
      start[keys[i] + 1] = place + 1;
    }
    this.start = start;
    this.items = items;
  }
}
