import { assert, assertStringIncludes } from "@std/assert";
import { safeText } from "../../lib/charts/safe_text.ts";
import { sweepChart } from "../../lib/charts/sweep_chart.ts";
import { renderSvg } from "../../lib/notebook/render.ts";

const TEXTS = [
  '"+(6*7)+"',
  '\\"+(6*7)+\\"',
  "a\\",
  "a\nb\u0001\u2028",
  "__proto__",
  "constructor",
  "[0].x",
];

Deno.test("a sweep's keys, values and title stay text", async () => {
  for (const text of [...TEXTS, "</text><script>"]) {
    for (const values of [[1, 2], [text, "other"]]) {
      const rows = values.flatMap((value) =>
        [text, "z"].map((kind) => ({
          [text]: value,
          kind,
          fs: 1.5,
          pf: 0.1,
          pfLow: 0,
          pfHigh: 0.2,
        }))
      );
      const svg = await renderSvg(sweepChart(rows, [text, "kind"], text));
      assert(!/<script|NaN|\p{Cc}/u.test(svg), text);
      assertStringIncludes(
        svg.replaceAll("&lt;", "<").replaceAll("&gt;", ">"),
        `>${safeText(text).trim()}</text>`,
      );
    }
  }
});
