import { testStudy } from "./study.ts";

testStudy("anisotropy", {
  "Section 3: FS by strength reduction": 1.224,
  "Fig. 13: pf at 90°": 0.073826,
  "Fig. 16: its greatest": 0.12922,
});
