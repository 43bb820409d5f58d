import { assert, assertEquals, assertGreater, assertRejects } from "@std/assert";
import { Ajv } from "ajv";
import { analyse, InputError, readModel, vary } from "slipfield";
import { parse } from "yaml";
import { SCHEMA_FILE, schemaFiles } from "../../scripts/develop/schema_files.ts";
import { filesBelow } from "../../scripts/develop/project_files.ts";

const committed = Deno.readTextFileSync(SCHEMA_FILE);
const accepts = new Ajv({ strict: true, strictTuples: false }).compile(JSON.parse(committed));

Deno.test("the types, the JSON Schema and the manual's keys are current", async () => {
  for (const [path, text] of Object.entries(await schemaFiles())) {
    assert(Deno.readTextFileSync(path) === text, `${path} is stale. Run \`deno task schema\`.`);
  }
});

Deno.test("the JSON Schema and readModel both accept every example and template", async () => {
  const paths = [...filesBelow("data/models"), ...filesBelow("data/templates")];
  assertGreater(paths.length, 10);
  for (const path of paths) {
    const written = parse(Deno.readTextFileSync(path), { merge: true });
    assert(accepts(written), `${path}: ${JSON.stringify(accepts.errors)}`);
    assertEquals(await readModel(path), written);
  }
});

Deno.test("the JSON Schema and analyse both refuse a wrong key, kind or range", async () => {
  const model = await readModel("data/models/layered-cutting.yaml");
  const wrong = [
    { ...model, stabilty: {} },
    { ...model, stability: { method: "bishops" } },
    { ...model, stability: { method: "bishop", slices: 2.5 } },
    { ...model, section: { ...model.section, ground: [[0, 1, 2], [3, 4]] } },
    { ...model, materials: { ...model.materials, fill: { unitWeight: 19, cohesion: -1 } } },
    { ...model, version: 2 },
  ];
  assert(accepts(vary(model, { "stability.slices": 20 })));
  for (const each of wrong) {
    assert(!accepts(each));
    await assertRejects(() => analyse(each), InputError);
  }
});
