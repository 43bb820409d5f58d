// Turns the schema's findings into sentences that name the key, the value and what would be right.

import type * as z from "zod";
import { InputError, quote } from "../../errors.ts";
import { suggest } from "./pieces.ts";

type Issue = z.core.$ZodIssue;

const KINDS: Readonly<Record<string, string>> = {
  number: "a finite number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "a set of keys and values",
  record: "a set of keys and values",
};

/** What a list looks like, by its key. */
const EXAMPLES: Readonly<Record<string, string>> = {
  ground: "[[0, 15], [10, 15], [20, 5]]",
  top: "[[0, 3], [50, 4]]",
  piezometricLine: "[[0, 3], [50, 4]]",
  polyline: "[[5, 15], [12, 6], [20, 5]]",
  polygon: "[[0, 0], [10, 0], [5, 5]]",
  scales: "[20, 2]",
  cellSize: "[1, 0.5]",
  range: "[0, 30]",
  layers: "[{ material: clay }]",
  levels: "[[0, 20], [10, 15]]",
  rain: "[[0, 50], [2, 0]]",
  days: "[0, 5, 10]",
};

/** A path as people write it: `section.layers[1].top`. */
export function pathText(path: readonly PropertyKey[]): string {
  const text = path.map((key) => typeof key === "number" ? `[${key}]` : `.${String(key)}`).join("");
  return text.replace(/^\./, "") || "The model";
}

function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce((node, key) => (node as Record<PropertyKey, unknown>)?.[key], root);
}

/** Whether the issue says only that the value is of another kind than one branch of a union. */
function isOtherKind({ code, path }: Issue): boolean {
  return path.length === 0 && (code === "invalid_type" || code === "invalid_value");
}

function isOwnName(issue?: Issue): boolean {
  return issue?.code === "invalid_format" && issue.format === "template_literal";
}

/** Advice for the usual slips, or nothing. */
function adviceFor(key: PropertyKey | undefined, value: unknown, needed: string): string {
  if (needed === "a list" && Object.hasOwn(EXAMPLES, key!)) {
    return ` An example is ${EXAMPLES[key as string]}.`;
  }
  if (typeof value !== "string" || !/^\s*-?\d/.test(value) || !needed.includes("number")) return "";
  return value.includes("%")
    ? " Give a share, such as 0.3 for 30%."
    : " Write it with a decimal point, and no quotes or unit.";
}

/** What a value must be, to end "it must be …". */
function requirement(issue: Issue): string {
  switch (issue.code) {
    case "invalid_type":
      return KINDS[issue.expected] ?? issue.expected;
    case "invalid_value":
      return issue.values.map(quote).join(" or ");
    case "invalid_union":
      return [...new Set(issue.errors.flat().map(requirement))].join(" or ");
    case "too_small":
    case "too_big": {
      const small = issue.code === "too_small", limit = small ? issue.minimum : issue.maximum;
      const bound = `${small ? "at least" : "at most"} ${limit}`;
      if (issue.origin === "array") return `a list of ${bound}`;
      if (issue.origin === "string") return `${bound} characters long`;
      return issue.inclusive ? bound : `${small ? "above" : "below"} ${limit}`;
    }
    default:
      if (isOwnName(issue)) return `the name of a part of your own, as in "own:mine"`;
      return `otherwise (${issue.message})`;
  }
}

function sentences(issue: Issue, parent: readonly PropertyKey[], root: unknown): string[] {
  const path = [...parent, ...issue.path], key = pathText(path), value = valueAt(root, path);
  if (issue.code === "unrecognized_keys") return [`${key} ${issue.message}`];
  if (issue.code === "invalid_union") {
    // Of a library's name and a part of the user's own, the first is nearly always meant.
    const [names, own] = issue.errors;
    if (isOwnName(own?.[0]) || (value === undefined && names?.[0].code === "invalid_value")) {
      return explain(names, root, path);
    }
    // The branch that the user meant is the one of the right kind, with the fewest complaints.
    const [meant] = issue.errors.filter((branch) => !branch.some(isOtherKind))
      .sort((first, second) => first.length - second.length);
    if (meant) return explain(meant, root, path);
  }
  if (value === undefined) return [`${key} is missing; it must be ${requirement(issue)}.`];
  if (issue.code === "invalid_value" && typeof value === "string" && issue.values.length > 1) {
    return [`${key} is ${quote(value)}; ${suggest(value, issue.values.map(String))}`];
  }
  const advice = adviceFor(path.at(-1), value, requirement(issue));
  return [`${key} is ${quote(value)}; it must be ${requirement(issue)}.${advice}`];
}

/** A sentence for each issue. Unknown keys come first, as they often explain the missing ones. */
export function explain(
  issues: readonly Issue[],
  root: unknown,
  parent: readonly PropertyKey[] = [],
): string[] {
  const rank = ({ code }: Issue): number => code === "unrecognized_keys" ? 0 : 1;
  return issues.toSorted((first, second) => rank(first) - rank(second))
    .flatMap((issue) => sentences(issue, parent, root));
}

/** A value that a script gives, checked as the key `name` of a model would be. */
export function checkArgument<Value>(
  name: string,
  schema: z.ZodType<Value>,
  value: unknown,
): Value {
  const { success, data, error } = schema.safeParse(value);
  if (success) return data;
  throw new InputError(explain(error.issues, { [name]: value }, [name]).join("\n"));
}
