// Large prepared things, such as a covariance factor, built once and lent to the workers.

/** Plain data whose large arrays lie in shared memory, with its key and its size in bytes. */
export type Loan = readonly [key: string, value: unknown, bytes: number];

const MOST_BYTES = 600e6;
const MOST_ENTRIES = 64;
/** In order of last use. */
const memory = new Map<string, Loan>();
let used: Map<string, Loan> | undefined;

function keep(loan: Loan): void {
  memory.delete(loan[0]);
  memory.set(loan[0], loan);
  let bytes = memory.values().reduce((sum, [, , size]) => sum + size, 0);
  for (const [key, , size] of memory.values()) {
    if (key === loan[0] || (bytes <= MOST_BYTES && memory.size <= MOST_ENTRIES)) break;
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
  let loan = memory.get(key);
  if (!loan) {
    const value = build();
    loan = [key, value, bytesOf(value)];
  }
  keep(loan);
  used?.set(key, loan);
  return loan[1] as Value;
}

/** Runs `work`, and also gives all that it asked `remembered` for. */
export function withLoans<Value>(work: () => Value): { value: Value; loans: Loan[] } {
  const outer = used, own = used = new Map<string, Loan>();
  try {
    return { value: work(), loans: [...own.values()] };
  } finally {
    used = outer;
  }
}

/** In a worker, takes over what the caller has built. */
export function acceptLoans(loans: readonly Loan[]): void {
  loans.forEach(keep);
}
