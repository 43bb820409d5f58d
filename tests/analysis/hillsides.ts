// Seeded slopes for the default methods to disagree on. For the long run:
//     deno run -A tests/analysis/hillsides.ts 500

import { analyse } from "slipfield";
import { standardNormals } from "../../lib/probability/streams.ts";
import { normalCdf } from "../../lib/probability/normal.ts";

export const KINDS = ["cut", "load", "seam"];
/** A result may be this share above the other method's without a warning. */
const ALLOWED = 0.08;

/** Slope number `index`: a hillside 15 to 80 m high, with one of `KINDS` or else "plain". */
export function hillside(index, kind) {
  const normals = standardNormals({ seed: 13 }, { first: index, count: 1, dimension: 16 });
  let next = 0;
  const between = (low, high) =>
    Number((low + (high - low) * normalCdf(normals[next++])).toFixed(2));
  const height = between(15, 80),
    run = height * between(1.8, 3.5),
    toe = height * between(0.4, 0.8);
  const [crest, foot] = [[height, toe + height], [height + run, toe]];
  const soil = {
    unitWeight: between(17, 21),
    cohesion: between(4, 25),
    frictionAngle: between(24, 36),
  };
  const ground = [[0, crest[1]], crest, foot, [foot[0] + height, toe]];
  const layers = [{ material: "soil" }], materials = { soil }, surcharges = [];
  if (kind === "cut") {
    const cut = between(2, 6),
      width = cut * between(0.2, 0.9),
      along = Math.min(1, between(0.2, 1.5));
    const x = crest[0] + along * run, y = crest[1] - along * height;
    ground.splice(
      2,
      2,
      [x, y],
      [x + width, y - cut],
      ...[foot, ground[3]]
        .slice(along < 1 ? 0 : 1).map(([x, y]) => [x + width, y - cut]).filter(([at]) =>
          at > x + width
        ),
    );
    for (const point of ground) point[1] += cut;
  } else if (kind === "load") {
    const width = between(0.5, 3), to = crest[0] - between(0, 5);
    soil.frictionAngle = between(15, 32);
    surcharges.push({ from: to - width, to, pressure: soil.cohesion * between(10, 30) });
  } else if (kind === "seam") {
    const top = toe + height * between(-0.15, 0.4),
      dip = between(0, 0.08),
      thickness = between(0.2, 1);
    const line = (down) => [0, ground[3][0]].map((x) => [x, top - down + dip * (foot[0] - x)]);
    layers.push({ material: "seam", top: line(0) }, { material: "soil", top: line(thickness) });
    materials.seam = { unitWeight: 19, cohesion: between(1, 6), frictionAngle: between(9, 18) };
  }
  return {
    version: 1,
    section: { ground, bottom: 0, layers },
    materials,
    ...surcharges.length && { surcharges },
  };
}

/** Both default methods on a slope, and those that are too high beside the other and do not say so. */
export async function compareMethods(slope) {
  const results = {};
  for (const method of ["strength-reduction", "bishop"]) {
    results[method] = await analyse({ ...slope, stability: { method } });
  }
  const least = Math.min(...Object.values(results).map(({ fs }) => fs));
  const silent = Object.keys(results).filter((method) => {
    const { fs, warnings } = results[method];
    return fs > (1 + ALLOWED) * least &&
      !warnings.some((each) => /non-?circular|limit on elements|ravels/.test(each));
  });
  return { results, silent };
}

if (import.meta.main) {
  const [count, first = 0] = Deno.args.slice(0, 2).map(Number),
    kinds = Deno.args[2]?.split(",") ?? KINDS;
  for (let index = first; index < first + count; index++) {
    const kind = kinds[index % kinds.length],
      { results, silent } = await compareMethods(hillside(index, kind));
    const each = Object.values(results).map(({ fs, meshError, warnings }) => ({
      fs,
      meshError,
      warnings,
    }));
    console.log(JSON.stringify({ index, kind, silent, each }));
  }
}
