/** An angle in degrees, in radians. */
export function radians(degrees: number): number {
  return degrees * Math.PI / 180;
}

/** An angle given in radians, in degrees. */
export function degrees(radians: number): number {
  return radians * 180 / Math.PI;
}
