// Values as text for people, and text made safe for HTML.

import { superscript } from "../charts/axes.ts";

/** Text as HTML shows it. A control character, which HTML cannot hold, becomes a replacement mark. */
export function escapeHtml(text: string): string {
  return text.replaceAll(/[^\P{Cc}\t\n\r]/gu, "\ufffd").replaceAll(
    /[&<>"'$]/g,
    (character) => `&#${character.charCodeAt(0)};`,
  );
}

/** A value as a table shows it: a number to `digits` significant digits, a pair as a range. */
export function formatValue(value: unknown, digits: number = 4): string {
  if (value === undefined || value === null) return "";
  if (Array.isArray(value)) {
    const isRange = value.length === 2 && value.every((end) => typeof end === "number");
    return value.map((each) => formatValue(each, digits)).join(isRange ? " to " : ", ");
  }
  if (typeof value === "object") return JSON.stringify(value);
  if (typeof value !== "number" || !Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e9)) {
    const rounded = size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
    return String(rounded).replace("-", "−");
  }
  const [multiple, power] = value.toExponential(Math.min(digits, 3) - 1).split("e").map(Number);
  return `${String(multiple).replace("-", "−")}×10${superscript(power)}`;
}
