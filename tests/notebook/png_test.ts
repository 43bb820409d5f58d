import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { Resvg } from "@resvg/resvg-wasm";
import { curveChart } from "slipfield/charts";
import { encodePng } from "../../lib/notebook/png.ts";
import { renderPng } from "../../lib/notebook/render.ts";

Deno.test("resvg reads back every pixel of a PNG, with what was clear laid on white", async () => {
  // The first picture starts resvg.
  await renderPng(curveChart([{ x: 0, y: 1 }], { x: { field: "x" }, y: { field: "y" } }));
  const opaque = Uint8Array.from({ length: 24 }, (_, at) => at % 4 === 3 ? 255 : 11 * at);
  const png = encodePng(Uint8Array.of(0, 0, 0, 0, ...opaque.slice(4)), 3, 2);
  const { pixels } = new Resvg(
    `<svg xmlns="http://www.w3.org/2000/svg" width="3" height="2"><image width="3" height="2" ` +
      `image-rendering="optimizeSpeed" ` +
      `href="data:image/png;base64,${Buffer.from(png).toString("base64")}"/></svg>`,
  ).render();
  assertEquals([...pixels], [255, 255, 255, 255, ...opaque.slice(4)]);
});
