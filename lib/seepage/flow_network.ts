// Lays a mesh's control volumes and its soil out for `richards.kernel.ts`.

import type { Mesh } from "../geometry/mesh/mesh.ts";
import { Arena } from "../numerics/arena.ts";
import { controlVolumes, type Portion } from "./control_volumes.ts";
import * as kernel from "./richards.wasm";
import { skyline, sweepOrder } from "./skyline.ts";
import type { LinkFlows } from "./stream_function.ts";

/** Where the soils lie. A zone is any set of elements that have the same properties. */
export interface Zones {
  /** The zone of each element. */
  readonly ofElement: Int32Array;
  /** Whether a zone is Gardner's soil, and not van Genuchten's. */
  isGardner(zone: number): boolean;
  /** Each material's vertical conductivity over its horizontal one. Default 1. */
  readonly ratios?: readonly number[];
}

/** The properties of each zone. */
export interface HydraulicSoil {
  /** Saturated and horizontal, in m a day. */
  readonly conductivity: ArrayLike<number>;
  /** Van Genuchten's or Gardner's α, in 1/m. */
  readonly alpha: ArrayLike<number>;
  /** Van Genuchten's n. It is not read for Gardner's soil. */
  readonly exponent: ArrayLike<number>;
  /** θs − θr. */
  readonly drainable: ArrayLike<number>;
  /** The rise of water content for each metre of positive pressure head. */
  readonly specificStorage: ArrayLike<number>;
}

/** One soil in the kernel's memory, good until the next is loaded. Arrays go by unknown. */
export interface LoadedNetwork {
  /** The pressure heads at which to evaluate, in m. */
  readonly heads: Float64Array;
  /** The water above the residual content, in m³ per m, when saturated. */
  readonly pores: Float64Array;
  /** The same at the heads last evaluated. */
  readonly water: Float64Array;
  /** The water from which a step starts. */
  readonly history: Float64Array;
  /** rate·(water − history) plus outflow, in m³ per m a day. */
  readonly residuals: Float64Array;
  /** What `solve` and `restrain` work on. */
  readonly changes: Float64Array;
  /** The sum of all saturated conductances, in m² a day, which sets the size of rounding. */
  readonly conductance: number;
  /** Works out `water` and `residuals`. `rate` is in 1/day, and 0 for steady flow. */
  evaluate(rate: number): void;
  /** Factorises the residuals' derivatives as last evaluated, with the `held` heads fixed. */
  linearise(rate: number, held: Iterable<number>): void;
  /** Replaces the flows in `changes` by the changes of head that would cause them. */
  solve(): void;
  /** Cuts `changes` to what the soil's curves allow. */
  restrain(rate: number): void;
  /** The flows as last evaluated, between nodes of the mesh. */
  linkFlows(): LinkFlows;
}

export interface FlowNetwork {
  /** For each node of the mesh, the number of its unknown. */
  readonly unknownOf: Int32Array;
  load(soil: HydraulicSoil): LoadedNetwork;
}

/** The suction within which Mualem's curve is rounded off, as a share of the thinnest layer. */
const FRINGE_SHARE = 0.05;

// The places of doubles in a pair of portions, and the sizes of the kernel's records.
const ALPHA = 0, EXPONENT = 2, PORES = 4, SATURATED_K = 6, PAIR_DOUBLES = 18, LINK_DOUBLES = 5;
/** A diagonal so large that its unknown does not move. */
const IMMOVABLE = 1e150;
/** Sealed, saturated soil has no one level of pressure. This keeps its matrix from being singular. */
const STIFFENING = 1 + 1e-13;

const arena = new Arena(kernel.memory);

/** A node's portions in twos of one kind of soil. An empty portion makes up an odd number. */
function paired(portions: readonly Portion[], { isGardner }: Zones): Portion[] {
  return [false, true].flatMap((gardner) => {
    const alike = portions.filter(({ zone }) => isGardner(zone) === gardner);
    return alike.length % 2 ? [...alike, { ...alike[0], volume: 0 }] : alike;
  });
}

/** The place of a portion's first double among those of all the pairs. */
function placeOf(portion: number): number {
  return (portion >> 1) * PAIR_DOUBLES + portion % 2;
}

/** `thinnestLayer` is the thickness of the elements along the ground, in m. */
export function flowNetwork(mesh: Mesh, zones: Zones, thinnestLayer: number): FlowNetwork {
  const volumes = controlVolumes(mesh, zones.ofElement, zones.ratios), count = mesh.x.length;
  const unknownOf = sweepOrder(mesh.x, mesh.y, volumes.links);
  const links = volumes.links.map((link) => ({
    ...link,
    ends: [link.from, link.to],
    from: unknownOf[link.from],
    to: unknownOf[link.to],
    rise: mesh.y[link.to] - mesh.y[link.from],
  })).sort((a, b) => a.from - b.from);
  const { size, profile, bytes, offsetOf } = skyline(count, links);
  const diagonalPlaces = Int32Array.from({ length: size }, (_, row) => offsetOf(row, row) / 8);

  const byUnknown = Map.groupBy(volumes.portions, ({ node }) => unknownOf[node]);
  const portions: Portion[] = [], firstPairs = new Int32Array(count + 1);
  for (let unknown = 0; unknown < count; unknown++) {
    portions.push(...paired(byUnknown.get(unknown)!, zones));
    firstPairs[unknown + 1] = portions.length / 2;
  }
  const gardner = portions.map(({ zone }) => zones.isGardner(zone));

  const linkDoubles = new Float64Array(links.length * LINK_DOUBLES);
  const linkIntegers = new Int32Array(linkDoubles.buffer);
  links.forEach(({ from, to, zone, shape, rise }, link) => {
    const ends = [from, to].map((unknown) => {
      let portion = 2 * firstPairs[unknown];
      while (portions[portion].zone !== zone) portion++;
      return 8 * placeOf(portion);
    });
    const offsets = [8 * from, 8 * to, ...ends, offsetOf(from, to), offsetOf(to, from)];
    linkIntegers.set(offsets, 2 * link * LINK_DOUBLES);
    linkDoubles.set([shape / 2, rise], link * LINK_DOUBLES + 3);
  });

  function layOut(): Record<string, number> {
    const vector = (): number => arena.put(new Float64Array(size));
    return {
      firstPairs: arena.put(firstPairs),
      pairs: arena.reserve(portions.length / 2 * PAIR_DOUBLES * 8),
      links: arena.put(linkDoubles),
      profile: arena.put(profile),
      matrix: arena.reserve(bytes),
      scaled: arena.reserve(32 * size),
      heads: vector(),
      pores: vector(),
      elastic: vector(),
      water: vector(),
      capacity: vector(),
      diagonal: vector(),
      history: vector(),
      residuals: vector(),
      changes: vector(),
      pivots: vector(),
    };
  }

  function load(soil: HydraulicSoil): LoadedNetwork {
    const at = arena.resident(layOut);
    const view = (address: number): Float64Array => arena.float64(address, count);
    const pairs = arena.float64(at.pairs, portions.length / 2 * PAIR_DOUBLES);
    const pores = view(at.pores).fill(0), elastic = view(at.elastic).fill(0);
    for (let portion = 0; portion < portions.length; portion++) {
      const { node, zone, volume } = portions[portion], place = placeOf(portion);
      pairs[place + ALPHA] = soil.alpha[zone];
      pairs[place + EXPONENT] = gardner[portion] ? 0 : soil.exponent[zone];
      pairs[place + PORES] = volume * soil.drainable[zone];
      pairs[place + SATURATED_K] = soil.conductivity[zone];
      pores[unknownOf[node]] += pairs[place + PORES];
      elastic[unknownOf[node]] += volume * soil.specificStorage[zone];
    }
    let conductance = 0;
    for (const { shape, zone } of links) conductance += Math.abs(shape) * soil.conductivity[zone];
    // deno-fmt-ignore
    kernel.attach(
      count, links.length, FRINGE_SHARE * thinnestLayer, at.firstPairs, at.pairs, at.links,
      at.heads, at.pores, at.elastic, at.water, at.capacity, at.diagonal,
    );
    kernel.prepareSoil();
    const matrix = arena.float64(at.matrix, bytes / 8), diagonal = view(at.diagonal);
    const paddedChanges = arena.float64(at.changes, size);
    return {
      heads: view(at.heads),
      pores,
      water: view(at.water),
      history: view(at.history),
      residuals: view(at.residuals),
      changes: view(at.changes),
      conductance,
      evaluate(rate) {
        kernel.evaluateSoil();
        kernel.residuals(rate, at.history, at.residuals);
      },
      linearise(rate, held) {
        kernel.differentiate(rate, at.matrix, bytes);
        matrix[diagonalPlaces[size - 1]] = 1;
        for (let row = 0; row < count; row++) {
          matrix[diagonalPlaces[row]] = STIFFENING * diagonal[row];
        }
        for (const row of held) matrix[diagonalPlaces[row]] = IMMOVABLE;
        kernel.factorise(at.matrix, at.profile, size, at.pivots, at.scaled);
      },
      solve() {
        paddedChanges.fill(0, count); // or a NaN left in the spare row would spread
        kernel.substitute(at.matrix, at.profile, size, at.pivots, at.changes);
      },
      restrain: (rate) => kernel.restrain(rate, at.changes),
      linkFlows: () => ({
        from: Int32Array.from(links, ({ ends }) => ends[0]),
        to: Int32Array.from(links, ({ ends }) => ends[1]),
        flow: Float64Array.from(links, (_, link) => kernel.linkFlow(link)),
      }),
    };
  }
  return { unknownOf, load };
}
