import { testStudy } from "./study.ts";

testStudy("infinite-slope", {
  "Fig. 3: rise of βₘᵢₙ at kₕ = 0.3 (°)": 5.102,
  "Fig. 14: βₘᵢₙ of the mean soil (°)": 49.954,
  "Fig. 14: angle of the greatest pf (°)": 52.033,
});
