export type { SlurmOptions } from "../runs/placement.ts";
export { RunError } from "../runs/run_error.ts";
