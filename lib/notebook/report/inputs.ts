// What went into an analysis: enough to check it, and to run it again.

import { Document, visit } from "yaml";
import { PROPERTIES, PROPERTY_NAMES, propertyOf } from "../../model/properties.ts";
import { pathText } from "../../model/schema/explain.ts";
import type { Material, Model } from "../../model/types/model.ts";
import type { Result } from "../../model/types/result.ts";
import { uncertainInputs } from "../../model/uncertain.ts";
import { distribution } from "../../probability/distribution.ts";
import { tableHtml } from "../table.ts";
import { escapeHtml, formatValue } from "../text.ts";
import { paragraph } from "./figure.ts";

function materialRows(name: string, material: Material): object[] {
  const { correlation } = material;
  const variation = correlation
    ? `${correlation.kernel}, scales ${correlation.scales.join(" and ")} m`
    : "one value throughout";
  return PROPERTY_NAMES.flatMap((property) => {
    const value = propertyOf(material, property);
    if (value === undefined) return [];
    const random = typeof value === "number" ? undefined : distribution(value);
    return {
      "Material": name,
      "Property": property,
      "Mean": formatValue(random?.mean ?? value) + PROPERTIES[property].unit,
      "Standard deviation": random ? formatValue(random.sd) + PROPERTIES[property].unit : "",
      "Distribution": random?.name ?? "fixed",
      "In space": random ? variation : "",
    };
  });
}

/** YAML with each list of plain values, such as a point, on one line. */
function yamlHtml(value: object): string {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.toJSON().flat().every((item) => typeof item !== "object");
    },
  });
  return `<pre>${escapeHtml(document.toString({ flowCollectionPadding: false }))}</pre>`;
}

function otherRows(model: Model): object[] {
  return uncertainInputs(model).map(({ path, variable }) => {
    const { mean, sd, name } = distribution(variable);
    return {
      "Input": pathText(path),
      "Mean": mean,
      "Standard deviation": sd,
      "Distribution": name,
    };
  });
}

export function inputsHtml({ model, settings }: Result): string {
  const others = otherRows(model);
  return [
    tableHtml(Object.entries(model.materials).flatMap((entry) => materialRows(...entry))),
    ...others.length > 0 ? [tableHtml(others)] : [],
    paragraph("The whole model. Saved as a YAML file, it gives this result again."),
    yamlHtml(model),
    paragraph("The settings that were used, defaults included."),
    yamlHtml(settings),
  ].join("\n");
}
