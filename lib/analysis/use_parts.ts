import { pathToFileURL } from "node:url";
import { InputError, quote, requireKnownKeys } from "../errors.ts";
import type { OwnParts } from "../model/types/own_parts.ts";

/**
 * Checks parts of your own, which models may then name as in `kernel: "own:cauchy"`. Give the parts
 * themselves, or the path of a module that exports them. Only a module's parts can run on workers
 * and use the store. A part takes the place of any earlier one of the same kind and name.
 *
 * @example
 * ```ts
 * import { assertAlmostEquals } from "@std/assert";
 * import { correlationFunction } from "slipfield";
 * await useParts({ kernels: { cauchy: (a, b) => 1 / (1 + a * a + b * b) } });
 * const bedding = { kernel: "own:cauchy", scales: [Math.PI, 1] } as const;
 * assertAlmostEquals(correlationFunction(bedding, [1, 0]), 0.5, 1e-6);
 * ```
 */
export async function useParts(parts: OwnParts | string | URL): Promise<void> {
  const { giveModule, giveParts, PART_KINDS } = await import("../estimation/own/give_parts.ts");
  if (typeof parts === "string" || parts instanceof URL) {
    const isAddress = /^[a-z]{2,}:/i.test(String(parts));
    const file = isAddress ? new URL(parts) : pathToFileURL(String(parts));
    if (file.protocol === "file:") return await giveModule(file);
    throw new InputError(
      `parts is ${quote(String(parts))}; a module of parts must be a local file.`,
    );
  }
  if (typeof parts !== "object" || parts === null) {
    throw new InputError(`parts is ${quote(parts)}; give the parts, or the path of their module.`);
  }
  requireKnownKeys("parts", parts, PART_KINDS);
  giveParts(parts);
}
