// The defaults and limits of `reliability.surrogate`, apart so that checking a model loads no more.

export const SURROGATE_DEFAULTS = { training: 200, validation: 50 } as const;

/** The least and greatest value of each setting. */
export const SURROGATE_RANGES = {
  training: [10, 5000],
  directions: [1, 50],
  validation: [2, 100_000],
} as const;
