import { testStudy } from "./study.ts";

testStudy("drawdown", {
  "Table 2: FS on day 5": 1.1884,
  "Fig. 7a: mean FS as the drawdown ends, at 1.8 m a day": 1.157,
  "Fig. 8b: RMSE on day 30": 0.063124,
});
