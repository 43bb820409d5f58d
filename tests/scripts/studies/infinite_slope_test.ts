import { testStudy } from "./study.ts";

testStudy("infinite-slope", {
  "Fig. 3: rise of βₘᵢₙ at kₕ = 0.3 (°)": 5.102,
  "Fig. 5: pf less FOSM's, at Θ = 0.1": 0.16113,
  "Fig. 14: βₘᵢₙ of the mean soil (°)": 49.954,
});
