// Units as people write them in headings.

export type Dimension = "length" | "stress" | "angle" | "unitWeight";

/** In m/s². */
const GRAVITY = 9.80665;

/** Each unit's size in m, kPa, degrees or kN/m³, then its spellings, the usual one first. */
const UNITS: Readonly<Record<Dimension, readonly (readonly [number, string])[]>> = {
  length: [
    [1, "m meter meters metre metres 米 mbgl mbsf mbsb mbml m-mv mmv mnap mtaw mod maod"],
    [0.01, "cm 厘米"],
    [0.001, "mm 毫米"],
    [0.3048, "ft feet foot"],
  ],
  stress: [
    [1000, "MPa MN/m2 N/mm2 megapascal 兆帕"],
    [1, "kPa kN/m2 kilopascal 千帕"],
    [0.001, "Pa N/m2"],
    [100, "bar bars daN/cm2 100kPa 0.1MPa"],
    [101.325, "atm"],
    [10 * GRAVITY, "kgf/cm2 kg/cm2 kp/cm2 ksc"],
    [GRAVITY, "t/m2 tf/m2"],
    [95.760518, "tsf ton/ft2 tons/ft2 t/ft2"],
    [47.880259, "ksf kip/ft2"],
    [0.047880259, "psf lb/ft2"],
    [6.8947573, "psi lb/in2"],
  ],
  angle: [
    [1, "deg ° degree degrees grad graden 度"],
    [180 / Math.PI, "rad radian radians"],
  ],
  unitWeight: [
    [1, "kN/m3"],
    [GRAVITY, "Mg/m3 g/cm3 t/m3 g/cc"],
    [GRAVITY / 1000, "kg/m3"],
    [0.15708746, "pcf lb/ft3"],
  ],
};

/** Units of what is not read here. They rule a column out, as "%" does a friction ratio. */
const OTHER_UNITS = "- % s sec ms min kN MN cm2 mm2 m/s mm/s cm/s °C mV";

/** "kN·m⁻³", "[kN/m^3]" and "kN_m3" all become "knm3". */
function spelling(text: string): string {
  const plain = text.replace(/[º˚]/g, "°").normalize("NFKC").toLowerCase()
    .replace(/^\W*in\s|[âÂ]/g, "").replace(/[−–—]/g, "-").replace(/\/m[?\ufffd]/, "/m2");
  const bare = plain.replace(/[\s()[\]{}<>^*·⋅×_]|(?<!\d)\./g, "");
  return /^-+$/.test(bare) ? "-" : bare.replace(/[/-]/g, "");
}

const SIZES = new Map<string, { dimension?: Dimension; size: number }>();
for (const unit of OTHER_UNITS.split(" ")) SIZES.set(spelling(unit), { size: 1 });
for (const dimension of Object.keys(UNITS) as Dimension[]) {
  for (const [size, spellings] of UNITS[dimension]) {
    for (const unit of spellings.split(" ")) SIZES.set(spelling(unit), { dimension, size });
  }
}

/** A unit may be followed by a gloss, as in "MPa (megapascal)", or a length by its datum. */
function lookUp(text: string): { dimension?: Dimension; size: number } | undefined {
  const start = /^[[(]?([^\s()[\]]+) ?\(\p{L}+\)|^[[(]?(m|ft)[ +-]+\p{L}[\p{L} .]+[\])]?$/iu
    .exec(text);
  return SIZES.get(spelling(text)) ?? SIZES.get(spelling(start?.[1] ?? start?.[2] ?? ""));
}

export function isUnit(text: string): boolean {
  return lookUp(text) !== undefined;
}

/** The size of a unit in m, kPa, degrees or kN/m³, if it is one of `dimension`. */
export function unitSize(text: string, dimension: Dimension): number | undefined {
  const unit = lookUp(text);
  return unit?.dimension === dimension ? unit.size : undefined;
}

export function unitNames(dimension: Dimension): string {
  return UNITS[dimension].map(([, spellings]) => spellings.split(" ")[0]).join(", ");
}
