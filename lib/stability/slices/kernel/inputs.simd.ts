// The loads and water that may differ from one realisation to the next, as the kernel reads them.
// These classes only name the doubles that `packed_inputs.ts` writes, in the same order. Each x is
// the section's own, and each y is above its bottom.

export class Inputs {
  kh: f64 = 0;
  kv: f64 = 0;
  ru: f64 = 0;
  /** 1 if there is nothing more than those three, so that all below can be passed over. */
  isPlain: f64 = 0;
  /** 1 if any material has water or a law of its own, so that each base is looked at in turn. */
  byMaterial: f64 = 0;
  /** The bytes from here to each list. They follow one another, so each ends where the next starts. */
  toSurcharges: f64 = 0;
  toLineLoads: f64 = 0;
  toBars: f64 = 0;
  toMaterials: f64 = 0;
  /** The bytes to the table of `saturation.ts`; 0 if there is none. */
  toSaturation: f64 = 0;
}

/** What a surcharge has beyond that with which the slices were cut, in kPa at `from` and kPa/m. */
export class SurchargeChange {
  from: f64 = 0;
  to: f64 = 0;
  pressure: f64 = 0;
  slope: f64 = 0;
}

export class LineLoad {
  x: f64 = 0;
  /** The ground just to its left and right. At a vertical face it stands on the higher. */
  leftLevel: f64 = 0;
  rightLevel: f64 = 0;
  vertical: f64 = 0;
  horizontal: f64 = 0;
}

/** As in `geometry/bars.ts`, but that a pile's shear stands in `tensile`. */
export class Bar {
  headX: f64 = 0;
  headY: f64 = 0;
  /** The unit vector from its head to its tail. */
  alongX: f64 = 0;
  alongY: f64 = 0;
  length: f64 = 0;
  tensile: f64 = 0;
  bond: f64 = 0;
  bondLength: f64 = 0;
  headCapacity: f64 = 0;
  isPile: f64 = 0;
  isActive: f64 = 0;
}

export class MaterialInputs {
  ru: f64 = 0;
  /** 1 if a mesh's pore pressure holds in it, which it does unless it has water of its own. */
  readsMesh: f64 = 0;
  /** tan φᵇ. */
  tanSuctionAngle: f64 = 0;
  greatestSuction: f64 = 0;
  /** `NO_LAW`, `BY_VERTICAL_STRESS` or `BY_NORMAL_STRESS`. */
  law: f64 = 0;
  /** The bytes from the inputs to the tangents of its envelope. */
  toTangents: f64 = 0;
}

/** The address of a part that lies so many bytes from the inputs. */
// @inline
export function partOf(inputs: Inputs, bytes: f64): usize {
  return changetype<usize>(inputs) + <usize> bytes;
}
