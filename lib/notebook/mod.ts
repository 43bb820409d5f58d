/**
 * Showing things in a notebook: charts, tables, progress, and a paper's claims beside our results.
 *
 * @module
 */

export {
  type Claim,
  type ClaimNotes,
  numberClaim,
  probabilityClaim,
  remark,
  statementClaim,
  type Tolerance,
  unverifiableClaim,
} from "./claims.ts";
export { curvesOf } from "./curves.ts";
export { type AnswerValues, exercise } from "./exercise.ts";
export { progressBar } from "./progress.ts";
export { saveChart } from "./render.ts";
export { chooseScale, type Scale } from "./scale.ts";
export { type Caption, show, showTable } from "./show.ts";
export { stored } from "./stored.ts";
export { toCsv } from "./table.ts";
export { trendClaim } from "./trend_claim.ts";
export { showClaims } from "./verdicts.ts";
