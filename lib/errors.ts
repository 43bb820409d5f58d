/** A refusal of bad input. The message names the key or the line, and what would be right. */
export class InputError extends Error {
  /** Always "InputError". */
  override readonly name = "InputError";
}

/** A value as a message should quote it: short, and with text told apart from numbers. */
export function quote(value: unknown): string {
  if (typeof value !== "object" && typeof value !== "string") return String(value);
  let text: string;
  try {
    text = JSON.stringify(value);
  } catch {
    return "a value that contains itself";
  }
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** Refuses anything but a whole number from `least` to `most`. */
export function requireInteger(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new InputError(
      `${name} is ${quote(value)}; it must be a whole number from ${least} to ${most}.`,
    );
  }
}

/** Refuses anything but a finite number above 0. */
export function requirePositive(name: string, value: number): void {
  if (Number.isFinite(value) && value > 0) return;
  throw new InputError(`${name} is ${quote(value)}; it must be a number above 0.`);
}

/** Refuses keys that are not `known`, so that a misspelt option is never ignored. */
export function requireKnownKeys(name: string, given: object, known: readonly string[]): void {
  for (const key of Object.keys(given)) {
    if (!known.includes(key)) {
      throw new InputError(`${name} has no key ${quote(key)}; it takes ${known.join(", ")}.`);
    }
  }
}

/** Runs `read`, and puts `place` (a key or a file) in front of the message of any refusal. */
export function within<Value>(place: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}
