import { testStudy } from "./study.ts";

testStudy("anisotropy", {
  "Fig. 12: FS by Bishop's method, after Cho": 1.2041,
  "Fig. 13: pf at 90°": 0.052827,
  "Fig. 16: greatest pf, rotated": 0.18729,
});
