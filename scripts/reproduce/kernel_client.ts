// A small client of Jupyter, enough to run cells in Deno's own kernel without Python.

import { KernelProcess } from "../jupyter/kernel_process.ts";
import { newMessage } from "../jupyter/messages.ts";
import { syntaxErrorOf } from "../jupyter/syntax_error.ts";
import type { Output } from "./notebook_file.ts";

const OUTPUT_TYPES = ["stream", "display_data", "execute_result", "error"];

/** A running kernel. Dispose of it to end its process. */
export class Kernel {
  readonly #process: KernelProcess;

  private constructor(process: KernelProcess) {
    this.#process = process;
  }

  /** Starts a kernel in the folder `cwd`. */
  static async start(cwd: string, env: Record<string, string> = {}): Promise<Kernel> {
    return new Kernel(await KernelProcess.start({ cwd, env: { NO_COLOR: "1", ...env } }));
  }

  /**
   * Runs a cell. One that fails, for whatever reason, has an error among its outputs. An output
   * that arrives late is still added to the list that is returned.
   */
  async execute(code: string, onProgress?: (text: string) => void): Promise<Output[]> {
    const outputs: Output[] = [];
    const request = newMessage(this.#process.connection.key, "execute_request", {
      code,
      silent: false,
      store_history: true,
      user_expressions: {},
      allow_stdin: false,
    });
    const { failedSilently } = await this.#process.request(request, ({ header, content }) => {
      const { transient: _transient, ...fields } = content, type = header.msg_type;
      const output: Output = { output_type: type, ...fields };
      if (output.metadata?.slipfield?.kind === "progress") {
        onProgress?.(String(output.data!["text/plain"]));
      } else if (type === "execute_result" && Object.keys(output.data!).length === 0) return;
      else if (OUTPUT_TYPES.includes(type)) outputs.push(output);
    });
    if (failedSilently) outputs.push({ output_type: "error", ...await syntaxErrorOf(code) });
    return outputs;
  }

  /** SIGINT interrupts the library's work. */
  signal(name: "SIGINT" | "SIGKILL"): void {
    this.#process.signal(name);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#process[Symbol.asyncDispose]();
  }
}
