import type { Realisation } from "../analysis/realisation.ts";
import type { PropertyName } from "../model/types/model.ts";
import type { SoilMap } from "../model/types/soil.ts";
import { curveChart } from "./curve_chart.ts";
import { fieldChart } from "./field_chart.ts";
import { infiniteSlopeChart } from "./infinite_slope_chart.ts";
import { propertyTitle, randomPropertiesIn, whereRandom } from "./properties.ts";
import { sectionChart } from "./section_chart.ts";
import { slideCharts } from "./slide/all_views.ts";
import { arrange, type Chart } from "./theme.ts";

/** A property of an infinite slope against depth, with the slip plane if that is known. */
function profileChart({ grid, properties }: SoilMap, name: PropertyName, slip?: number): Chart {
  const rows = properties[name]!.map((value, row) => ({
    value,
    depth: -(grid.bottom + (row + 0.5) * grid.cellSize[1]),
  }));
  return curveChart(rows, {
    x: { field: "value", title: propertyTitle(name) },
    y: { field: "depth", title: "Depth (m)", reverse: true, domain: [0, -grid.bottom] },
    lines: slip === undefined ? [] : [{ label: "Slip plane", rows: [{ depth: slip }] }],
    width: 200,
  });
}

/** The slope itself, if its loads or water are random, or if there is no map to show. */
function slopeCharts(source: Realisation | SoilMap, hasMaps: boolean): Chart[] {
  if ("soil" in source ? !source.inputs : hasMaps) return [];
  if (!source.model.section.infinite) {
    return [sectionChart("soil" in source ? source : source.model, { trials: false })];
  }
  return "soil" in source ? [infiniteSlopeChart(source)] : [];
}

/** Every random property of a realisation, as maps or profiles, with its water, loads and slip. */
export function realisationChart(source: Realisation | SoilMap): Chart {
  if ("soil" in source && source.slide) return slideCharts(source);
  const [soil, surface] = "soil" in source ? [source.soil, source.surface] : [source];
  const names = randomPropertiesIn(soil);
  const slope = slopeCharts(source, names.length > 0);
  if (soil.model.section.infinite) {
    return arrange([...names.map((name) => profileChart(soil, name, surface?.depth)), ...slope]);
  }
  const maps = names.map((property) => {
    const shown = whereRandom(soil, property);
    return fieldChart("soil" in source ? { ...source, soil: shown } : shown, {
      property,
      width: 560,
    });
  });
  return arrange([...maps, ...slope], { columns: 1 });
}
