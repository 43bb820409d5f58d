import { assert, assertEquals } from "@std/assert";
import { decode } from "fast-png";
import { curveChart } from "slipfield/charts";
import { renderPng } from "../../lib/notebook/render.ts";

Deno.test("a picture is a PNG of twice its stated size, with what was clear laid on white", async () => {
  const chart = curveChart([{ x: 0, y: 1 }, { x: 1, y: 2 }], {
    x: { field: "x" },
    y: { field: "y" },
  });
  const { bytes, width, height } = await renderPng({ ...chart, background: "transparent" });
  const picture = decode(bytes);
  assertEquals([picture.width, picture.height], [2 * width, 2 * height]);
  assertEquals([...picture.data.subarray(0, 4)], [255, 255, 255, 255]);
  assert(picture.data.some((value) => value < 100));
});
