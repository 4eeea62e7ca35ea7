export type Integers = StaticArray<i32>;

/** They start as zeros. */
export function newIntegers(count: i32): Integers {
  return new StaticArray<i32>(count);
}

export function filled(count: i32, value: i32): Integers {
  return newIntegers(count).fill(value);
}

/** Frees all that has been allocated. Nothing is freed before that. */
export function reset(): void {
  heap.reset();
}
