// The flow of water in a report.

import { seepage } from "../../analysis/seepage.ts";
import { flowNetChart } from "../../charts/flow_net_chart.ts";
import { porePressureChart } from "../../charts/pore_pressure_chart.ts";
import type { Result } from "../../model/types/result.ts";
import { hasSeepage } from "../../model/water.ts";
import { tableHtml } from "../table.ts";
import { figure } from "./figure.ts";

export async function flowNetHtml(result: Result): Promise<string> {
  const { model, criticalDay: day } = result;
  if (!hasSeepage(model)) return "";
  const flow = await seepage(model), time = flow.times.find((each) => each.day === (day ?? 0))!;
  const rows = time.boundaryDischarges.map((discharge, at) => ({
    "Boundary": at,
    "On": model.water!.boundaries![at].on,
    "Net outflow (m³/s per m)": discharge,
  }));
  const when = day === undefined ? "" : ` on day ${day}`;
  return [
    await figure(flowNetChart(flow, { result }), `The flow net of mean soil${when}.`),
    rows.length ? tableHtml(rows) : "",
    day === undefined
      ? await figure(porePressureChart(flow, { result }), "Its pore pressure.")
      : "",
  ].join("\n");
}
