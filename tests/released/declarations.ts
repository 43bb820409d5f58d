// The public names of release 0.1.0, as it declared them. `names_test.ts` has the compiler hold the
// present library to these. Nothing here is ever changed or removed.

export interface Control {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}
export interface Progress {
  readonly done: number;
  readonly total: number;
}
export declare class InputError extends Error {
  readonly name: "InputError";
}
export declare function analyse(model: Model, options?: AnalyseOptions): Promise<Result>;
export interface AnalyseOptions extends Control, Placement {
  readonly keepRealisations?: boolean;
}
export declare function slopeLimitState(model: Model, placement?: Placement): Promise<LimitState>;
export interface ContinuumProperties {
  readonly dilationAngle?: 0;
  readonly youngsModulus?: number;
  readonly poissonRatio?: number;
}
export interface ContinuumSettings {
  readonly elementSize?: number;
  readonly solver?: "limit-analysis" | "viscoplastic";
  readonly verdictOnly?: boolean;
  readonly failureModes?: boolean;
}
export interface TrialFactor {
  readonly factor: number;
  readonly stands: boolean;
  readonly iterations: number;
  readonly displacement: number;
}
export interface MechanismResult {
  readonly nodes: readonly Point[];
  readonly elements: readonly (readonly number[])[];
  readonly materialNames: readonly string[];
  readonly materials: readonly number[];
  readonly cohesion: readonly number[];
  readonly frictionAngle: readonly number[];
  readonly kind: "displacement" | "velocity";
  readonly movement: readonly Point[];
  readonly shearStrain: readonly number[];
  readonly slipLines: readonly Polyline[];
  readonly mode: "shallow" | "middle" | "deep" | "multiple";
  readonly volume: number;
  readonly trials?: readonly TrialFactor[];
}
export interface ContinuumSolution {
  readonly mechanism?: MechanismResult;
}
export interface FieldSettings extends GeneratorSettings {
  readonly cellSize?: readonly [number, number];
}
export interface Measurement {
  readonly property: PropertyName;
  readonly x: number;
  readonly y: number;
  readonly value: number;
  readonly sd?: number;
}
export interface SurrogateSettings {
  readonly method: "response-surface" | "gaussian-process";
  readonly training?: number;
  readonly directions?: number;
  readonly validation?: number;
}
export interface ReliabilitySettings {
  readonly method: "monte-carlo" | "latin-hypercube" | "subset" | "line-sampling" | "form" | "fosm";
  readonly samples?: number;
  readonly seed?: number;
  readonly levelProbability?: number;
  readonly sampler?: Sampler;
  readonly leastProbability?: number;
  readonly surrogate?: SurrogateSettings;
}
export interface DistributionPoint {
  readonly fs: number;
  readonly pf: number;
  readonly pfLow: number;
  readonly pfHigh: number;
}
export interface SurrogateAccuracy {
  readonly rSquared: number | null;
  readonly rmse: number | null;
  readonly bias: number | null;
  readonly heldOut: {
    readonly solved: readonly number[];
    readonly predicted: readonly number[];
  };
}
export interface SurrogateResult extends SurrogateAccuracy {
  readonly method: SurrogateSettings["method"];
  readonly solves: number;
  readonly training: number;
  readonly validation: number;
  readonly unsolved: number;
}
export interface ReliabilityResult {
  readonly pf: number;
  readonly interval: Interval;
  readonly beta: number | null;
  readonly evaluations: number;
  readonly unsolved: number;
  readonly failures?: number;
  readonly mean?: number | null;
  readonly sd?: number | null;
  readonly realisations?: Readonly<Record<string, readonly (number | null)[]>>;
  readonly events?: Readonly<Record<string, number>>;
  readonly cov?: number | null;
  readonly thresholds?: readonly number[];
  readonly curve?: readonly DistributionPoint[];
  readonly failing?: readonly (readonly number[])[];
  readonly converged?: boolean;
  readonly iterations?: number;
  readonly designPoint?: readonly number[];
  readonly sensitivities?: readonly number[];
  readonly importance?: Readonly<Record<string, number>>;
  readonly effectiveLines?: number;
  readonly surrogate?: SurrogateResult;
}
export interface InfiniteSlope {
  readonly angle: number;
  readonly depth: number;
  readonly material: string;
  readonly cells?: number;
  readonly waterDepth?: number;
}
export interface Layer {
  readonly material: string;
  readonly top?: Polyline;
}
export interface Region {
  readonly material: string;
  readonly polygon: readonly Point[];
}
export interface Section {
  readonly ground?: Polyline;
  readonly bottom?: number;
  readonly layers?: readonly Layer[];
  readonly regions?: readonly Region[];
  readonly infinite?: InfiniteSlope;
}
export interface Surcharge {
  readonly from: number;
  readonly to: number;
  readonly pressure: number;
  readonly pressureTo?: number;
}
export interface HydraulicProperties {
  readonly conductivity?: Property;
  readonly vanGenuchtenA?: Property;
  readonly vanGenuchtenN?: Property;
  readonly gardnerAlpha?: Property;
  readonly saturatedWaterContent?: Property;
  readonly residualWaterContent?: Property;
  readonly compressibility?: Property;
}
export interface Reservoir {
  readonly levels: readonly (readonly [day: number, level: number])[];
  readonly days: readonly number[];
}
export interface SeepageAccuracy {
  readonly elementSize?: number;
  readonly tolerance?: number;
  readonly longestStep?: number;
}
export interface SeepageSettings {
  readonly reservoir?: Reservoir;
  readonly rain?: readonly (readonly [day: number, rate: number])[];
  readonly initialRain?: number;
  readonly seepage?: SeepageAccuracy;
}
export interface Moment {
  readonly day: number;
  readonly level: number;
  readonly fs: number;
  readonly surface: Surface;
  readonly reliability?: ReliabilityResult;
}
export interface SeepageSolution {
  readonly times?: readonly Moment[];
  readonly criticalDay?: number;
  readonly waterBalance?: WaterBalance;
}
export interface SeepageMoment {
  readonly day: number;
  readonly level: number;
  readonly porePressure: readonly number[];
  readonly saturation: readonly number[];
  readonly phreaticLines: readonly Polyline[];
  readonly inflow: number;
  readonly outflow: number;
}
export interface SeepageResult {
  readonly nodes: readonly Point[];
  readonly elements: readonly (readonly number[])[];
  readonly times: readonly SeepageMoment[];
  readonly waterBalance: WaterBalance;
  readonly settings: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
  readonly model: Model;
}
export type SliceMethod =
  | "ordinary"
  | "bishop"
  | "janbu"
  | "janbu-corrected"
  | "spencer"
  | "morgenstern-price";
export interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}
export interface TensionCrack {
  readonly depth: number;
  readonly waterDepth?: number;
}
export interface SliceSettings {
  readonly surface?: "circular" | "noncircular" | {
    readonly circle: Circle;
  } | {
    readonly polyline: Polyline;
  };
  readonly range?: readonly [number, number];
  readonly minimumDepth?: number;
  readonly slices?: number;
  readonly trialSurfaces?: number;
  readonly refine?: boolean;
}
export interface Slice {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly baseAngle: number;
  readonly baseLength: number;
  readonly material: string;
  readonly cohesion: number;
  readonly frictionAngle: number;
  readonly porePressure: number;
  readonly weight: number;
  readonly verticalLoad: number;
  readonly horizontalLoad: number;
  readonly loadMoment: number;
  readonly normalForce: number;
  readonly shearForce: number;
  readonly sideNormalForce?: number;
  readonly sideShearForce?: number;
}
export interface TrialSurface extends Circle {
  readonly from: number;
  readonly to: number;
  readonly fs: number;
}
export interface SearchRecord {
  readonly solved: number;
  readonly inadmissible: number;
  readonly unconverged: number;
  readonly trials: readonly TrialSurface[];
}
export interface SliceSolution {
  readonly direction?: "left" | "right";
  readonly slices?: readonly Slice[];
  readonly pivot?: Point;
  readonly intersliceRatio?: number;
  readonly thrustLine?: Polyline;
  readonly correctionFactor?: number;
  readonly search?: SearchRecord;
}
export declare function criticalAngle(model: Model): {
  angle: number;
  fs: number;
};
export interface ProfileRow {
  readonly depth: number;
  readonly unitWeight: number;
  readonly cohesion: number;
  readonly tanFrictionAngle: number;
}
export declare function soilProfile(model: Model, which: number | ArrayLike<number>): ProfileRow[];
export interface MeanStrength {
  readonly mean: number;
  readonly fs: number;
  readonly model: Model;
}
export declare function meanStrengthFor(
  model: Model,
  target: number,
  options?: MeanStrengthOptions,
): Promise<MeanStrength>;
export interface MeanStrengthOptions extends Control {
  readonly material?: string;
  readonly property?: "cohesion" | "frictionAngle" | "tanFrictionAngle";
  readonly tolerance?: number;
}
export type Property = number | RandomVariable;
export interface SoilProperties extends HydraulicProperties {
  readonly unitWeight: Property;
  readonly cohesion: Property;
  readonly frictionAngle?: Property;
  readonly tanFrictionAngle?: Property;
}
export type PropertyName = keyof SoilProperties;
export interface CrossCorrelation {
  readonly between: readonly [PropertyName, PropertyName];
  readonly value: number;
}
export interface Material extends SoilProperties, ContinuumProperties {
  readonly cohesionGradient?: number;
  readonly correlation?: Correlation;
  readonly crossCorrelation?: readonly CrossCorrelation[];
  readonly measurements?: readonly Measurement[];
}
export interface Water extends SeepageSettings {
  readonly piezometricLine?: Polyline;
  readonly ru?: number;
  readonly unitWeight?: number;
}
export interface Seismic {
  readonly kh?: number;
  readonly kv?: number;
}
export interface StabilitySettings extends SliceSettings, ContinuumSettings {
  readonly method: "infinite-slope" | SliceMethod | "strength-reduction";
}
export interface Model {
  readonly $schema?: string;
  readonly version: 1;
  readonly title?: string;
  readonly section: Section;
  readonly materials: Readonly<Record<string, Material>>;
  readonly water?: Water;
  readonly seismic?: Seismic;
  readonly surcharges?: readonly Surcharge[];
  readonly tensionCrack?: TensionCrack;
  readonly fields?: FieldSettings;
  readonly stability: StabilitySettings;
  readonly reliability?: ReliabilitySettings;
}
export declare function correlationFunction(
  correlation: Correlation,
  lag: readonly [number, number],
): number;
export interface RandomField {
  readonly grid: CellGrid;
  readonly summary: FieldSummary;
  readonly dimension: number;
  sample(index: number): CellMap;
  generate(normals: Float64Array): Float64Array;
}
export declare function randomField(
  correlation: Correlation,
  options: RandomFieldOptions,
): RandomField;
export interface RandomFieldOptions extends FieldSettings {
  readonly size: readonly [number, number];
  readonly seed?: number;
}
export declare function varianceFunction(
  correlation: Correlation,
  size: readonly [number, number],
): number;
export declare function readModel(path: string | URL): Promise<Model>;
export interface Realisation extends Solution {
  readonly model: Model;
  readonly soil: SoilMap;
}
export declare function realisation(
  model: Model,
  which: number | ArrayLike<number>,
): Promise<Realisation>;
export declare function soilMap(model: Model, which: number | ArrayLike<number>): Promise<SoilMap>;
export interface SoilStatistics {
  readonly mean: SoilMap;
  readonly sd: SoilMap;
}
export declare function soilStatistics(
  model: Model,
  options?: SoilStatisticsOptions,
): Promise<SoilStatistics>;
export interface SoilStatisticsOptions extends Control {
  readonly samples?: number;
}
export interface Surface {
  readonly depth?: number;
  readonly circle?: Circle;
  readonly polyline?: Polyline;
}
export interface Solution extends SliceSolution, ContinuumSolution, SeepageSolution {
  readonly fs: number;
  readonly surface: Surface;
  readonly settings: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
}
export interface Result extends Solution {
  readonly version: 1;
  readonly slipfield: string;
  readonly seed?: number;
  readonly reliability?: ReliabilityResult;
  readonly model: Model;
}
export declare function seepage(
  model: Model,
  which?: number | ArrayLike<number>,
): Promise<SeepageResult>;
export declare function soilWaterCurves(model: Model, suctions: readonly number[]): SoilWaterRow[];
export interface SoilWaterRow {
  readonly material: string;
  readonly suction: number;
  readonly saturation: number;
  readonly waterContent: number;
  readonly conductivity: number;
}
export interface SoilMap {
  readonly model: Model;
  readonly grid: CellGrid;
  readonly materials: readonly (string | null)[];
  readonly properties: Readonly<Partial<Record<PropertyName, readonly (number | null)[]>>>;
}
export type Axes = Readonly<Record<string, readonly unknown[]>>;
export declare function grid<Of extends Axes>(axes: Of): GridPoint<Of>[];
export type GridPoint<Of extends Axes> = {
  -readonly [Name in keyof Of]: Of[Name][number];
};
export declare function sweep<Of extends Axes>(
  model: Model | ((point: GridPoint<Of>) => Model),
  axes: Of,
  options?: AnalyseOptions,
): Promise<(GridPoint<Of> & SweepColumns)[]>;
export interface SweepColumns {
  readonly fs: number;
  readonly pf: number;
  readonly pfLow: number;
  readonly pfHigh: number;
  readonly beta: number | null;
  readonly mean: number | null;
  readonly sd: number | null;
  readonly evaluations: number;
  readonly unsolved: number;
  readonly warnings: string;
  readonly result: Result;
}
export interface SurrogateLimitState extends LimitState {
  readonly accuracy: Accuracy;
  readonly partAccuracy?: Readonly<Record<string, Accuracy>>;
  readonly unsolved: number;
  readonly trained: GaussianSurrogate;
}
export interface TrainingOptions extends Control {
  readonly training?: number;
  readonly validation?: number;
  readonly directions?: number;
  readonly seed?: number;
}
export declare function trainSurrogate(
  state: LimitState,
  options?: TrainingOptions,
): Promise<SurrogateLimitState>;
export declare function vary(model: Model, changes: Readonly<Record<string, unknown>>): Model;
export interface Correlation {
  readonly kernel: KernelName;
  readonly scales: readonly [number, number];
  readonly rotation?: number;
  readonly skew?: number;
}
export type KernelName = "exponential" | "separable-exponential" | "gaussian";
export declare function varianceReduction(scale: number, length: number): number;
export interface CorrelationPoint {
  readonly lag: number;
  readonly correlation: number;
}
export interface FieldCorrelation {
  readonly direction: number;
  readonly points: readonly CorrelationPoint[];
  readonly shape: "exponential" | "gaussian";
  readonly scale: number;
  readonly interval: Interval | null;
}
export declare function fieldCorrelation(
  maps: readonly CellMap[],
  direction: number,
): FieldCorrelation;
export interface FieldSummary {
  readonly generator: GeneratorName;
  readonly cells: number;
  readonly rank?: number;
  readonly terms?: number;
  readonly varianceKept?: number;
  readonly clipped?: number;
}
export type GeneratorName = "cholesky" | "karhunen-loeve" | "local-average" | "circulant";
export interface GeneratorSettings {
  readonly generator?: GeneratorName;
  readonly terms?: number;
  readonly varianceShare?: number;
}
export interface CellGrid {
  readonly left: number;
  readonly bottom: number;
  readonly cellSize: readonly [number, number];
  readonly columns: number;
  readonly rows: number;
}
export interface CellMap {
  readonly grid: CellGrid;
  readonly values: readonly (number | null)[];
}
export type Point = readonly [x: number, y: number];
export type Polyline = readonly Point[];
export declare function spaced(first: number, last: number, count: number, {}?: {
  log?: boolean;
}): number[];
export declare function binomialInterval(count: number, trials: number): Interval;
export type Interval = readonly [low: number, high: number];
export declare function distribution(variable: RandomVariable): Distribution;
export interface RandomVariable {
  readonly distribution: DistributionName;
  readonly mean?: number;
  readonly cov?: number;
  readonly sd?: number;
  readonly min?: number;
  readonly max?: number;
}
export interface Distribution {
  readonly name: DistributionName;
  readonly mean: number;
  readonly sd: number;
  density(x: number): number;
  cdf(x: number): number;
  fromStandardNormal(z: number): number;
}
export type DistributionName =
  | "normal"
  | "truncated-normal"
  | "lognormal"
  | "gumbel"
  | "gamma"
  | "beta"
  | "uniform";
export interface DistributionFit {
  readonly variable: {
    readonly distribution: FittedFamily;
    readonly mean: number;
    readonly sd: number;
  };
  readonly statistic: number;
  readonly critical: number;
  readonly accepted: boolean;
  readonly correctedCritical: number;
  readonly correctedAccepted: boolean;
}
export declare function fitDistributions(values: ArrayLike<number>, options?: {
  readonly families?: readonly FittedFamily[];
}): DistributionFit[];
export type FittedFamily = "normal" | "lognormal" | "gamma" | "gumbel";
export interface FittedProbability {
  readonly pf: number;
  readonly interval: Interval;
  readonly beta: number;
  readonly distribution: "normal" | "lognormal";
  readonly fits: readonly DistributionFit[];
  readonly unsolved: number;
}
export declare function fittedProbability(
  factorsOfSafety: ArrayLike<number | null>,
): FittedProbability;
export declare function kolmogorovCritical(count: number): number;
export interface KolmogorovSmirnov {
  readonly statistic: number;
  readonly critical: number;
  readonly pValue: number;
}
export declare function kolmogorovSmirnov(
  values: ArrayLike<number>,
  expected: Pick<Distribution, "cdf">,
): KolmogorovSmirnov;
export declare function normalCdf(z: number): number;
export declare function normalQuantile(probability: number): number;
export interface Rows {
  readonly first?: number;
  readonly count: number;
  readonly dimension: number;
}
export declare function standardNormals(stream: Stream, rows: Rows): Float64Array;
export interface Stream {
  readonly seed: number;
  readonly purpose?: string;
  readonly group?: number;
}
export interface Estimate {
  readonly pf: number;
  readonly interval: Interval;
  readonly beta: number | null;
  readonly evaluations: number;
  readonly unsolved: number;
  readonly warnings: readonly string[];
}
export declare function form(state: LimitState, options?: Control): Promise<FormEstimate>;
export interface FormEstimate extends Estimate {
  readonly converged: boolean;
  readonly iterations: number;
  readonly designPoint: Float64Array;
  readonly sensitivities: Float64Array;
}
export declare function fosm(state: LimitState, options?: Control): Promise<FosmEstimate>;
export interface FosmEstimate extends Estimate {
  readonly mean: number;
  readonly sd: number;
}
export type Distribute = (
  task: string,
  inputs: Iterable<unknown>,
  collect: (output: unknown) => void,
  signal: AbortSignal,
) => Promise<void>;
export interface Evaluation {
  readonly g: Float64Array;
  readonly parts?: Readonly<Record<string, Float64Array>>;
  readonly measures?: Readonly<Record<string, Float64Array>>;
  readonly events?: Readonly<Record<string, number>>;
}
export interface LimitState {
  readonly dimension: number;
  evaluate(normals: Float64Array): Evaluation;
  readonly batchSize?: number;
  readonly chunkSize?: number;
  readonly differenceStep?: number;
  secondMoment?(): LimitState;
  readonly distribute?: Distribute;
}
export declare function limitState(
  variables: readonly (RandomVariable | Distribution)[],
  g: (x: number[]) => number,
): LimitState;
export declare function lineSampling(
  state: LimitState,
  options?: LineSamplingOptions,
): Promise<LineSamplingEstimate>;
export interface LineSamplingEstimate extends Estimate {
  readonly direction: Float64Array;
  readonly effectiveLines: number;
}
export interface LineSamplingOptions extends Control {
  readonly samples?: number;
  readonly seed?: number;
  readonly towards?: ArrayLike<number>;
}
export interface CountedEstimate extends Estimate {
  readonly failures: number;
  readonly mean: number | null;
  readonly sd: number | null;
}
export declare function latinHypercube(
  state: LimitState,
  options?: SamplingOptions,
): Promise<SamplingEstimate>;
export declare function monteCarlo(
  state: LimitState,
  options?: SamplingOptions,
): Promise<SamplingEstimate>;
export interface SamplingEstimate extends CountedEstimate {
  readonly events: Readonly<Record<string, number>>;
  readonly parts?: Readonly<Record<string, CountedEstimate>>;
  readonly realisations?: Readonly<Record<string, Float64Array>>;
}
export interface SamplingOptions extends Control {
  readonly samples?: number;
  readonly seed?: number;
  readonly keepRealisations?: boolean;
}
export type Sampler = "conditional" | "modified-metropolis";
export interface CurvePoint {
  readonly threshold: number;
  readonly pf: number;
  readonly interval: Interval;
}
export interface SubsetEstimate extends SubsetProbability {
  readonly thresholds: readonly number[];
  readonly curve: readonly CurvePoint[];
  readonly failing: readonly Float64Array[];
  readonly realisations: Readonly<Record<string, Float64Array>>;
  readonly events: Readonly<Record<string, number>>;
  readonly parts?: Readonly<Record<string, SubsetProbability>>;
}
export interface SubsetOptions extends Control {
  readonly samples?: number;
  readonly seed?: number;
  readonly levelProbability?: number;
  readonly sampler?: Sampler;
  readonly leastProbability?: number;
  readonly keepRealisations?: boolean;
}
export interface SubsetProbability extends Estimate {
  readonly cov: number | null;
  readonly mean: number | null;
  readonly sd: number | null;
}
export declare function subsetSimulation(
  state: LimitState,
  options?: SubsetOptions,
): Promise<SubsetEstimate>;
export interface SlurmOptions {
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly memory?: string;
  readonly cpusPerTask?: number;
  readonly tasks?: number;
  readonly retries?: number;
}
export interface Placement {
  readonly workers?: number;
  readonly store?: string | false;
  readonly slurm?: SlurmOptions | false;
}
export declare class RunError extends Error {
  readonly name: "RunError";
}
export interface WaterBalance {
  readonly inflow: number;
  readonly outflow: number;
  readonly runoff: number;
  readonly stored: number;
  readonly error: number;
}
export interface ScaleEstimate {
  readonly scale: number;
  readonly corrected: number | null;
  readonly interval: readonly [low: number, high: number | null];
}
export interface Fluctuation {
  readonly top: number;
  readonly bottom: number;
  readonly spacing: number;
  readonly count: number;
  readonly mean: number;
  readonly sd: number;
  readonly trend: readonly {
    readonly depth: number;
    readonly value: number;
  }[];
  readonly recursiveAveraging: ScaleEstimate;
  readonly correlationFit: ScaleEstimate;
  readonly curves: readonly {
    readonly distance: number;
    readonly product: number | null;
    readonly correlation: number | null;
  }[];
}
export interface FluctuationOptions {
  readonly top?: number;
  readonly bottom?: number;
  readonly trendDegree?: number;
}
export declare function scaleOfFluctuation(
  depth: ArrayLike<number>,
  values: ArrayLike<number | null>,
  options?: FluctuationOptions,
): Fluctuation;
export interface Laboratory {
  readonly specimens: readonly Specimen[];
  readonly columns: Readonly<Record<string, string>>;
  readonly skipped: readonly Skipped[];
  readonly warnings: readonly string[];
}
export declare function readLaboratory(
  path: string | URL,
  options?: TableOptions<keyof Specimen>,
): Promise<Laboratory>;
export interface Specimen {
  readonly layer?: string;
  readonly depth?: number;
  readonly cohesion?: number;
  readonly frictionAngle?: number;
  readonly unitWeight?: number;
}
export declare function readSoundings(
  path: string | URL,
  options?: TableOptions<"depth" | "coneResistance" | "sleeveFriction" | "name">,
): Promise<Sounding[]>;
export interface Sounding {
  readonly name: string;
  readonly depth: readonly number[];
  readonly coneResistance: readonly number[];
  readonly sleeveFriction?: readonly (number | null)[];
  readonly gaps: readonly (readonly [from: number, to: number])[];
  readonly columns: Readonly<Record<string, string>>;
  readonly skipped: readonly Skipped[];
  readonly warnings: readonly string[];
}
export interface SiteMaterial {
  readonly unitWeight: number | RandomVariable;
  readonly cohesion: number | RandomVariable;
  readonly frictionAngle: number | RandomVariable;
  readonly correlation?: Correlation;
  readonly crossCorrelation?: readonly {
    readonly between: readonly [MeasuredProperty, MeasuredProperty];
    readonly value: number;
  }[];
}
export interface LayerStatistics extends SiteLayer {
  readonly specimens: readonly Specimen[];
  readonly properties: readonly PropertyStatistics[];
  readonly crossCorrelations: readonly MeasuredCorrelation[];
  readonly fluctuations: readonly SoundingFluctuation[];
  readonly correlation?: Correlation;
  readonly material?: SiteMaterial;
  readonly warnings: readonly string[];
}
export interface SiteData {
  readonly soundings?: readonly Pick<
    Sounding,
    "name" | "depth" | "coneResistance" | "sleeveFriction"
  >[];
  readonly specimens?: readonly Specimen[];
  readonly layers?: readonly SiteLayer[];
  readonly trendDegree?: number;
  readonly families?: readonly FittedFamily[];
  readonly horizontalScale?: number;
  readonly unitWeight?: number;
}
export interface SiteLayer {
  readonly name: string;
  readonly top?: number;
  readonly bottom?: number;
}
export interface SiteStatistics {
  readonly layers: readonly LayerStatistics[];
  readonly materials: Readonly<Record<string, SiteMaterial>>;
  readonly warnings: readonly string[];
}
export declare function siteStatistics(site: SiteData): SiteStatistics;
export interface SoundingFluctuation extends Fluctuation {
  readonly sounding: string;
  readonly quantity: "coneResistance" | "sleeveFriction";
}
export interface MeasuredCorrelation {
  readonly between: readonly [MeasuredProperty, MeasuredProperty];
  readonly count: number;
  readonly value: number;
  readonly interval: Interval;
  readonly underlying: number;
}
export type MeasuredProperty = "cohesion" | "frictionAngle" | "unitWeight";
export interface PropertyStatistics {
  readonly property: MeasuredProperty;
  readonly values: readonly number[];
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly sd: number | null;
  readonly cov: number | null;
  readonly fits: readonly DistributionFit[];
}
export interface TableOptions<Name extends string = string> {
  readonly columns?: {
    readonly [Key in Name]?: string | number;
  };
  readonly units?: {
    readonly [Key in Name]?: string;
  };
  readonly decimal?: "." | ",";
  readonly voids?: readonly number[];
  readonly sheet?: string;
  readonly encoding?: string;
}
export interface Skipped {
  readonly reason: string;
  readonly sheet?: string;
  readonly lines: readonly number[];
}
export interface Accuracy {
  readonly rSquared: number;
  readonly rmse: number;
  readonly bias: number;
  readonly count: number;
}
export declare function surrogateAccuracy(
  predicted: ArrayLike<number>,
  actual: ArrayLike<number | null>,
): Accuracy;
export declare function fitGaussianProcess(
  points: PointRows,
  values: ArrayLike<number>,
  options?: ProcessOptions,
): GaussianProcess;
export interface GaussianProcess {
  readonly centre: readonly number[];
  readonly points: readonly number[];
  readonly weights: readonly number[];
  readonly trend: readonly number[];
  readonly lengthScale: number;
  readonly signalVariance: number;
  readonly noiseVariance: number;
  readonly logLikelihood: number;
}
export declare function predictGaussianProcess(
  process: GaussianProcess,
  points: PointRows,
): Prediction;
export interface Prediction {
  readonly mean: Float64Array;
  readonly variance: Float64Array;
}
export interface ProcessOptions {
  readonly trend?: "constant" | "linear";
}
export interface GaussianSurrogate {
  readonly dimension: number;
  readonly parts: readonly string[];
  readonly fitted: readonly ReducedProcess[];
  readonly unsolved: number;
}
export declare function fitReducedProcess(
  points: PointRows,
  values: ArrayLike<number>,
  options?: ReductionOptions,
): ReducedProcess;
export declare function predictReducedProcess(
  fitted: ReducedProcess,
  points: PointRows,
): Float64Array;
export interface ReducedProcess {
  readonly directions: readonly (readonly number[])[];
  readonly process: GaussianProcess;
}
export type PointRows = readonly ArrayLike<number>[] | Float64Array;
export interface Reduction {
  readonly directions: readonly (readonly number[])[];
  readonly eigenvalues: readonly number[];
}
export interface ReductionOptions {
  readonly directions?: number;
  readonly slices?: number;
}
export declare function slicedInverseRegression(
  points: PointRows,
  values: ArrayLike<number>,
  options?: ReductionOptions,
): Reduction;
export interface Axis extends Column {
  readonly log?: boolean;
  readonly domain?: readonly [number, number];
  readonly reverse?: boolean;
}
export interface Column {
  readonly field: string;
  readonly title?: string;
}
export declare function curveChart(rows: readonly object[], options: CurveChartOptions): Chart;
export interface CurveChartOptions {
  readonly x: Axis;
  readonly y: Axis;
  readonly series?: Column;
  readonly panels?: Column;
  readonly band?: readonly [string, string];
  readonly points?: boolean;
  readonly lines?: readonly Overlay[];
  readonly marks?: readonly Overlay[];
  readonly dots?: readonly Overlay[];
  readonly title?: string;
  readonly width?: number;
  readonly height?: number;
}
export interface Overlay {
  readonly label: string;
  readonly rows: readonly object[];
}
export declare function fieldChart(
  source: Realisation | SoilMap | CellMap,
  options?: FieldChartOptions,
): Chart;
export interface FieldChartOptions {
  readonly property?: PropertyName;
  readonly quantity?: string;
  readonly domain?: readonly [number, number];
  readonly scheme?: string;
  readonly log?: boolean;
  readonly legend?: boolean;
  readonly lines?: readonly Polyline[];
  readonly title?: string;
  readonly width?: number;
  readonly height?: number;
}
export declare function fluctuationChart(
  fluctuations: readonly (Fluctuation & {
    readonly sounding?: string;
    readonly quantity?: string;
  })[],
  options?: {
    readonly title?: string;
  },
): Chart;
export declare function histogramChart(
  values: ArrayLike<number | null>,
  options: HistogramChartOptions,
): Chart;
export interface HistogramChartOptions {
  readonly quantity: string;
  readonly fits?: readonly {
    readonly variable: RandomVariable;
    readonly statistic?: number;
    readonly label?: string;
  }[];
  readonly limit?: number;
  readonly bins?: number;
  readonly domain?: readonly [number, number];
  readonly title?: string;
  readonly width?: number;
  readonly height?: number;
}
export declare function infiniteSlopeChart({}: Result): Chart;
export declare function deformedMeshChart(
  solution: ContinuumSolution,
  options?: DeformedMeshChartOptions,
): Chart;
export interface DeformedMeshChartOptions extends MeshChartOptions {
  readonly magnification?: number;
}
export interface MechanismChartOptions {
  readonly title?: string;
  readonly width?: number;
}
export declare function meshChart(solution: ContinuumSolution, options?: MeshChartOptions): Chart;
export interface MeshChartOptions extends MechanismChartOptions {
  readonly shade?: "material" | "cohesion" | "frictionAngle";
}
export declare function strainChart(
  solution: ContinuumSolution,
  options?: StrainChartOptions,
): Chart;
export interface StrainChartOptions extends MechanismChartOptions {
  readonly clusters?: boolean;
  readonly slipLines?: boolean;
}
export declare function porePressureChart(
  flow: SeepageResult,
  options?: PorePressureChartOptions,
): Chart;
export interface PorePressureChartOptions {
  readonly result?: Solution;
  readonly day?: number;
  readonly legend?: boolean;
  readonly width?: number;
}
export declare function sectionChart(
  source:
    | Model
    | Solution & {
      readonly model: Model;
    },
  options?: SectionChartOptions,
): Chart;
export interface SectionChartOptions {
  readonly trials?: boolean;
  readonly slices?: boolean;
  readonly lines?: readonly Polyline[];
  readonly legend?: boolean;
  readonly title?: string;
  readonly width?: number;
  readonly height?: number;
}
export declare function sliderChart(
  frames: readonly SliderFrame[],
  options: SliderChartOptions,
): Chart;
export interface SliderChartOptions {
  readonly name: string;
  readonly start?: number;
}
export interface SliderFrame {
  readonly label: string;
  readonly chart: Chart;
}
export type DrawnSounding =
  & Pick<Sounding, "name" | "depth" | "coneResistance" | "sleeveFriction">
  & Partial<Pick<Sounding, "gaps">>;
export declare function soundingChart(
  soundings: readonly DrawnSounding[],
  options?: SoundingChartOptions,
): Chart;
export interface SoundingChartOptions {
  readonly layers?: readonly (SiteLayer & {
    readonly fluctuations?: readonly SoundingFluctuation[];
  })[];
  readonly log?: boolean;
  readonly title?: string;
  readonly width?: number;
  readonly height?: number;
}
export declare function strengthChart(layer: LayerStatistics, options?: {
  readonly title?: string;
}): Chart;
export declare function arrange(charts: readonly Chart[], {}?: {
  columns?: number;
}): Chart;
export type Chart = Readonly<Record<string, unknown>>;
export declare function themed(chart: Chart): Chart;
export declare function timeChart(
  results: Result | ReadonlyMap<string | number, Result>,
  options?: TimeChartOptions,
): Chart;
export interface TimeChartOptions {
  readonly quantity?: "fs" | "pf";
  readonly legend?: string;
  readonly marks?: readonly Overlay[];
  readonly log?: boolean;
  readonly domain?: readonly [number, number];
  readonly title?: string;
  readonly width?: number;
  readonly height?: number;
}
export interface Claim {
  readonly claim: string;
  readonly paper: number | string;
  readonly ours: number | string | null;
  readonly interval?: Interval;
  readonly tolerance?: string;
  readonly verdict: "reproduced" | "differs" | "unverifiable";
  readonly reason?: string;
}
export declare function numberClaim(claim: string, {}: {
  paper: number;
  ours: number;
  interval?: Interval;
  tolerance: Tolerance;
  reason?: string;
}): Claim;
export declare function showClaims(claims: readonly Claim[]): Promise<void>;
export declare function statementClaim(claim: string, {}: {
  paper: string;
  ours: number | string;
  holds: boolean;
  tolerance: string;
  reason?: string;
}): Claim;
export type Tolerance = {
  absolute: number;
} | {
  relative: number;
} | {
  factor: number;
};
export declare function trendClaim(claim: string, {}: {
  shape: "rises" | "falls" | "rises, then falls" | "falls, then rises";
  curves: readonly (readonly number[])[];
  noise?: number;
  reason?: string;
}): Claim;
export declare function unverifiableClaim(claim: string, {}: {
  paper: number | string;
  ours?: number | string | null;
  reason: string;
}): Claim;
export declare function curvesOf<Row extends object>(
  rows: readonly Row[],
  value: keyof Row,
  by?: readonly (keyof Row)[],
): number[][];
export type AnswerValues = Readonly<Record<string, number | Interval | string | null | undefined>>;
export declare function exercise(
  question: string,
  answer: string,
  values?: AnswerValues,
): Promise<void>;
export declare function progressBar(label: string): (progress: Progress) => void;
export declare function saveChart(chart: Chart, path: string): Promise<void>;
export declare function chooseScale(preferred: Scale): Promise<Scale>;
export type Scale = "quick" | "paper";
export interface Caption {
  readonly name?: string;
  readonly caption?: string;
}
export declare function show(chart: Chart, options?: Caption): Promise<void>;
export declare function showTable(
  rows: readonly object[],
  options?: Caption & {
    readonly digits?: number;
  },
): Promise<void>;
export declare function toCsv(rows: readonly object[]): string;
