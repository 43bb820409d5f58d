// The model file, as types. `deno task schema` writes this file from the schema.

import type { Polyline } from "../../geometry/lines.ts";
import type { Point } from "../../geometry/lines.ts";
import type { RandomVariable } from "../../probability/distribution.ts";
import type { OwnName } from "../../own_parts.ts";
import type { Correlation } from "../../correlation/kernels.ts";
import type { GroundMotion } from "../../stability/earthquake/newmark.ts";
import type { EarthquakeScenario } from "../../stability/earthquake/bray_travasarou.ts";

/** A slope, and what to compute for it. Units are m, kPa, kN/m³ and degrees. */
export interface Model<Input = number> {
  /** Where an editor finds the JSON Schema. It has no effect on the analysis. */
  readonly $schema?: string;
  /** The version of the format. */
  readonly version: 1;
  /** A name for people to read. */
  readonly title?: string;
  /** The geometry. */
  readonly section: Section<Input>;
  /** The soils, by name. */
  readonly materials: Readonly<Record<string, Material<Input>>>;
  /** Pore water. */
  readonly water?: Water<Input>;
  /** Earthquake loads. */
  readonly seismic?: Seismic<Input>;
  /** Pressures on the ground. */
  readonly surcharges?: readonly (Surcharge<Input>)[];
  /** Forces on the ground. */
  readonly lineLoads?: readonly (LineLoad<Input>)[];
  /** Nails, anchors, sheets and piles. */
  readonly reinforcement?: readonly (Reinforcement<Input>)[];
  /** A tension crack. In strength reduction, the soil above its depth takes no tension. */
  readonly tensionCrack?: TensionCrack;
  /** How random fields are generated. */
  readonly fields?: FieldSettings;
  /** How the factor of safety is found. */
  readonly stability: StabilitySettings<Input>;
  /** How the probability of failure is found. Without it, only the slope of mean soil is solved. */
  readonly reliability?: ReliabilitySettings;
  /**
   * What the same soil has already done. With it, `reliability` gives the posterior
   * probability.
   */
  readonly evidence?: readonly (Evidence)[];
}

/**
 * The geometry, which is `ground`, `bottom` and either `layers` or `regions`; or else
 * `infinite`.
 */
export interface Section<Input = number> {
  /**
   * The ground surface from left to right. It may face either way or both, and have vertical
   * steps. It is in m.
   */
  readonly ground?: Polyline;
  /** The level of the rigid base, which may touch the ground. It is in m. */
  readonly bottom?: number;
  /** The layers, from the top down. */
  readonly layers?: readonly (Layer)[];
  /** Polygons, in place of layers. */
  readonly regions?: readonly (Region)[];
  /** An infinite slope, in place of all the other keys. */
  readonly infinite?: InfiniteSlope<Input>;
  /**
   * Makes the slope three-dimensional: the section runs on from z = 0 for this far. It needs
   * `strength-reduction`. It is in m.
   */
  readonly length?: number;
  /**
   * With `length`: a rough end holds the soil fast, and a smooth one is a plane of symmetry.
   * The default is rough.
   */
  readonly ends?: "rough" | "smooth";
}

/**
 * The soil below a line, down to the next layer. A point is in the last layer whose top is
 * above it.
 */
export interface Layer {
  /** A key of `materials`. */
  readonly material: string;
  /** Its top, which runs level beyond its ends. The first layer has none. It is in m. */
  readonly top?: Polyline;
}

/**
 * The soil inside a polygon. Regions must cover the soil, and the later one wins an overlap.
 * Gaps from rounding their corners to a millimetre are closed.
 */
export interface Region {
  /** A key of `materials`. */
  readonly material: string;
  /** Its corners, either way round. It is in m. */
  readonly polygon: Polyline;
}

/** A long slope of one material over firm ground. */
export interface InfiniteSlope<Input = number> {
  /** The slope angle β. It is in degrees. */
  readonly angle: Input;
  /** The vertical depth to firm ground. It is in m. */
  readonly depth: Input;
  /** A key of `materials`. */
  readonly material: string;
  /**
   * How many cells the depth is cut into. Each is checked at its base. A field's cells keep the
   * thickness that they have at the mean depth. The default is 100.
   */
  readonly cells?: number;
  /**
   * The vertical depth below which water seeps parallel to the slope. Without it, the slope is
   * dry. It is in m.
   */
  readonly waterDepth?: number;
}

/** A soil. */
export interface Material<Input = number> {
  /**
   * The total unit weight γ. It holds below water too, unless `saturatedUnitWeight` is given.
   * It is in kN/m³.
   */
  readonly unitWeight: Property;
  /**
   * The cohesion c′, or the undrained strength, at the ground surface or at `cohesionDatum`. A
   * material needs this or another law of strength. It is in kPa.
   */
  readonly cohesion?: Property;
  /**
   * The friction angle φ′, which is 0 if undrained. Give this or `tanFrictionAngle`. It is in
   * degrees.
   */
  readonly frictionAngle?: Property;
  /** tan φ′, in place of `frictionAngle`. */
  readonly tanFrictionAngle?: Property;
  /**
   * The rise of mean cohesion with depth. A random cohesion scales with its mean. It is in
   * kPa/m. The default is 0.
   */
  readonly cohesionGradient?: Input;
  /**
   * The level below which `cohesionGradient` counts, or `top` for the top of this material.
   * Without it, depth is from the ground. It is in m.
   */
  readonly cohesionDatum?: number | "top";
  /** Undrained strength from the vertical effective stress, in place of cohesion and friction. */
  readonly shansep?: Shansep;
  /** The strength of a rock mass, in place of cohesion and friction. */
  readonly hoekBrown?: HoekBrown;
  /** A curved envelope, in place of cohesion and friction. */
  readonly powerLaw?: PowerLaw;
  /** Makes the random properties fields. Without it, each has one value throughout the material. */
  readonly correlation?: Correlation;
  /** Pairs that are not listed are independent, and so are different materials. */
  readonly crossCorrelation?: readonly (CrossCorrelation)[];
  /** Values measured in this material, on which its fields are conditioned. */
  readonly measurements?: readonly (Measurement)[];
  /** For strength reduction: 0, or absent for associated flow. */
  readonly dilationAngle?: 0;
  /**
   * Young's modulus, for the displacements of the viscoplastic solver. It is in kPa. The
   * default is 100000.
   */
  readonly youngsModulus?: number;
  /** Poisson's ratio, for the same. The default is 0.3. */
  readonly poissonRatio?: number;
  /** The saturated conductivity, for seepage. It is in m/s. */
  readonly conductivity?: Property;
  /** The a of van Genuchten's soil–water curve. It is in kPa. */
  readonly vanGenuchtenA?: Property;
  /** The n of that curve. */
  readonly vanGenuchtenN?: Property;
  /** The α of Gardner's curve, in place of van Genuchten's two keys. It is in 1/m. */
  readonly gardnerAlpha?: Property;
  /** The water content of saturated soil, by volume. */
  readonly saturatedWaterContent?: Property;
  /** The water content that no suction removes, by volume. */
  readonly residualWaterContent?: Property;
  /**
   * The rise of water content with positive pore pressure. Without it there is none. It is in
   * 1/kPa.
   */
  readonly compressibility?: Property;
  /**
   * The vertical conductivity over the horizontal one, which is `conductivity`. The default is
   * 1.
   */
  readonly conductivityRatio?: number;
  /**
   * The unit weight where pore pressure is positive. If `unitWeight` is random, this departs
   * from its value by the same amount. It is in kN/m³.
   */
  readonly saturatedUnitWeight?: number;
  /**
   * This material's own line, in place of the model's water. It makes no pond, so it can be
   * artesian. It is in m.
   */
  readonly piezometricLine?: Polyline;
  /**
   * This material's own pore pressure as a share of the vertical stress, in place of the
   * model's water.
   */
  readonly ru?: Input;
  /**
   * φᵇ. A suction ψ adds ψ·tan φᵇ to the strength. Above a piezometric line, ψ is hydrostatic.
   * It is in degrees.
   */
  readonly suctionFrictionAngle?: Input;
  /** The most suction that counts with φᵇ. It is in kPa. */
  readonly greatestSuction?: number;
  /**
   * A generator of your own, as in `own:layers`, which has the last word on the random
   * properties in each cell.
   */
  readonly generator?: OwnName;
}

/** A fixed value, or a random one. */
export type Property = number | RandomVariable;

/**
 * Undrained strength, su = S·σ′v·OCR^m. σ′v includes fill and surcharges, as if the clay had
 * consolidated under them.
 */
export interface Shansep {
  /** S, which is su/σ′v of the normally consolidated clay. */
  readonly ratio: Property;
  /** m, the exponent of the overconsolidation ratio. */
  readonly exponent: Property;
  /** By how much the greatest past σ′v exceeds the present one. It is in kPa. The default is 0. */
  readonly preOverburdenPressure?: Property;
  /** The least undrained strength. It is in kPa. The default is 0. */
  readonly minimum?: Property;
}

/**
 * A rock mass, by the Hoek–Brown criterion of 2002. The factor of safety divides its shear
 * strength.
 */
export interface HoekBrown {
  /** σci, the uniaxial compressive strength of the intact rock. It is in kPa. */
  readonly intactStrength: Property;
  /** The geological strength index. */
  readonly gsi: Property;
  /** The constant mi of the intact rock. */
  readonly mi: Property;
  /** D, from 0 for undisturbed rock to 1 after heavy blasting. The default is 0. */
  readonly disturbance?: Property;
}

/** A curved envelope, τ = a·(σ′n + d)^b, with stresses in kPa. */
export interface PowerLaw {
  /** The factor a. */
  readonly a: Property;
  /** The exponent b. */
  readonly b: Property;
  /** The tensile strength d. It is in kPa. The default is 0. */
  readonly d?: Property;
}

/** The correlation between two properties of a material. */
export interface CrossCorrelation {
  /** The two properties. */
  readonly between: readonly [PropertyName, PropertyName];
  /** The correlation, from −1 to 1. */
  readonly value: number;
  /**
   * Whether it is that of the underlying normals, or Pearson's of the values themselves. The
   * default is normals.
   */
  readonly of?: "normals" | "values";
}

/** The name of a property that may be random. */
export type PropertyName =
  | "cohesion"
  | "frictionAngle"
  | "tanFrictionAngle"
  | "unitWeight"
  | "conductivity"
  | "vanGenuchtenA"
  | "vanGenuchtenN"
  | "gardnerAlpha"
  | "saturatedWaterContent"
  | "residualWaterContent"
  | "compressibility"
  | "shansep.ratio"
  | "shansep.exponent"
  | "shansep.preOverburdenPressure"
  | "shansep.minimum"
  | "hoekBrown.intactStrength"
  | "hoekBrown.gsi"
  | "hoekBrown.mi"
  | "hoekBrown.disturbance"
  | "powerLaw.a"
  | "powerLaw.b"
  | "powerLaw.d";

/**
 * A measured value, on which a random property is conditioned. It has a place only if its
 * material has `correlation`.
 */
export interface Measurement {
  /** What was measured. */
  readonly property: PropertyName;
  /** Where it was measured, across the section. It is in m. */
  readonly x?: number;
  /** Its level, which is not a depth. It is in m. */
  readonly y?: number;
  /** The value, in the property's unit. */
  readonly value: number;
  /**
   * The standard deviation of the measurement's error, in the same unit. Without `correlation`
   * it must be given, and includes the scatter between specimens. The default is 0.
   */
  readonly sd?: number;
  /** With `section.length`, its position along the slope. It is in m. */
  readonly z?: number;
}

/** Pore water. */
export interface Water<Input = number> {
  /** The level to which water rises. Above the ground it is a pond. It is in m. */
  readonly piezometricLine?: Polyline;
  /** Solves seepage under one level over the whole ground, and the slope on each of its days. */
  readonly reservoir?: Reservoir;
  /** Pairs of a day and rain in mm a day. Each rate holds from its day until the next. */
  readonly rain?: readonly (readonly [number, number])[];
  /** The steady rain before the first of those days. It is in mm a day. The default is 0. */
  readonly initialRain?: number;
  /** The mesh and the steps of seepage. */
  readonly seepage?: SeepageAccuracy;
  /**
   * Solves seepage, in place of `reservoir`. Other ground takes rain and is a seepage face, and
   * the other sides and the base are sealed.
   */
  readonly boundaries?: readonly (WaterBoundary)[];
  /**
   * With `boundaries` or `rain`, the days on which to find the factor of safety, in rising
   * order. Without them the flow is steady.
   */
  readonly days?: readonly (number)[];
  /**
   * Whether the suction that seepage finds adds strength. It does by default only with
   * `reservoir`.
   */
  readonly suction?: boolean;
  /**
   * Pore pressure as a share of the vertical stress of the soil above, in place of a line or a
   * reservoir.
   */
  readonly ru?: Input;
  /** The unit weight of water. It is in kN/m³. The default is 9.81. */
  readonly unitWeight?: number;
  /**
   * Raises every piezometric line and level. In an infinite slope it raises the water table,
   * which stays between the base and the ground. It is in m. The default is 0.
   */
  readonly rise?: Input;
}

/** Open water whose level changes. A level below the ground is a water table. */
export interface Reservoir {
  /** Pairs of a day and a level in m. Seepage starts steady at the first, and the last holds. */
  readonly levels: readonly (readonly [number, number])[];
  /** The days on which to find the factor of safety, in rising order. */
  readonly days: readonly (number)[];
}

/** How finely seepage is solved. */
export interface SeepageAccuracy {
  /**
   * The size of the elements. The default gives about 2,400, and adds thin layers for a wetting
   * front. It is in m.
   */
  readonly elementSize?: number;
  /**
   * The root-mean-square error of pressure head that one step may add. It is in m. The default
   * is 0.01.
   */
  readonly tolerance?: number;
  /** The longest step in time. Without it there is no limit. It is in days. */
  readonly longestStep?: number;
  /**
   * With `days`, one backward Euler step leads from each day to the next, whatever its error.
   * It is for comparing with a program that was run so. The default is adaptive.
   */
  readonly steps?: "adaptive" | "days";
  /**
   * With `head`, ground that the water uncovers keeps its total head, and so is under suction.
   * That overstates FS, and is for comparing with a program that was run so. The default is
   * seepage-face.
   */
  readonly uncovered?: "seepage-face" | "head";
}

/** A stretch of the section's edge. It has a `level`, or is a `drain`, or is `sealed`. */
export interface WaterBoundary {
  /** The edge that it lies on. */
  readonly on: "ground" | "left" | "right" | "bottom";
  /**
   * The x at which it starts, on the ground or the bottom. Without it, at the left side. It is
   * in m.
   */
  readonly from?: number;
  /** The x at which it ends. Without it, at the right side. It is in m. */
  readonly to?: number;
  /**
   * The level of the water against it, or pairs of a day and a level. Above that it is a
   * seepage face. On the ground the water has its weight too. It is in m.
   */
  readonly level?: number | readonly (readonly [number, number])[];
  /** Water may leave through it at zero pressure. */
  readonly drain?: true;
  /** No water crosses it. On the ground it may have a `level` too: that of a pond on a lining. */
  readonly sealed?: true;
}

/**
 * Pseudo-static earthquake loads, as shares of the weight, and an earthquake under which the
 * slope may slide.
 */
export interface Seismic<Input = number> {
  /** The horizontal coefficient, which acts in the direction of sliding. The default is 0. */
  readonly kh?: Input;
  /** The vertical coefficient, positive downwards. The default is 0. */
  readonly kv?: Input;
  /**
   * A record for Newmark's displacement. In a model file it may be the path, from that file, of
   * a PEER AT2 or two-column file.
   */
  readonly record?: GroundMotion | string;
  /** An earthquake for Bray and Travasarou's displacement. */
  readonly scenario?: EarthquakeScenario;
}

/** A vertical pressure on the ground, which varies linearly. */
export interface Surcharge<Input = number> {
  /** The x at which it starts. It is in m. */
  readonly from: number;
  /** The x at which it ends. It is in m. */
  readonly to: number;
  /** The pressure at `from`. It is in kPa. */
  readonly pressure: Input;
  /** The pressure at `to`, if it is not the same. It is in kPa. */
  readonly pressureTo?: Input;
}

/** A force on the ground, for each m along the slope. */
export interface LineLoad<Input = number> {
  /** Where it acts. It is in m. */
  readonly x: number;
  /** Its vertical part, positive downwards. It is in kN/m. The default is 0. */
  readonly vertical?: Input;
  /** Its horizontal part, positive to the right. It is in kN/m. The default is 0. */
  readonly horizontal?: Input;
}

/**
 * A straight nail, anchor, sheet or pile. Its pull acts along it where the slip crosses, and
 * is the least that its capacities allow.
 */
export interface Reinforcement<Input = number> {
  /** Its end at the face. It is in m. */
  readonly head: Point;
  /** Its end in the ground. It is in m. */
  readonly tail: Point;
  /** The pull that breaks it. It is in kN. */
  readonly tensile?: Input;
  /** The pull-out resistance of each m beyond the slip. It is in kN/m. */
  readonly bond?: Input;
  /** How much of it is bonded, from the tail. Without it, all is. It is in m. */
  readonly bondLength?: number;
  /**
   * What its head holds, to which the bond inside the sliding mass adds. Without it, the head
   * never fails. It is in kN.
   */
  readonly headCapacity?: Input;
  /**
   * For a pile, in place of the other capacities: a horizontal force against the sliding. It is
   * in kN.
   */
  readonly shear?: Input;
  /**
   * The distance between bars along the slope, by which the capacities are divided. It is in m.
   * The default is 1.
   */
  readonly spacing?: number;
  /**
   * A passive force is divided by the factor of safety, and an active one is not. The default
   * is passive.
   */
  readonly application?: "passive" | "active";
}

/** A crack at the upper end of the sliding mass. */
export interface TensionCrack {
  /** The sliding mass ends where its surface is this far below the ground. It is in m. */
  readonly depth: number;
  /** The depth of the water that stands in the crack. It is in m. The default is 0. */
  readonly waterDepth?: number;
}

/** How random fields are generated. */
export interface FieldSettings {
  /** The default is `cholesky` where that is affordable, and else `circulant`. */
  readonly generator?: "cholesky" | "karhunen-loeve" | "local-average" | "circulant" | "sequential";
  /**
   * The width and height of a cell. The default is the mesh's, or else suits the scales. It is
   * in m.
   */
  readonly cellSize?: readonly [number, number];
  /** How many Karhunen–Loève terms to keep. */
  readonly terms?: number;
  /** In place of `terms`, the share of the variance that they must keep. The default is 0.95. */
  readonly varianceShare?: number;
}

/** How the factor of safety is found. A key of another method is refused. */
export interface StabilitySettings<Input = number> {
  /** The method. */
  readonly method:
    | "infinite-slope"
    | "ordinary"
    | "bishop"
    | "janbu"
    | "janbu-corrected"
    | "spencer"
    | "morgenstern-price"
    | "strength-reduction"
    | OwnName;
  /**
   * For slices, `circular` or `noncircular` searches in every realisation. `{ circle }` or `{
   * polyline }` gives one surface. The default is circular.
   */
  readonly surface?: "circular" | "noncircular" | { readonly circle: Circle } | {
    readonly polyline: Polyline;
  };
  /** The least and greatest x that a searched surface may reach. It is in m. */
  readonly range?: readonly [number, number];
  /** A search leaves out surfaces that are shallower than this. It is in m. The default is 0. */
  readonly minimumDepth?: number;
  /**
   * How many slices a surface has, before those that changes of ground, layer and load add. The
   * default is 50.
   */
  readonly slices?: number;
  /** How many circles a search starts from. The default is 4000. */
  readonly trialSurfaces?: number;
  /**
   * With `false`, a search gives the least of the trial circles, and goes no further. The
   * default is true.
   */
  readonly refine?: boolean;
  /**
   * For strength reduction, one size for all the elements. Without it, the mesh is graded and
   * refined, and its error is taken out of FS. It is in m.
   */
  readonly elementSize?: number;
  /** The default is `limit-analysis` for associated flow, and `viscoplastic` for dilation 0. */
  readonly solver?: "limit-analysis" | "viscoplastic";
  /**
   * Finds only whether each realisation fails, which is several times cheaper. The result then
   * has no mean or sd, and its realisations have `failed`, 1 or 0, in place of `fs`. The
   * default is false.
   */
  readonly verdictOnly?: boolean;
  /**
   * Gives each kept realisation its sliding `volume` in m³/m, its `depth` in m, and its `mode`:
   * 0 shallow, 1 middle, 2 deep and 3 multiple. The default is false.
   */
  readonly failureModes?: boolean;
  /**
   * Multiplies every factor of safety, to allow for the bias and scatter of the method. The
   * default is 1.
   */
  readonly modelFactor?: Input;
}

/** A slip circle. */
export interface Circle {
  /** The x of its centre. It is in m. */
  readonly x: number;
  /** The y of its centre. It is in m. */
  readonly y: number;
  /** Its radius. It is in m. */
  readonly radius: number;
}

/** How the probability of failure is found. */
export interface ReliabilitySettings {
  /** The method. */
  readonly method: "monte-carlo" | "latin-hypercube" | "subset" | "line-sampling" | "form" | "fosm";
  /**
   * How many realisations, samples of a level, or lines. The default is 10000 for
   * `monte-carlo`, 10000 for `latin-hypercube`, 2000 for `subset`, 200 for `line-sampling`.
   */
  readonly samples?: number;
  /** Which random numbers are drawn. The default is 1. */
  readonly seed?: number;
  /** The share of a level of subset simulation that seeds the next. The default is 0.1. */
  readonly levelProbability?: number;
  /** How the chains of subset simulation move. The default is conditional. */
  readonly sampler?: "conditional" | "modified-metropolis";
  /** Below this, subset simulation gives only a bound on pf. The default is 1e-20. */
  readonly leastProbability?: number;
  /** What the method runs on, if not the solver itself. */
  readonly surrogate?: SurrogateSettings;
  /** What counts as failure, if not a factor of safety of 1 or less. */
  readonly failure?: Failure;
}

/** A cheap stand-in for the solver, on which the reliability method then runs. */
export interface SurrogateSettings {
  /** A quadratic for each trial circle, or a Gaussian process on a few directions. */
  readonly method: "response-surface" | "gaussian-process";
  /** How many realisations train a Gaussian process. The default is 200. */
  readonly training?: number;
  /** How many directions of sliced inverse regression a Gaussian process uses. */
  readonly directions?: number;
  /** How many further realisations are solved to measure its error. The default is 50. */
  readonly validation?: number;
}

/** What counts as failure. */
export interface Failure {
  /** A factor of safety at or below this fails. The default is 1. */
  readonly fs?: number;
  /**
   * In place of `fs`: sliding further than this in `seismic.record` or `seismic.scenario`
   * fails. It is in m.
   */
  readonly displacement?: number;
  /**
   * A criterion of your own, as in `own:deep`, whose factor of safety counts in place of the
   * solver's.
   */
  readonly criterion?: OwnName;
}

/**
 * A past state in which the same soil stood or failed. The soil, the geometry, the bars and
 * the model factor are shared with the present, and a random load or water level is drawn
 * afresh.
 */
export interface Evidence {
  /** What the slope did. */
  readonly outcome: "stood" | "failed";
  /**
   * How that state differed from this model: values by their paths, as in `water.rise: 1.5`. A
   * `null` removes a key.
   */
  readonly with?: Readonly<Record<string, unknown>>;
}
