import { assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { InputError, readModel } from "slipfield";
import { SEEDED, temporaryFolder } from "../helpers.ts";

const YAML = `$schema: https://example.org/model.json
version: 1
title: Rue d'été // see /* this */
section: { infinite: { angle: 30, depth: 2, material: clay } }
materials:
  clay:
    unitWeight: 20 # kN/m³
    cohesion: { distribution: lognormal, mean: 30, cov: 0.3 }
    frictionAngle: 0
stability: { method: infinite-slope }
`;

async function modelIn(text) {
  using folder = temporaryFolder();
  return await readModel(folder.write("model", text));
}

const model = await modelIn(YAML), JSON_TEXT = JSON.stringify(model, null, 2);

for (
  const [name, text] of Object.entries({
    "old Mac line ends": YAML.replaceAll("\n", "\r"),
    "the no-break spaces of a web page": YAML.replaceAll(" ", "\u00a0"),
    "a space of no width": YAML.replace("cov", "cov\u200b"),
    "accents as separate characters": YAML.normalize("NFD"),
    "a code fence": "```yaml\n" + YAML + "```\n",
    "comments in JSON": `// Saved\n${JSON_TEXT}`.replace("20,", '20, /* a "wet"\nsoil */ // too'),
    "YAML in braces": JSON_TEXT.replace(/"(https:.*)"/, "$1"),
  })
) {
  Deno.test(`A model with ${name} is the same model`, async () => {
    assertEquals(await modelIn(text), model);
  });
}

Deno.test("A model that cannot be read is refused with its cause and its own line", async () => {
  await assertRejects(() => modelIn("# Nothing yet\n"), InputError, "empty");
  await assertRejects(() => modelIn(YAML.replace("version: ", "version：")), InputError, "sign ：");
  await assertRejects(() => modelIn('/* a\nb */\n{ "x": 1,\n"x": 2 }'), InputError, "line 4");
});

Deno.test("A damaged model gives a model or an InputError", async () => {
  const debris = fc.constantFrom(..."\"'{}[]:,&*!|>#%@`\t\n\0-?", "/*", "<<: ", "---\n", "1e999");
  const damage = fc.tuple(fc.nat(YAML.length), fc.nat(9), debris);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(YAML, JSON_TEXT), fc.array(damage), async (text, all) => {
      for (const [at, cut, put] of all) text = text.slice(0, at) + put + text.slice(at + cut);
      const outcome = await modelIn(text).catch((error) => error);
      if (!(outcome instanceof InputError)) assertEquals(outcome.version, 1);
    }),
    { ...SEEDED, numRuns: 200 },
  );
});
