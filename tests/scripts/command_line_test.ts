import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { analyse, readModel } from "slipfield";
import { slipfield, temporaryFolder } from "../helpers.ts";

const FILE = "data/models/infinite-undrained.yaml";

Deno.test("analyse prints what the library returns", async () => {
  const { stdout } = await slipfield(["analyse", FILE, "--json", "--workers", "2"]);
  assertEquals(JSON.parse(stdout), await analyse(await readModel(FILE)));
  assertMatch((await slipfield(["analyse", FILE])).stdout, /failure +0\.\d+ \(interval .*95%/);
});

Deno.test("bad input exits with 2, a cause and no stack trace", async () => {
  using folder = temporaryFolder();
  const bad = folder.write("bad.yaml", Deno.readTextFileSync(FILE).replace("angle:", "angel:"));
  for (
    const [args, cause] of [
      [["analyse", bad], "angel"],
      [["analyse", "absent.yaml"], "absent.yaml"],
      [["analyse", FILE, "--workers", "0"], "workers"],
      [["reproduce", "nothing"], "infinite-slope"],
      [["analyze"], "analyse"],
    ]
  ) {
    const { code, stdout, stderr } = await slipfield(args);
    assertEquals([code, stdout], [2, ""]);
    assertStringIncludes(stderr, cause);
    assert(!stderr.includes("    at "));
  }
});

Deno.test("the version is the package's", async () => {
  const { version } = JSON.parse(Deno.readTextFileSync("deno.json"));
  assertEquals((await slipfield(["--version"])).stdout.trim(), version);
});

Deno.test("without JupyterLab, lab says how to get it", async () => {
  using folder = temporaryFolder();
  const { code, stderr } = await slipfield(["lab"], { env: { PATH: folder.path } });
  assertEquals(code, 1);
  assertStringIncludes(stderr, "install jupyterlab");
});
