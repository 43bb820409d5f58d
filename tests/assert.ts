// The few functions of `@std/assert` that the tests use, with the same signatures, on top of
// `node:assert`. `deno.json` maps that name to this file.

import node from "node:assert/strict";

// deno-lint-ignore no-explicit-any
type ErrorClass<Thrown> = abstract new (...parameters: any[]) => Thrown;

export function assert(value: unknown, message?: string): asserts value {
  node.ok(value, message);
}

export function assertEquals<Value>(actual: Value, expected: Value, message?: string): void {
  node.deepStrictEqual(actual, expected, message);
}

export function assertNotEquals<Value>(actual: Value, expected: Value, message?: string): void {
  node.notDeepStrictEqual(actual, expected, message);
}

/** `tolerance` is absolute. By default it is 1e-7 of the expected value. */
export function assertAlmostEquals(
  actual: number,
  expected: number,
  tolerance: number = Number.isFinite(expected) ? Math.abs(expected * 1e-7) : 1e-7,
  message: string = "",
): void {
  node.ok(
    actual === expected || Math.abs(actual - expected) <= tolerance,
    `${actual} is not within ${tolerance} of ${expected}. ${message}`,
  );
}

export function assertLess<Value>(actual: Value, limit: Value, message: string = ""): void {
  node.ok(actual < limit, `${actual} is not below ${limit}. ${message}`);
}

export function assertGreater<Value>(actual: Value, limit: Value, message: string = ""): void {
  node.ok(actual > limit, `${actual} is not above ${limit}. ${message}`);
}

export function assertStringIncludes(actual: string, part: string, message: string = ""): void {
  node.ok(actual.includes(part), `"${actual}" does not include "${part}". ${message}`);
}

export function assertMatch(actual: string, pattern: RegExp, message?: string): void {
  node.match(actual, pattern, message);
}

function checked<Thrown extends Error>(
  error: unknown,
  kind?: ErrorClass<Thrown>,
  part?: string,
): Thrown {
  if (kind && !(error instanceof kind)) throw error;
  if (part) assertStringIncludes((error as Error).message, part);
  return error as Thrown;
}

export function assertThrows<Thrown extends Error>(
  action: () => unknown,
  kind?: ErrorClass<Thrown>,
  part?: string,
): Thrown {
  try {
    action();
  } catch (error) {
    return checked(error, kind, part);
  }
  node.fail("The function did not throw.");
}

export async function assertRejects<Thrown extends Error>(
  action: () => PromiseLike<unknown>,
  kind?: ErrorClass<Thrown>,
  part?: string,
): Promise<Thrown> {
  const promise = action();
  try {
    await promise;
  } catch (error) {
    return checked(error, kind, part);
  }
  node.fail("The promise did not reject.");
}
