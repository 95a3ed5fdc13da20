/** JSON for Patina's values: plain JSON has neither typed arrays nor NaN. */

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};

type TypedArrayName = keyof typeof TYPED_ARRAYS;

interface Tagged {
  $number?: string;
  $array?: TypedArrayName;
  values?: number[];
}

function replace(_key: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
  if (ArrayBuffer.isView(value)) {
    return { $array: value.constructor.name, values: Array.from(value as Uint8Array) };
  }
  return value;
}

function revive(_key: string, value: unknown): unknown {
  const tagged = (value ?? {}) as Tagged;
  if (typeof tagged.$number === 'string') return Number(tagged.$number);
  if (tagged.$array && Object.hasOwn(TYPED_ARRAYS, tagged.$array) && Array.isArray(tagged.values)) {
    return new TYPED_ARRAYS[tagged.$array](tagged.values);
  }
  return value;
}

export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, replace, indent);
}

export function fromJson(text: string): unknown {
  return JSON.parse(text, revive);
}

/** Gives nothing if the text is not JSON. */
export function tryParseJson<T>(text: string): T | undefined {
  try {
    return JSON.parse(text) as T;
  } catch {
    return undefined;
  }
}
