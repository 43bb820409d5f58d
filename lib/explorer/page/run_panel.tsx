// The probability of failure, and the histogram from which it is counted.

import { ticks } from "d3-array";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { thresholdOf } from "../../model/schema/failure.ts";
import { methodOf, RELIABILITY_METHODS } from "../../reliability/methods.ts";
import { hasHistogram } from "../engine/contract.ts";
import { type Bar, barsOf } from "../state/histogram.ts";
import { FIRST_RUN, type Run } from "../state/session.ts";
import { NumberField, type Props, short, useSize } from "./parts.tsx";

/** In pixels. */
const MARGINS = { side: 20, top: 16, bottom: 22 }, LEAST_BAR = 2;

function countText(count: number): string {
  return count.toLocaleString("en");
}

function Histogram(
  { session, state: { realisation = -1, model }, sample }: Props & Pick<Run, "sample">,
): VNode {
  const [element, { width, height }] = useSize(), threshold = thresholdOf(model);
  const bars = useMemo(() => barsOf(sample, threshold), [sample]);
  const [low, high] = [bars[0].from, bars.at(-1)!.to], floor = height - MARGINS.bottom;
  const tallest = Math.max(1, ...bars.map(({ indices }) => indices.length));
  const across = (fs: number): number =>
    MARGINS.side + (width - 2 * MARGINS.side) * (fs - low) / (high - low);
  const hasValues = sample.some(Number.isFinite);
  const labels: [number, string][] = hasValues
    ? ticks(low, high, width / 70).map((fs: number) => [fs, String(fs)])
    : [[threshold - 0.5, "fails"], [threshold + 0.5, "stands"]];
  const rangeOf = ({ from, to, open, fails }: Bar): string =>
    fails && !hasValues
      ? `at most ${threshold}`
      : open
      ? `above ${short(from)}`
      : `${short(from)} to ${short(to)}`;
  /** Each click on a bar shows its next realisation. */
  const showFrom = ({ indices }: Bar): void =>
    session.showRealisation(indices[(indices.indexOf(realisation) + 1) % indices.length]);
  return (
    <div class="plot" ref={element}>
      <svg id="histogram" width={width} height={height} role="group" aria-label="Histogram of FS">
        <rect class="paper" width={width} height={height} />
        {width > 0 && bars.filter(({ indices }) => indices.length).map((bar) => {
          const { from, to, indices } = bar, x = across(from), wide = across(to) - x;
          const tall = Math.max(LEAST_BAR, (floor - MARGINS.top) * indices.length / tallest);
          const label = `FS ${rangeOf(bar)}: ${countText(indices.length)} realisations`;
          return (
            <g
              key={to}
              class={bar.fails ? "bar fails" : "bar"}
              role="button"
              tabindex={0}
              aria-label={label}
              aria-pressed={indices.includes(realisation)}
              onClick={() => showFrom(bar)}
              onKeyDown={({ key }) => (key === "Enter" || key === " ") && showFrom(bar)}
            >
              <title>{label}</title>
              <rect class="reach unsaved" x={x} width={wide} height={floor} />
              <rect x={x + 0.5} y={floor - tall} width={Math.max(1, wide - 1)} height={tall} />
            </g>
          );
        })}
        <g class="axes">
          <path d={`M${MARGINS.side},${floor + 0.5}H${width - MARGINS.side}`} />
          <path class="limit" d={`M${across(threshold)},0V${floor}`} />
          <text class="end" x={width - MARGINS.side} y={11}>
            {model.reliability?.failure?.displacement === undefined
              ? "Factor of safety"
              : "FS at the kh that slides too far"}
          </text>
          {labels.map(([fs, text]) => <text key={fs} x={across(fs)} y={floor + 16}>{text}</text>)}
        </g>
      </svg>
    </div>
  );
}

/** A method that is not `sampled`, such as FORM, gives an interval with no level of confidence. */
function Estimate(
  { run: { outcome, counted, status, share = 0 }, sampled }: { run: Run; sampled: boolean },
): VNode {
  const estimate = outcome?.reliability ?? counted;
  const progress = `${Math.floor(100 * share)}% done`;
  if (!estimate) return <p class="estimate quiet">{status === "stopped" ? "Stopped" : progress}</p>;
  const { pf, interval: [low, high], evaluations } = estimate;
  const ending = { running: " so far", finishing: " so far", done: "", stopped: ", unchecked" };
  return (
    <p class="estimate" data-status={status}>
      <b id="pf">pf = {short(pf)}</b>
      <span>{sampled && "95% "}interval {short(low)} to {short(high)}</span>
      <span>
        {countText(evaluations)} {sampled ? "realisations" : "evaluations"}
        {ending[status]}
      </span>
    </p>
  );
}

export function RunPanel(props: Props): VNode {
  const { session, state: { model: { reliability, evidence }, run } } = props;
  const settings = reliability ?? FIRST_RUN, { defaults } = methodOf(settings)!;
  const sampled = "samples" in defaults;
  const busy = run?.status === "running" || run?.status === "finishing";
  function set(changes: object): void {
    // Each method takes its own settings, so those of the last one go.
    const next = { ...settings, ...changes }, takes = methodOf(next)!.defaults;
    const isForeign = (key: string): boolean =>
      !(key in takes) && Object.values(RELIABILITY_METHODS).some((row) => key in row.defaults);
    const value = Object.fromEntries(Object.entries(next).filter(([key]) => !isForeign(key)));
    session.change([{ path: ["reliability"], value }]);
  }
  const absence = run?.refusal ??
    (hasHistogram({ reliability: settings, evidence })
      ? busy ? "Drawing soils…" : "Run draws many soils, and counts those in which the slope fails."
      : evidence?.length
      ? "Under evidence, pf is no plain count, so there is no histogram."
      : `The method ${settings.method} draws no plain sample, so it has no histogram.`);
  return (
    <section class="run" aria-label="Probability of failure">
      <div class="tools">
        <button type="button" class="main" onClick={() => busy ? session.stop() : session.run()}>
          {busy ? "Stop" : "Run"}
        </button>
        <select
          aria-label="Reliability method"
          value={settings.method}
          onChange={({ currentTarget: { value } }) => set({ method: value })}
        >
          {Object.keys(RELIABILITY_METHODS).map((name) => <option key={name}>{name}</option>)}
        </select>
        {sampled && (
          <label>
            <NumberField
              label="Samples"
              step={1}
              value={settings.samples ?? defaults.samples as number}
              onEnter={(samples) => set({ samples })}
            />
            samples
          </label>
        )}
      </div>
      <progress value={busy ? run.share ?? 0 : 0} aria-label="Progress" />
      {run && !run.refusal && <Estimate run={run} sampled={sampled} />}
      {run?.sample.length && !run.refusal
        ? <Histogram {...props} sample={run.sample} />
        : <p class={run?.refusal ? "absence refused" : "absence quiet"}>{absence}</p>}
    </section>
  );
}
