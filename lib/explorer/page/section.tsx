// The drawing with its handles, which a mouse, a finger or the keyboard moves.

import { least, tickStep } from "d3-array";
import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Point } from "../../geometry/lines.ts";
import type { Handle } from "../state/handles.ts";
import type { Session } from "../state/session.ts";
import type { View } from "../state/view.ts";
import { LOAD_HEIGHT, pathOf } from "./drawing.tsx";

interface SectionProps {
  readonly session: Session;
  readonly view: View;
  readonly handles: readonly Handle[];
  readonly selected?: Handle;
  onSelect(id?: string): void;
  readonly children: ComponentChildren;
}

/** How near a press must be to a handle, in pixels, and how far it must go to be a drag. */
const REACH = { mouse: 13, finger: 24 }, SLACK = 3;
/** About how many pixels a drag's rounding and an arrow key's step are. */
const DRAG_STEP = 1.5, KEY_STEP = 5, WITH_SHIFT = 5;
const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** Each kind's mark, and how many pixels it stands above its point, so that none hides another. */
const MARKS = {
  ground: { lift: 0, shape: "M-5,0a5,5 0 1 0 10,0a5,5 0 1 0 -10,0" },
  layer: { lift: 0, shape: "M0,-5.5 5.5,0 0,5.5 -5.5,0z" },
  water: { lift: 9, shape: "M-6,-4h12L0,6z" },
  load: { lift: LOAD_HEIGHT, shape: "M-4,-4h8v8h-8z" },
};

export function Section(
  { session, view, handles, selected, onSelect, children }: SectionProps,
): VNode {
  const svg = useRef<SVGSVGElement>(null);
  const held = useRef<{ handle: Handle; from: Point; moved: boolean } | undefined>(undefined);
  const roundLength = (pixels: number): number => tickStep(0, pixels / view.scale, 1);
  const move = ({ only, moved }: Handle, dx: number, dy: number): ReturnType<Handle["moved"]> =>
    moved(only === "y" ? 0 : dx, only === "x" ? 0 : dy);

  function markAt({ at, kind }: Handle): Point {
    const [x, y] = view.toPixels(at);
    return [x, y - MARKS[kind].lift];
  }

  function pixelOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = svg.current!.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** The nearest point within reach, or else the line that was hit. */
  function handleAt(event: MouseEvent): Handle | undefined {
    const [x, y] = pixelOf(event), isFinger = (event as PointerEvent).pointerType === "touch";
    const distance = (handle: Handle): number =>
      Math.hypot(markAt(handle)[0] - x, markAt(handle)[1] - y);
    const nearest = least(handles.filter(({ line }) => !line).reverse(), distance);
    if (nearest && distance(nearest) <= (isFinger ? REACH.finger : REACH.mouse)) return nearest;
    const hit = document.elementFromPoint(event.clientX, event.clientY)?.closest(".handle");
    return handles.find(({ id }) => id === hit?.getAttribute("data-id"));
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary) return;
    const handle = handleAt(event);
    onSelect(handle?.id);
    if (!handle) return;
    held.current = { handle, from: pixelOf(event), moved: false };
    svg.current!.setPointerCapture(event.pointerId);
    svg.current!.querySelector<SVGElement>(`[data-id="${CSS.escape(handle.id)}"]`)!.focus();
  }

  function drag(event: PointerEvent): void {
    if (!held.current || !event.isPrimary) return;
    const { handle, from } = held.current, [x, y] = pixelOf(event), step = roundLength(DRAG_STEP);
    if (!(held.current.moved ||= Math.hypot(x - from[0], y - from[1]) > SLACK)) return;
    const metres = (pixels: number): number => step * Math.round(pixels / view.scale / step);
    session.drag(move(handle, metres(x - from[0]), metres(from[1] - y)));
  }

  function release(): void {
    held.current = undefined;
    session.release();
  }

  function addPoint(event: MouseEvent): void {
    const handle = handleAt(event), step = roundLength(DRAG_STEP);
    const x = step * Math.round(view.toMetres(pixelOf(event))[0] / step);
    if (handle?.line) session.change(handle.added!(x));
  }

  function onKey(event: KeyboardEvent, handle: Handle): void {
    const { key, shiftKey } = event, step = roundLength(KEY_STEP) * (shiftKey ? WITH_SHIFT : 1);
    const changes = Object.hasOwn(ARROWS, key)
      ? move(handle, step * ARROWS[key][0], step * ARROWS[key][1])
      : key === "+"
      ? handle.added?.()
      : (key === "Delete" || key === "Backspace") && handle.removed;
    if (!changes || held.current || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    session.change(changes, Object.hasOwn(ARROWS, key) ? handle.id : "");
  }

  return (
    <svg
      id="section"
      ref={svg}
      width={view.width}
      height={view.height}
      role="group"
      aria-label="The section"
      onPointerDown={press}
      onMouseDown={(event) => held.current && event.preventDefault()}
      onPointerMove={drag}
      onPointerUp={release}
      onPointerCancel={release}
      onDblClick={addPoint}
    >
      <rect class="paper" width={view.width} height={view.height} />
      {children}
      <g class="unsaved">
        {handles.map((handle) => (
          <g
            key={handle.id}
            data-id={handle.id}
            class={`handle of-${handle.kind} moves-${handle.only ?? "freely"}`}
            role="button"
            aria-label={handle.label}
            aria-roledescription="handle, which the arrow keys move"
            aria-pressed={handle === selected}
            tabindex={0}
            transform={handle.line ? undefined : `translate(${markAt(handle)})`}
            onFocus={() => onSelect(handle.id)}
            onKeyDown={(event) => onKey(event, handle)}
          >
            {handle.line ? <path class="along" d={pathOf(view, handle.line)} /> : (
              <>
                <circle class="reach" r={REACH.mouse} />
                <path class="mark" d={MARKS[handle.kind].shape} />
              </>
            )}
          </g>
        ))}
      </g>
    </svg>
  );
}
