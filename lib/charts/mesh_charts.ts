// The charts of strength reduction: the mesh, the shear strain, and the deformed mesh.

import { InputError, quote, requireInteger, requireKnownKeys } from "../errors.ts";
import type { Point } from "../geometry/lines.ts";
import { thicknessOf } from "../geometry/mesh/mesh.ts";
import type { ContinuumSolution, MechanismResult } from "../model/types/continuum.ts";
import { twoMeansThreshold } from "../stability/continuum/two_means.ts";
import { rangeOf } from "./axes.ts";
import {
  edgeLayer,
  fillLayer,
  meshDrawing,
  type MeshView,
  meshView,
  outlineLayer,
  shadeLayer,
} from "./layers/mesh_layers.ts";
import { propertyTitle } from "./properties.ts";
import { safeText } from "./safe_text.ts";
import {
  type Chart,
  INK,
  MOVEMENT_COLOURS,
  SLIP_COLOUR,
  SOIL_COLOUR,
  STRENGTH_COLOURS,
} from "./theme.ts";

/** What the charts of strength reduction share. */
export interface MechanismChartOptions {
  /** Shown above the chart. The default says what is drawn, and "" shows none. */
  readonly title?: string;
  /** The most pixels across. Default 560. */
  readonly width?: number;
}

/** The options of {@linkcode meshChart}. */
export interface MeshChartOptions extends MechanismChartOptions {
  /** What colours the elements. Weaker soil is darker. Default `material`. */
  readonly shade?: "material" | "cohesion" | "frictionAngle";
}

/** The options of {@linkcode strainChart}. */
export interface StrainChartOptions extends MechanismChartOptions {
  /** Shows the two clusters that k-means finds, in place of the strain. Default false. */
  readonly clusters?: boolean;
  /** Whether to draw the slip lines. Default true. */
  readonly slipLines?: boolean;
}

/** The options of {@linkcode deformedMeshChart}. */
export interface DeformedMeshChartOptions extends MeshChartOptions {
  /** What movements are multiplied by. By default the greatest is near 8% of the section's height. */
  readonly magnification?: number;
}

const MATERIAL_COLOURS = [SOIL_COLOUR, "#b5cde0", "#d9a679", "#b8d4b0", "#d8b7cf", "#c9c9c9"];
/** The strain at a toe grows as the mesh is refined, so one element in this many takes the full shade. */
const ONE_FULL_SHADE_IN = 200;
/** The greatest movement is drawn near this share of the section's height. */
const DRAWN_MOVEMENT = 0.08;

/** Refuses a bad width, and any option that is neither shared nor among `keys`. */
export function checkMechanismOptions(
  options: MechanismChartOptions,
  keys: readonly string[],
): void {
  requireKnownKeys("options", options, ["title", "width", ...keys]);
  if (options.width !== undefined) requireInteger("width", options.width, 50, 5000);
}

function mechanismOf(solution: ContinuumSolution): MechanismResult {
  if (solution?.mechanism) return solution.mechanism;
  if (solution && "slide" in solution) {
    throw new InputError(
      "This chart is of a plane, and the slope has section.length. Use slideSectionChart.",
    );
  }
  throw new InputError(
    'This has no mechanism to draw; it needs stability.method "strength-reduction".',
  );
}

function materialOutlineLayer(
  view: MeshView,
  { nodes, elements, materials }: MechanismResult,
): object {
  return outlineLayer(view, nodes, [...Map.groupBy(elements, (_, at) => materials[at]).values()]);
}

function meshLayers(
  view: MeshView,
  mechanism: MechanismResult,
  { shade = "material" }: MeshChartOptions,
): object[] {
  if (!["material", "cohesion", "frictionAngle"].includes(shade)) {
    throw new InputError(
      `shade is ${quote(shade)}; it must be material, cohesion or frictionAngle.`,
    );
  }
  const { nodes, elements, materials } = mechanism, names = mechanism.materialNames.map(safeText);
  const fill = shade === "material"
    ? fillLayer(view, nodes, elements, materials.map((number) => names[number]), {
      type: "nominal",
      title: "Material",
      scale: { domain: names, range: MATERIAL_COLOURS },
      legend: names.length > 1 ? { symbolType: "square", symbolStrokeWidth: 0 } : null,
    })
    : shadeLayer(view, nodes, elements, mechanism[shade], {
      title: propertyTitle(shade),
      colours: STRENGTH_COLOURS,
    });
  return [fill, edgeLayer(view, nodes, elements), materialOutlineLayer(view, mechanism)];
}

/** The mesh on which a slope was solved by strength reduction. */
export function meshChart(solution: ContinuumSolution, options: MeshChartOptions = {}): Chart {
  checkMechanismOptions(options, ["shade"]);
  const mechanism = mechanismOf(solution), view = meshView(mechanism.nodes, options.width);
  const { title = `${mechanism.elements.length.toLocaleString("en")} elements` } = options;
  return meshDrawing(view, meshLayers(view, mechanism, options), title);
}

function clusterLayer(view: MeshView, { nodes, elements, shearStrain }: MechanismResult): object {
  const slips = elements.map((own, at) => shearStrain[at] * thicknessOf(own.map((n) => nodes[n])));
  const threshold = twoMeansThreshold(Float64Array.from(slips)), names = ["Shear band", "The rest"];
  return fillLayer(view, nodes, elements, slips.map((slip) => names[slip > threshold ? 0 : 1]), {
    type: "nominal",
    title: "Cluster",
    scale: { domain: names, range: ["#56b4e9", SOIL_COLOUR] },
    legend: { symbolType: "square", symbolStrokeWidth: 0 },
  });
}

function strainLayer(view: MeshView, { nodes, elements, shearStrain }: MechanismResult): object {
  const full =
    shearStrain.toSorted((a, b) => b - a)[Math.floor(elements.length / ONE_FULL_SHADE_IN)] || 1;
  return shadeLayer(view, nodes, elements, shearStrain.map((each) => Math.min(1, each / full)), {
    title: "Relative shear strain",
    colours: { ...MOVEMENT_COLOURS, domainMin: 0 },
  });
}

function slipLineLayer({ frame }: MeshView, { slipLines }: MechanismResult): object {
  const values = slipLines.flatMap((points, line) =>
    points.map(([x, y]) => ({ line: line + 1, x: Number(x.toFixed(3)), y: Number(y.toFixed(3)) }))
  );
  return {
    data: { values },
    mark: { type: "line", stroke: SLIP_COLOUR, strokeWidth: 1.8, strokeJoin: "round" },
    encoding: { ...frame, detail: { field: "line", type: "nominal" } },
  };
}

/** Where a slope shears as it collapses, with a slip line through each band. */
export function strainChart(solution: ContinuumSolution, options: StrainChartOptions = {}): Chart {
  checkMechanismOptions(options, ["clusters", "slipLines"]);
  const mechanism = mechanismOf(solution);
  const view = meshView(mechanism.nodes, options.width), { mode, volume } = mechanism;
  const { clusters = false, slipLines = true } = options;
  const { title = `Failure mode: ${mode}; ${Number(volume.toPrecision(3))} m³/m slides` } = options;
  return meshDrawing(view, [
    (clusters ? clusterLayer : strainLayer)(view, mechanism),
    materialOutlineLayer(view, mechanism),
    ...slipLines ? [slipLineLayer(view, mechanism)] : [],
  ], title);
}

/** The mesh with its movements magnified, over a dashed outline of where it was. */
export function deformedMeshChart(
  solution: ContinuumSolution,
  options: DeformedMeshChartOptions = {},
): Chart {
  checkMechanismOptions(options, ["shade", "magnification"]);
  const mechanism = mechanismOf(solution);
  const { nodes, elements, movement, kind } = mechanism;
  const [low, high] = rangeOf(nodes.map(([, y]) => y));
  const [, greatest] = rangeOf(movement.map(([x, y]) => Math.hypot(x, y)));
  const fitting = greatest > 0
    ? Number((DRAWN_MOVEMENT * (high - low) / greatest).toPrecision(1))
    : 1;
  const { magnification = fitting } = options;
  if (!(Number.isFinite(magnification) && magnification >= 0)) {
    throw new InputError(`magnification is ${quote(magnification)}; it must be 0 or more.`);
  }
  const moved = nodes.map(([x, y], at): Point => [
    x + magnification * movement[at][0],
    y + magnification * movement[at][1],
  ]);
  const view = meshView([...nodes, ...moved], options.width);
  const {
    title = kind === "velocity"
      ? "The collapse mechanism, to no scale"
      : `Displacements × ${magnification}; the greatest is ${greatest.toPrecision(2)} m`,
  } = options;
  return meshDrawing(view, [
    ...meshLayers(view, { ...mechanism, nodes: moved }, options),
    outlineLayer(view, nodes, [elements], { stroke: INK, strokeDash: [4, 3] }),
  ], title);
}
