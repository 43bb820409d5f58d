// Plain data as bytes, exactly: JSON for the structure, with typed arrays laid raw behind it. JSON
// alone would lose NaN, the infinities and −0. docs/clusters.md gives the format.

import { Buffer } from "node:buffer";

const ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};

/** Every list in the JSON begins with a word that says what it stands for. */
type Tagged = [tag: string, ...rest: unknown[]];

function mapValues(object: object, change: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}

/** Equal data, with its keys in the same order, gives equal bytes. */
export function encode(data: unknown): Buffer {
  const arrays: Uint8Array[] = [];
  function describe(value: unknown): unknown {
    if (value === undefined) return ["undefined"];
    if (Object.is(value, -0)) return ["number", "-0"];
    if (typeof value === "number" && !Number.isFinite(value)) return ["number", String(value)];
    if (value === null || ["number", "string", "boolean"].includes(typeof value)) return value;
    if (Array.isArray(value)) return ["list", ...Array.from(value, describe)];
    const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
    if (kind === "Object") return mapValues(value, describe);
    if (!ArrayBuffer.isView(value) || !(kind in ARRAYS)) {
      throw new TypeError(`A ${kind} is not plain data, so it cannot be stored.`);
    }
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return [kind, value.byteLength];
  }
  return Buffer.concat([Buffer.from(JSON.stringify(describe(data)) + "\n"), ...arrays]);
}

export function decode(bytes: Buffer): unknown {
  let position = bytes.indexOf("\n") + 1;
  function rebuild(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (!Array.isArray(value)) return mapValues(value, rebuild);
    const [tag, ...rest] = value as Tagged;
    if (tag === "undefined") return undefined;
    if (tag === "number") return Number(rest[0]);
    if (tag === "list") return rest.map(rebuild);
    const { buffer } = new Uint8Array(bytes.subarray(position, position += rest[0] as number));
    return new ARRAYS[tag as keyof typeof ARRAYS](buffer);
  }
  return rebuild(JSON.parse(bytes.toString("utf8", 0, position)));
}
