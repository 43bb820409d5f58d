import type { PropertyName } from "../analysis/model.ts";
import { PROPERTIES, randomProperties } from "../analysis/properties.ts";
import type { Realisation } from "../analysis/realisation.ts";
import type { SoilMap } from "../analysis/soil_map.ts";
import { curveChart } from "./curve_chart.ts";
import { fieldChart, propertyTitle } from "./field_chart.ts";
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

/** Every random property of a realisation, as maps or as profiles, with where it slips. */
export function realisationChart(source: Realisation | SoilMap): Chart {
  const [soil, surface] = "soil" in source ? [source.soil, source.surface] : [source];
  const random = new Set(Object.values(soil.model.materials).flatMap(randomProperties));
  const names = [...random].filter((name) => name in soil.properties);
  return soil.model.section.infinite
    ? arrange(names.map((name) => profileChart(soil, name, surface?.depth)))
    : arrange(names.map((property) => fieldChart(source, { property, width: 560 })), {
      columns: 1,
    });
}
