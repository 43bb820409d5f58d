// The section, its water and loads, and what the solver found, as SVG.

import { ticks } from "d3-array";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { propertyTitle } from "../../charts/properties.ts";
import { levelAt, type Point, type Polyline } from "../../geometry/lines.ts";
import type { FieldPicture, Picture } from "../engine/contract.ts";
import type { Scene } from "../state/scene.ts";
import type { View } from "../state/view.ts";
import { short, soilClass } from "./parts.tsx";

export interface Drawn {
  readonly scene: Scene;
  readonly view: View;
}

/** In pixels. */
export const LOAD_HEIGHT = 24, FORCE_LENGTH = 44;
const ARROW_SPACING = 16, BASE_THICKNESS = 7, KEY_WIDTH = 128;
/** The red, green and blue at the two ends of a field's colours. Higher values are darker. */
const PALE = [252, 246, 226], DARK = [78, 70, 48];

/** Where the lower end of the ground leaves room for text: its x in pixels, and its alignment. */
export function freeCorner(
  { scene: { ground }, view }: Drawn,
): { x: number; side: "start" | "end" } {
  return ground[0][1] < ground.at(-1)![1]
    ? { x: 24, side: "start" }
    : { x: view.width - 24, side: "end" };
}

export function pathOf({ toPixels }: View, line: Polyline): string {
  return `M${line.map((point) => toPixels(point).map((pixel) => pixel.toFixed(1))).join(" ")}`;
}

/** An arrow to a point of the screen, from (dx, dy) pixels away. */
function arrow([x, y]: Point, dx: number, dy: number): string {
  const heading = Math.atan2(dy, dx), size = Math.min(6, Math.hypot(dx, dy));
  const barb = (turn: number): number[] => [
    x + size * Math.cos(heading + turn),
    y + size * Math.sin(heading + turn),
  ];
  return `M${x + dx},${y + dy} ${x},${y}M${barb(0.45)} ${x},${y} ${barb(-0.45)}`;
}

function Loads({ scene: { loads, ground, bounds }, view }: Drawn): VNode {
  const onGround = (x: number): Point => view.toPixels([x, levelAt(ground, x)]);
  const greatest = Math.max(1e-9, ...loads.tractions.flatMap((t) => [t.pressure, t.pressureTo]));
  const tractions = loads.tractions.map(({ from, to, pressure, pressureTo }, index) => {
    const [left, right] = [Math.max(from, bounds.left), Math.min(to, bounds.right)];
    const gaps = Math.max(1, Math.round((right - left) * view.scale / ARROW_SPACING));
    const arrows = Array.from({ length: gaps + 1 }, (_, at) => {
      const x = left + (right - left) * at / gaps;
      const here = pressure + (pressureTo - pressure) * (x - from) / (to - from);
      return { tip: onGround(x), length: LOAD_HEIGHT * here / greatest };
    });
    const roof = arrows.map(({ tip: [x, y], length }) => [x, y - length]);
    const [x, y] = onGround((left + right) / 2);
    return (
      <g key={index}>
        <path d={`M${roof.join(" ")}${arrows.map((a) => arrow(a.tip, 0, -a.length)).join("")}`} />
        <text x={x} y={y - LOAD_HEIGHT - 11}>
          {short(pressure)}
          {pressureTo !== pressure && `–${short(pressureTo)}`} kPa
        </text>
      </g>
    );
  });
  const forces = loads.pointForces.map(({ x, vertical, horizontal }, index) => {
    const force = Math.hypot(vertical, horizontal), tip = onGround(x);
    const [dx, dy] = [horizontal, vertical].map((part) => -FORCE_LENGTH * part / (force || 1));
    return (
      <g key={`force ${index}`}>
        <path class="force" d={arrow(tip, dx, dy)} />
        <text x={tip[0] + dx} y={tip[1] + dy - 11}>{short(force)} kN/m</text>
      </g>
    );
  });
  return (
    <g class="loads">
      {tractions}
      {forces}
      <path class="bars" d={loads.bars.map((bar) => pathOf(view, [bar.head, bar.tail])).join("")} />
    </g>
  );
}

function Axes({ scene: { bounds }, view }: Drawn): VNode {
  const [left, floor] = view.toPixels([bounds.left, bounds.bottom]);
  const [right, top] = view.toPixels([bounds.right, bounds.top]);
  const across = ticks(bounds.left, bounds.right, Math.max(2, (right - left) / 110)) as number[];
  const up = ticks(bounds.bottom, bounds.top, Math.max(2, (floor - top) / 70)) as number[];
  return (
    <g class="axes">
      {across.map((x) => (
        <text key={`x${x}`} x={view.toPixels([x, 0])[0]} y={floor + BASE_THICKNESS + 16}>
          {x === across.at(-1) ? `${x} m` : x}
        </text>
      ))}
      {up.map((y) => (
        <text key={y} class="end" x={left - 12} y={view.toPixels([0, y])[1] + 4}>{y}</text>
      ))}
    </g>
  );
}

function colourOf({ shades }: FieldPicture, shade: number): string {
  const share = shade / (shades.length - 1);
  return `rgb(${PALE.map((pale, at) => Math.round(pale + share * (DARK[at] - pale)))})`;
}

export function FieldKey(
  { field, top, ...drawn }: Drawn & { field: FieldPicture; top: number },
): VNode {
  const width = KEY_WIDTH / field.shades.length, { x, side } = freeCorner(drawn);
  return (
    <g class="key" transform={`translate(${side === "end" ? x - KEY_WIDTH : x} ${top})`}>
      <text class={side} x={side === "end" ? KEY_WIDTH : 0} y={2}>
        {propertyTitle(field.property)}
      </text>
      {field.shades.map((_, at) => (
        <rect key={at} x={at * width} y={7} width={width} height={8} fill={colourOf(field, at)} />
      ))}
      <text class="start" y={29}>{short(field.low)}</text>
      <text class="end" x={KEY_WIDTH} y={29}>{short(field.high)}</text>
    </g>
  );
}

/** The field and the strain. They hold thousands of shapes, and change only with the picture. */
function Shades({ picture, view }: { picture: Picture; view: View }): VNode {
  const { field, strain = [], origin } = picture, [x, y] = view.toPixels(origin);
  const [cells, elements] = useMemo(() => [
    field?.shades.map((d, at) => d && <path key={at} d={d} fill={colourOf(field, at)} />),
    strain.map((d, at) => d && <path key={at} d={d} fill-opacity={(at / strain.length) ** 2} />),
  ], [picture]);
  const transform = `matrix(${view.scale} 0 0 ${-view.scale} ${x} ${y})`;
  return (
    <g class="shades">
      <g clip-path="url(#varying)">
        <g transform={transform}>{cells}</g>
      </g>
      <g clip-path="url(#soil)">
        <g class="strain" transform={transform}>{elements}</g>
      </g>
    </g>
  );
}

function Slip({ picture, scene: { ground }, view }: Drawn & { picture: Picture }): VNode {
  const { slipLines, sliceSides } = picture, [line] = slipLines;
  const lines = slipLines.map((each) => pathOf(view, each)).join("");
  const sides = sliceSides
    .map((x) => pathOf(view, [[x, levelAt(line, x)], [x, levelAt(ground, x)]]));
  // The soil above the slip, which the clip then cuts off at the ground.
  const sky = view.toMetres([0, 0])[1];
  return (
    <g class="slip">
      {line && !picture.strain && !picture.field && (
        <path class="mass" d={pathOf(view, [...line, [line.at(-1)![0], sky], [line[0][0], sky]])} />
      )}
      <path class="sides" d={sides.join("")} />
      <path class="halo" d={lines} />
      <path class="surface" d={lines} />
    </g>
  );
}

export function Drawing({ picture, ...drawn }: Drawn & { picture?: Picture }): VNode {
  const { scene, view } = drawn, { bounds, bodies, pond, crack, base, ground } = scene;
  const outlines = bodies.map(({ outline }) => `${pathOf(view, outline)}z`);
  const water = [...scene.waterLines, ...picture?.phreaticLines ?? []].map((line) =>
    pathOf(view, line)
  ).join("");
  const lowered = base.map(([x, y]): Point => [x, y - BASE_THICKNESS / view.scale]).reverse();
  const floor: Polyline = [[bounds.right, bounds.bottom], [bounds.left, bounds.bottom]];
  const [left, top] = view.toPixels([bounds.left, bounds.top]);
  const width = view.scale * (bounds.right - bounds.left);
  return (
    <>
      <clipPath id="soil">
        <path d={outlines.join("")} />
      </clipPath>
      <clipPath id="varying">
        <path
          d={outlines.filter((_, at) => picture?.field?.materials.includes(bodies[at].name)).join(
            "",
          )}
        />
      </clipPath>
      <clipPath id="extent">
        <rect x={left - 1} y={Math.min(0, top)} width={width + 2} height={view.height} />
      </clipPath>
      <g clip-path="url(#extent)">
        {pond && <path class="pond" d={pathOf(view, [...pond, ...floor])} />}
        {pond && <path class="water" d={pathOf(view, pond)} />}
        <path class="base" d={pathOf(view, [...base, ...lowered])} />
        {bodies.map(({ material }, at) => (
          <path key={at} class={`body ${soilClass(material)}`} d={outlines[at]} />
        ))}
        {picture && <Shades picture={picture} view={view} />}
        <path class="boundaries" d={outlines.join("")} />
        {crack && <path class="crack" d={pathOf(view, crack)} />}
        {picture?.field && <path class="water halo" d={water} />}
        <path class="water" d={water} />
        <g clip-path="url(#soil)">{picture && <Slip picture={picture} {...drawn} />}</g>
        <path class="ground" d={pathOf(view, ground)} />
      </g>
      {scene.edges.map(({ kind, line }, at) => (
        <path key={`edge ${at}`} class={`edge ${kind}`} d={pathOf(view, line)}>
          <title>{kind}</title>
        </path>
      ))}
      {bodies.map(({ name, label }, at) => {
        const [x, y] = view.toPixels(label), kind = picture?.field ? "name on-field" : "name";
        return <text key={at} class={kind} x={x} y={y + 4}>{name}</text>;
      })}
      <Loads {...drawn} />
      <Axes {...drawn} />
    </>
  );
}
