export type { MechanismResult, TrialFactor } from "../analysis/formats/continuum.ts";
