import { tickStep } from "d3-array";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { type Control, controlsOf } from "../state/controls.ts";
import type { Session } from "../state/session.ts";
import { NumberField, type Props, soilClass } from "./parts.tsx";

/** About how many steps a slider has. */
const STEPS = 100;

function Slider(
  { control, group, session }: { control: Control; group: string; session: Session },
): VNode {
  const { id, label, unit, value, log, scatterOf } = control;
  /** The control as a drag found it, since a drag's changes count from there. */
  const held = useRef<Control | undefined>(undefined);
  // The ends move only to take in a value beyond them, so that the thumb does not jump.
  const ends = useRef(control.range);
  if (value > ends.current[1] || value < ends.current[0]) {
    ends.current = [Math.min(value, control.range[0]), Math.max(value, control.range[1])];
  }
  const place = log ? Math.log10 : (value: number): number => value;
  const [min, max] = ends.current.map(place), step = log ? 0.05 : tickStep(min, max, STEPS);
  const name = `${group}: ${scatterOf ? `${label} of ${scatterOf}` : label}`;
  function release(): void {
    held.current = undefined;
    session.release(id);
  }
  return (
    <div class={scatterOf ? "slider scatter" : "slider"}>
      <span>{label}</span>
      <input
        type="range"
        aria-label={name}
        aria-valuetext={`${value} ${unit}`}
        min={min}
        max={max}
        step={step}
        value={place(value)}
        style={{ "--share": `${100 * (place(value) - min) / (max - min)}%` }}
        onInput={({ currentTarget: { valueAsNumber: at } }) => {
          held.current ??= control;
          session.drag(held.current.changes(log ? Number((10 ** at).toPrecision(2)) : at));
        }}
        onChange={release}
        onPointerUp={release}
        onBlur={release}
      />
      <NumberField
        label={name}
        value={value}
        onEnter={(entered) => session.change(control.changes(entered), id)}
      />
      <span class="unit">{unit}</span>
    </div>
  );
}

export function Sliders({ session, state }: Props): VNode {
  return (
    <div class="sliders">
      {controlsOf(state.model).map(({ title, material, controls, addition }) => (
        <section key={`${material} ${title}`}>
          <h2>
            {material !== undefined && <span class={`swatch ${soilClass(material)}`} />}
            {title}
          </h2>
          {controls.map((control) => (
            <Slider key={control.id} control={control} group={title} session={session} />
          ))}
          {addition && (
            <button
              type="button"
              class="add"
              onClick={() => session.change(addition.changes)}
            >
              + {addition.label}
            </button>
          )}
        </section>
      ))}
    </div>
  );
}
