/** The release of slipfield, which every result records. */
export const VERSION: string = "0.1.0";
