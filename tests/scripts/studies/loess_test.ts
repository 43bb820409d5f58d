import { testStudy } from "./study.ts";

testStudy("loess", {
  "Fig. 9: pf at FS 1.5, Θ = ∞": 0.18438,
  "Fig. 11: pf at a cov of 1, Θ = 0.1": 0.3125,
});
