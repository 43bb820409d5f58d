/** A run that stopped for a cause outside the model, such as a full disk. The message says all. */
export class RunError extends Error {
  /** Always "RunError". */
  override readonly name = "RunError";
}
