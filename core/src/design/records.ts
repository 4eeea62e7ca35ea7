/** Sets keys, and drops those that are set to undefined. */
export function patched<T extends object>(value: T, patch: Partial<T>): T {
  return Object.fromEntries(Object.entries({ ...value, ...patch }).filter(([, entry]) => entry !== undefined)) as T;
}

export function mapValues<T, U = T>(entries: Readonly<Record<string, T>>, map: (value: T) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(entries).map(([key, value]) => [key, map(value)]));
}

/** Whether two values of a file mean the same. The order of keys is no part of that, and tools such as jq change it. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => isSameValue(Reflect.get(a, key), Reflect.get(b, key)));
}
