// Small pieces that the panels share.

import type { ComponentChildren, RefObject, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { superscript } from "../../charts/axes.ts";
import type { Session, State } from "../state/session.ts";

export interface Props {
  readonly session: Session;
  readonly state: State;
}

/** A number to three significant digits, with a power of ten if it is small. */
export function short(value: number): string {
  if (value === 0 || Math.abs(value) >= 1e-3) return String(Number(value.toPrecision(3)));
  const [multiple, power] = value.toExponential(2).split("e").map(Number);
  return `${multiple}×10${superscript(power)}`;
}

/** The class that gives a material its colour, of which the style sheet has eight. */
export function soilClass(material: number): string {
  return `soil-${material % 8}`;
}

/** A reference for an element, and its size in pixels, which follows the window. */
export function useSize(): [RefObject<HTMLDivElement | null>, { width: number; height: number }] {
  const element = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect: { width, height } }]) =>
      setSize({ width, height })
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return [element, size];
}

/** A number that is taken when it is entered, and that shows `value` again if it is refused. */
export function NumberField(
  { label, value, step = "any", onEnter }: {
    label: string;
    value: number;
    step?: number | "any";
    onEnter(value: number): void;
  },
): VNode {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      type="number"
      aria-label={label}
      step={step}
      value={typed ?? (value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : value)}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onChange={({ currentTarget: { valueAsNumber } }) => {
        setTyped(undefined);
        if (Number.isFinite(valueAsNumber)) onEnter(valueAsNumber);
      }}
    />
  );
}

/** A row of buttons, of which one is chosen. */
export function Choice<Key extends string>(
  { label, options, chosen, onChoose }: {
    label: string;
    options: Record<Key, string>;
    chosen: string;
    onChoose(key: Key): void;
  },
): VNode {
  return (
    <div class="choice" role="group" aria-label={label}>
      {(Object.keys(options) as Key[]).map((key) => (
        <button
          key={key}
          type="button"
          aria-pressed={key === chosen}
          onClick={() => key !== chosen && onChoose(key)}
        >
          {options[key]}
        </button>
      ))}
    </div>
  );
}

/** A button that opens a list of further buttons. */
export function Menu({ label, children }: { label: string; children: ComponentChildren }): VNode {
  const id = `menu-${label}`;
  return (
    <>
      <button type="button" popovertarget={id}>{label}</button>
      <div
        id={id}
        class="menu"
        popover="auto"
        onClick={({ target, currentTarget }) =>
          (target as Element).closest("button") && currentTarget.hidePopover()}
      >
        {children}
      </div>
    </>
  );
}
