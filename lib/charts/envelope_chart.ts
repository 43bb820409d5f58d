import { requireKnownKeys, requirePositive } from "../errors.ts";
import { checkModel } from "../model/check_model.ts";
import { lawOf, meanTangent } from "../model/laws.ts";
import { meanOf } from "../model/material.ts";
import { materialNames } from "../model/section_of.ts";
import type { UncertainModel } from "../model/types/aliases.ts";
import type { Model } from "../model/types/model.ts";
import { atMeans } from "../model/uncertain.ts";
import { curveChart, type CurveChartOptions } from "./curve_chart.ts";
import type { Chart } from "./theme.ts";

/** What a chart of strength envelopes shows. */
export interface EnvelopeChartOptions
  extends Pick<CurveChartOptions, "title" | "width" | "height"> {
  /** The greatest effective stress, in kPa. Default: the weight of soil as high as the slope. */
  readonly greatestStress?: number;
}

const POINTS = 60;

function typicalStress({ section: { infinite, ground = [], bottom }, materials }: Model): number {
  const levels = ground.map(([, y]) => y), top = Math.max(...levels);
  const height = infinite?.depth ?? (top - Math.min(...levels) || top - bottom!);
  return height * Math.max(...Object.values(materials).map(({ unitWeight }) => meanOf(unitWeight)));
}

/** The shear strength of each material against the effective stress, with properties at their means. */
export function envelopeChart(model: UncertainModel, options: EnvelopeChartOptions = {}): Chart {
  requireKnownKeys("options", options, ["greatestStress", "title", "width", "height"]);
  const fixed = atMeans(checkModel(model));
  const { greatestStress = typicalStress(fixed), ...frame } = options;
  requirePositive("greatestStress", greatestStress);
  const rows = materialNames(fixed).flatMap((name) => {
    const own = fixed.materials[name], tangentAt = meanTangent(own);
    const material = name +
      (lawOf(own).envelope?.stress === "vertical" ? ", against the vertical stress" : "") +
      (own.cohesionGradient ? ", where its gradient starts" : "");
    return Array.from({ length: POINTS + 1 }, (_, point) => {
      const stress = greatestStress * (point / POINTS) ** 2; // Envelopes curve most near 0.
      const { cohesion, tanFrictionAngle } = tangentAt(stress);
      return { material, stress, strength: cohesion + stress * tanFrictionAngle };
    });
  });
  const strongest = Math.max(...rows.map(({ strength }) => strength));
  return curveChart(rows, {
    ...frame,
    x: { field: "stress", title: "Effective normal stress σ′ (kPa)", domain: [0, greatestStress] },
    y: { field: "strength", title: "Shear strength τ (kPa)", domain: [0, 1.05 * strongest || 1] },
    series: { field: "material", title: "Material" },
  });
}
