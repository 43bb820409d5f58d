// Large prepared things, such as a covariance factor, built once and shared with the workers.

/** Plain data whose large arrays lie in shared memory, with its key and its size in bytes. */
export type CacheEntry = readonly [key: string, value: unknown, bytes: number];

const MOST_BYTES = 600e6;
const MOST_ENTRIES = 64;
/** In order of last use. */
const memory = new Map<string, CacheEntry>();
/** While `withCacheEntries` runs, the entries that its work has asked for. */
let used: Map<string, CacheEntry> | undefined;

function keep(entry: CacheEntry): void {
  memory.delete(entry[0]);
  memory.set(entry[0], entry);
  let bytes = memory.values().reduce((sum, [, , size]) => sum + size, 0);
  for (const [key, , size] of memory.values()) {
    if (key === entry[0] || (bytes <= MOST_BYTES && memory.size <= MOST_ENTRIES)) break;
    memory.delete(key);
    bytes -= size;
  }
}

/** What `build` gives, which must depend on `key` alone. The least recently used is forgotten. */
export function remembered<Value>(
  key: string,
  build: () => Value,
  bytesOf: (value: Value) => number,
): Value {
  let entry = memory.get(key);
  if (!entry) {
    const value = build();
    entry = [key, value, bytesOf(value)];
  }
  keep(entry);
  used?.set(key, entry);
  return entry[1] as Value;
}

/** Runs `work`, and also gives all that it asked `remembered` for. */
export function withCacheEntries<Value>(
  work: () => Value,
): { value: Value; cacheEntries: CacheEntry[] } {
  const outer = used, own = used = new Map<string, CacheEntry>();
  try {
    return { value: work(), cacheEntries: [...own.values()] };
  } finally {
    used = outer;
  }
}

/** In a worker, takes over what the caller has built. */
export function acceptCacheEntries(cacheEntries: readonly CacheEntry[]): void {
  cacheEntries.forEach(keep);
}
