import { testStudy } from "./study.ts";

testStudy("drawdown", {
  "Table 2: FS on day 5": 1.1913,
  "Fig. 7a: mean FS as the drawdown ends, 1.8 m a day": 1.1859,
});
