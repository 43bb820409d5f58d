// The section, with the factor of safety over it and the tools around it.

import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { propertyTitle } from "../../charts/properties.ts";
import type { Loads } from "../../geometry/loads.ts";
import { thresholdOf } from "../../model/schema/failure.ts";
import { solverFactsOf, solverKindOf } from "../../model/solvers.ts";
import type { PropertyName } from "../../model/types/model.ts";
import { additionsTo } from "../state/additions.ts";
import { type Handle, handlesOf } from "../state/handles.ts";
import { type Bounds, sceneOf } from "../state/scene.ts";
import { type Answer, shown, type State, warningsOf } from "../state/session.ts";
import { frameFor, viewOf } from "../state/view.ts";
import { Drawing, type Drawn, FieldKey, freeCorner } from "./drawing.tsx";
import { Choice, NumberField, type Props, short, useSize } from "./parts.tsx";
import { Section } from "./section.tsx";

/** In pixels. */
const LETTER_WIDTH = 6.5, LINE_HEIGHT = 16;
/** A line of the caption takes at most this share of the drawing's width. */
const CAPTION_SHARE = 0.6;
const SOLVER_NAMES = { slices: "Slices", continuum: "Finite elements" };

function nameOf(method: string): string {
  return method === "morgenstern-price"
    ? "Morgenstern–Price"
    : method[0].toUpperCase() + method.slice(1).replace("-", ", ");
}

function Tools({ session, state }: Props): VNode {
  const { model, realisation } = state,
    kind = solverKindOf(model),
    { methods } = solverFactsOf(model);
  const field = realisation === undefined ? undefined : shown(state).answer?.picture?.field;
  return (
    <div class="tools">
      {kind !== "infinite" && (
        <Choice
          label="Solver"
          options={SOLVER_NAMES}
          chosen={kind}
          onChoose={(other) => session.switchSolver(other)}
        />
      )}
      {methods.length > 1 && (
        <select
          aria-label="Method"
          value={model.stability.method}
          onChange={({ currentTarget: { value } }) =>
            session.change([{ path: ["stability", "method"], value }])}
        >
          {methods.map((method) => <option key={method} value={method}>{nameOf(method)}</option>)}
        </select>
      )}
      <span class="gap" />
      {field && field.choices.length > 1 && (
        <select
          aria-label="Property that is drawn"
          value={field.property}
          onChange={({ currentTarget: { value } }) =>
            session.showRealisation(realisation, value as PropertyName)}
        >
          {field.choices.map((name) => (
            <option key={name} value={name}>{propertyTitle(name)}</option>
          ))}
        </select>
      )}
      {realisation !== undefined && (
        <button type="button" onClick={() => session.showRealisation()}>Mean soil</button>
      )}
      <button type="button" onClick={() => session.showNextRealisation()}>Another soil</button>
    </div>
  );
}

/** What the factor of safety that is shown is of. */
function captionOf(state: State, { realisation, picture }: Answer, { kh, kv }: Loads): string[] {
  const { model, analysis, mistakes } = state, { length: warnings } = warningsOf(state);
  const { displacement } = picture!, mean = analysis?.model === model && analysis.picture;
  return [
    realisation === undefined ? "Mean soil" : `Realisation ${realisation}`,
    realisation !== undefined && mean && `mean soil ${mean.fs.toFixed(3)}`,
    realisation !== undefined && model.evidence?.length && "before the evidence",
    picture!.day !== undefined && `day ${picture!.day}, the least safe`,
    kh !== 0 && `kh ${short(kh)}`,
    kv !== 0 && `kv ${short(kv)}`,
    displacement !== undefined &&
    `slides ${displacement === null ? "without end" : `${short(displacement)} m`}`,
    picture!.draft && "first estimate",
    warnings > 0 && `${warnings} warning${warnings > 1 ? "s" : ""}`,
    mistakes.length > 0 && "the last good model",
  ].filter((part) => typeof part === "string");
}

/** The parts of a caption, in lines that keep to the free side of a narrow drawing. */
function linesOf(parts: readonly string[], width: number): string[] {
  return parts.reduce((lines: string[], part) => {
    const longer = `${lines.at(-1)} · ${part}`;
    const fits = lines.length > 0 && longer.length * LETTER_WIDTH < CAPTION_SHARE * width;
    return fits ? lines.with(-1, longer) : [...lines, part];
  }, []);
}

function Readout({ state, ...drawn }: Drawn & { state: State }): VNode {
  const { answer } = shown(state), { x, side } = freeCorner(drawn);
  if (!answer?.picture) {
    return <text class={`caption ${side}`} x={x} y={36}>{answer ? "" : "Solving…"}</text>;
  }
  const { fs, draft, field } = answer.picture;
  const lines = linesOf(captionOf(state, answer, drawn.scene.loads), drawn.view.width);
  return (
    <g class="readout">
      <text
        id="fs"
        class={`fs ${side} ${fs <= thresholdOf(state.model) ? "fails" : ""}`}
        x={x}
        y={36}
      >
        {`FS ${draft ? "≈" : "="} ${fs.toFixed(3)}`}
      </text>
      {lines.map((line, at) => (
        <text key={at} class={`caption ${side}`} x={x} y={56 + LINE_HEIGHT * at}>{line}</text>
      ))}
      {field && <FieldKey field={field} top={60 + LINE_HEIGHT * lines.length} {...drawn} />}
    </g>
  );
}

function Selection({ session, state, handle }: Props & { handle?: Handle }): VNode {
  if (!handle) {
    return (
      <div class="selection">
        <span class="quiet hint">
          {state.model.section.infinite
            ? "Drag a point."
            : "Drag a point or a line. Double-click a line for a new point."}
        </span>
        <span class="gap" />
        {additionsTo(state.model).map(({ label, changes }) => (
          <button
            key={label}
            type="button"
            class="add"
            onClick={() => session.change(changes)}
          >
            + {label}
          </button>
        ))}
      </div>
    );
  }
  const { label, at, only, moved, added, removed } = handle;
  const axes = only ? [only] : ["x", "y"];
  return (
    <div class="selection">
      <b>{label}</b>
      {axes.map((axis) => (
        <label key={axis}>
          {axis}
          <NumberField
            label={`${label}, ${axis} in m`}
            value={Number(at[axis === "x" ? 0 : 1].toFixed(3))}
            onEnter={(to) =>
              session.change(axis === "x" ? moved(to - at[0], 0) : moved(0, to - at[1]))}
          />
          m
        </label>
      ))}
      <span class="gap" />
      {added && (
        <button type="button" class="add" onClick={() => session.change(added())}>+ Point</button>
      )}
      {removed && (
        <button type="button" class="add" onClick={() => session.change(removed)}>Remove</button>
      )}
    </div>
  );
}

export function Stage(props: Props): VNode {
  const { session, state } = props, { model, opened, dragging, mistakes } = state;
  const { answer, current } = shown(state), picture = answer?.picture;
  const [element, { width, height }] = useSize(), [selectedId, select] = useState<string>();
  const drawn = (current && !dragging && picture?.realised) || model;
  const scene = useMemo(() => sceneOf(drawn, picture?.day), [drawn, picture?.day]);
  const handles = useMemo(() => mistakes.length ? [] : handlesOf(model), [model, mistakes.length]);
  const frame = useRef<{ opened: number; bounds: Bounds }>({ opened, bounds: scene.bounds });
  if (!dragging) {
    const earlier = frame.current.opened === opened ? frame.current.bounds : undefined;
    frame.current = { opened, bounds: frameFor(scene.bounds, earlier) };
  }
  const view = viewOf(frame.current.bounds, width, height);
  const selected = handles.find(({ id }) => id === selectedId);
  return (
    <section class="stage" aria-label="The slope" data-current={current}>
      <Tools {...props} />
      <div class="canvas" ref={element}>
        {width > 0 && (
          <Section {...{ session, view, handles, selected }} onSelect={select}>
            <Drawing scene={scene} view={view} picture={picture} />
            <Readout state={state} scene={scene} view={view} />
          </Section>
        )}
        {answer?.refusal && <p class="refusal" role="alert">{answer.refusal}</p>}
        <span class="spoken" role="status">
          {current && !dragging && picture && `Factor of safety ${picture.fs.toFixed(3)}`}
        </span>
      </div>
      <Selection {...props} handle={selected} />
    </section>
  );
}
