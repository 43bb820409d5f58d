import { testStudy } from "./study.ts";

testStudy("low-probability", {
  "Fig. 2: FS of the mean soil": 1.9922,
  "Table 3: pf by MRS+SS without spatial variation": 0.002415,
});
