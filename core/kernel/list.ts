/** A list that grows, for inner loops: the language's own arrays make a call for every change of length. */
export class List<T> {
  length: i32 = 0;
  private items: StaticArray<T>;

  /** @param capacity At least 1. */
  constructor(capacity: i32) {
    this.items = new StaticArray<T>(capacity);
  }

  @inline
  @operator('[]')
  get(index: i32): T {
    return this.items[index];
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    this.items[index] = value;
  }

  /** Returns the item's index. */
  @inline
  push(value: T): i32 {
    const index = this.length;
    if (index === this.items.length) this.grow();
    this.items[index] = value;
    this.length = index + 1;
    return index;
  }

  @inline
  pop(): T {
    return this.items[--this.length];
  }

  includes(value: T): bool {
    for (let i = 0; i < this.length; i++) if (this.items[i] === value) return true;
    return false;
  }

  private grow(): void {
    const larger = new StaticArray<T>(4 * this.length);
    for (let i = 0; i < this.length; i++) larger[i] = this.items[i];
    this.items = larger;
  }
}
