import { join } from "node:path";
import { coneChart } from "../../lib/charts/cone_chart.ts";
import { fluctuationChart } from "../../lib/charts/fluctuation_chart.ts";
import { soundingChart } from "../../lib/charts/sounding_chart.ts";
import { strengthChart } from "../../lib/charts/strength_chart.ts";
import type { Chart } from "../../lib/charts/theme.ts";
import { InputError, quote, requireKnownKeys } from "../../lib/errors.ts";
import { renderSvg } from "../../lib/notebook/render.ts";
import { coneMaterials } from "../../lib/site/cone/cone_materials.ts";
import { readLaboratory } from "../../lib/site/read_laboratory.ts";
import { readSoundings, type Sounding } from "../../lib/site/read_soundings.ts";
import {
  type SiteData,
  type SiteStatistics,
  siteStatistics,
} from "../../lib/site/site_statistics.ts";
import type { Laboratory } from "../../lib/site/specimens.ts";
import type { Vocabulary } from "../../lib/site/tables/headings.ts";
import type { TableOptions } from "../../lib/site/tables/options.ts";
import { NoTableError } from "../../lib/site/tables/sheet.ts";
import { skippedText } from "../../lib/site/tables/skipped.ts";
import { LABORATORY_VOCABULARY, SOUNDING_VOCABULARY } from "../../lib/site/vocabulary.ts";
import { claimOutputs, writeOutput } from "./output_files.ts";
import type { SiteFlags } from "./site_flags.ts";
import { coneText, siteText } from "./site_text.ts";

interface Sources {
  readonly soundings: (Sounding & { readonly file: string })[];
  readonly laboratories: (Laboratory & { readonly file: string })[];
}

/** The flags that concern one kind of table. */
function optionsFor({ quantities }: Vocabulary, flags: SiteFlags): TableOptions {
  const own = <Value>(pairs: readonly (readonly [string, Value])[] = []): Record<string, Value> =>
    Object.fromEntries(pairs.filter(([name]) => Object.hasOwn(quantities, name)));
  const { sheet, encoding, strength, void: voids } = flags,
    decimal = flags.decimal as TableOptions["decimal"];
  return {
    columns: own(flags.column),
    units: own(flags.unit),
    decimal,
    voids,
    sheet,
    encoding,
    strength,
  };
}

/** A file is read for soundings, and for specimens if it has none. */
async function readSources(files: readonly string[], flags: SiteFlags): Promise<Sources> {
  const known = Object.keys({
    ...SOUNDING_VOCABULARY.quantities,
    ...LABORATORY_VOCABULARY.quantities,
  });
  requireKnownKeys("--column", Object.fromEntries(flags.column ?? []), known);
  requireKnownKeys("--unit", Object.fromEntries(flags.unit ?? []), known);
  const sources: Sources = { soundings: [], laboratories: [] }, names = new Set<string>();
  const addLaboratory = async (file: string): Promise<void> => {
    const laboratory = await readLaboratory(file, optionsFor(LABORATORY_VOCABULARY, flags));
    sources.laboratories.push({ file, ...laboratory });
  };
  const forced = new Set(flags.laboratory);
  for (const file of new Set(files)) {
    try {
      for (const sounding of await readSoundings(file, optionsFor(SOUNDING_VOCABULARY, flags))) {
        let name = sounding.name;
        for (let use = 2; names.has(name); use++) name = `${sounding.name} (${use})`;
        names.add(name);
        sources.soundings.push({ file, ...sounding, name });
      }
    } catch (error) {
      if (!(error instanceof NoTableError)) throw error;
      if (forced.has(file)) continue;
      await addLaboratory(file).catch((second) => {
        throw second instanceof NoTableError
          ? new InputError(`${error.message}\n${second.message}`)
          : second;
      });
    }
  }
  for (const file of forced) await addLaboratory(file);
  return sources;
}

/** Layers are numbered in the files' names, because their own names are the user's text. */
function chartsOf(soundings: readonly Sounding[], { layers }: SiteStatistics): [string, Chart][] {
  const charts: [string, Chart][] = [];
  if (soundings.length > 0) charts.push(["soundings", soundingChart(soundings, { layers })]);
  for (const [index, layer] of layers.entries()) {
    if (layer.fluctuations.length > 0) {
      const chart = fluctuationChart(layer.fluctuations, { title: layer.name });
      charts.push([`layer-${index + 1}-fluctuation`, chart]);
    }
    if (layer.properties.length > 0) {
      charts.push([`layer-${index + 1}-strength`, strengthChart(layer)]);
    }
  }
  return charts;
}

async function writeCharts(
  folder: string,
  charts: [string, Chart][],
  force?: boolean,
): Promise<void> {
  try {
    Deno.mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`The folder ${folder} cannot be made: ${(error as Error).message}`);
  }
  const paths = charts.map(([name]) => join(folder, `${name}.svg`));
  claimOutputs(paths, { force });
  for (const [index, [, chart]] of charts.entries()) {
    writeOutput(paths[index], await renderSvg(chart));
  }
  console.error(`Wrote ${paths.join(", ")}.`);
}

/** What the command prints and draws. */
interface Outcome {
  readonly result: object;
  text(): string;
  charts(): [string, Chart][];
}

const CONE_FLAGS = [
  "waterDepth",
  "areaRatio",
  "coneFactor",
  "coneFactorCov",
  "groundLevel",
  "position",
  "at",
  "line",
] as const;

function fromCone({ soundings, laboratories }: Sources, flags: SiteFlags): Outcome {
  if (laboratories.length > 0 || flags.families) {
    const extra = laboratories[0]?.file ?? "--families";
    throw new InputError(`--from-cone takes strengths from soundings alone; leave out ${extra}.`);
  }
  const positions = new Map(flags.position);
  requireKnownKeys("--position", Object.fromEntries(positions), soundings.map(({ name }) => name));
  const {
    strength,
    unitWeight,
    waterDepth,
    areaRatio,
    coneFactor,
    coneFactorCov,
    horizontalScale,
    groundLevel,
    line,
  } = flags;
  const result = coneMaterials({
    soundings: soundings.map((each) => ({
      ...each,
      position: positions.get(each.name) ?? each.position,
    })),
    layers: flags.layer,
    trendDegree: flags.trend,
    at: flags.at && Object.fromEntries(flags.at),
    ...{
      strength,
      unitWeight,
      waterDepth,
      areaRatio,
      coneFactor,
      coneFactorCov,
      horizontalScale,
      groundLevel,
      line,
    },
  });
  return {
    result,
    text: () => coneText(soundings, result),
    charts: () => [["soundings", soundingChart(soundings)], ["strengths", coneChart(result)]],
  };
}

/** Each file has one kind of strength, but two files may bring both to one layer. */
function refusePooling({ layers }: SiteStatistics, laboratories: Sources["laboratories"]): void {
  for (const { name, specimens } of layers) {
    const members = new Set(specimens);
    const own = laboratories.filter((each) =>
      each.specimens.some((specimen) => members.has(specimen))
    );
    const other = own.find(({ strength }) => strength !== own[0].strength);
    if (!other) continue;
    throw new InputError(
      `The layer ${quote(name)} has ${own[0].strength} strengths from ${own[0].file} and ` +
        `${other.strength} ones from ${other.file}. Give files of one kind, or choose with --strength.`,
    );
  }
}

function fromSpecimens({ soundings, laboratories }: Sources, flags: SiteFlags): Outcome {
  const unused = CONE_FLAGS.find((name) => flags[name] !== undefined);
  if (unused) {
    throw new InputError(
      `--${unused.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} needs --from-cone.`,
    );
  }
  const statistics = siteStatistics({
    soundings,
    specimens: laboratories.flatMap(({ specimens }) => specimens),
    layers: flags.layer,
    trendDegree: flags.trend,
    families: flags.families as SiteData["families"],
    horizontalScale: flags.horizontalScale,
    unitWeight: flags.unitWeight,
  });
  refusePooling(statistics, laboratories);
  return {
    result: statistics,
    text: () => siteText(soundings, statistics),
    charts: () => chartsOf(soundings, statistics),
  };
}

export async function siteCommand(files: readonly string[], flags: SiteFlags): Promise<void> {
  const sources = await readSources(files, flags), { soundings, laboratories } = sources;
  const { result, text, charts } = (flags.fromCone ? fromCone : fromSpecimens)(sources, flags);
  if (flags.charts !== undefined) await writeCharts(flags.charts, charts(), flags.force);
  if (flags.json) return console.log(JSON.stringify({ ...sources, ...result }, null, 2));

  // How the files were read goes to standard error, so that the results stand alone.
  for (const source of [...soundings, ...laboratories]) {
    const read = Object.entries(source.columns).map(([name, column]) => `${name} is ${column}.`);
    const notes = [
      ..."strength" in source
        ? [`${source.specimens.length} specimens, of ${source.strength} strength.`]
        : [],
      ...read,
      ...source.skipped.map((each) => `Skipped: ${skippedText(each)}`),
      ...source.warnings,
    ];
    console.error(
      [`${source.file}${"name" in source ? `, ${source.name}` : ""}`, ...notes].join("\n  "),
    );
  }
  console.log(text());
}
