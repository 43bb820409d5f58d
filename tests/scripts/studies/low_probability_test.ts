import { testStudy } from "./study.ts";

testStudy("low-probability", {
  "Fig. 2: FS of the mean soil": 1.9939,
  "Table 2: pf by MRS+SS at a cov of 0.3": 8.625e-08,
  "Table 3: pf by MRS+SS without spatial variation": 0.00215,
});
