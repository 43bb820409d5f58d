// The parts of a report on seepage. Each is empty if the model has no `flow`.

import { flowNetChart } from "../../charts/flow_net_chart.ts";
import { porePressureChart } from "../../charts/pore_pressure_chart.ts";
import { timeChart } from "../../charts/time_chart.ts";
import type { Result } from "../../model/types/result.ts";
import type { SeepageResult } from "../../model/types/seepage.ts";
import { tableHtml } from "../table.ts";
import { formatValue } from "../text.ts";
import { figure } from "./figure.ts";

export async function flowNetHtml(result: Result, flow?: SeepageResult): Promise<string> {
  if (!flow) return "";
  const { model, criticalDay: day } = result;
  const time = flow.times.find((each) => each.day === (day ?? 0))!;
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

export async function daysHtml(result: Result, flow?: SeepageResult): Promise<string> {
  if (!flow || !result.times) return "";
  const rows = result.times.map(({ day, level, fs, reliability }) => ({
    "Day": day,
    "Level (m)": level,
    "FS of mean soil": fs,
    ...reliability &&
      {
        "Probability of failure": reliability.pf,
        "95% interval": formatValue(reliability.interval, 3),
      },
  }));
  const day = result.criticalDay;
  return [
    await figure(timeChart(result), "The slope as the water changes."),
    tableHtml(rows),
    await figure(
      porePressureChart(flow, { result, day }),
      `Pore pressure in mean soil on day ${day}, with the phreatic line dashed.`,
    ),
  ].join("\n");
}
