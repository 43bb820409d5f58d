/** A function that builds its value when first called, and gives the same ever after. */
export function once<Value>(build: () => Value): () => Value {
  let built: { value: Value } | undefined;
  return () => (built ??= { value: build() }).value;
}
