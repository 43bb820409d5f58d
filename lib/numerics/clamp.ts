/** The value, or the nearer of the two bounds if it lies beyond them. */
export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
