// A small client of the Jupyter messaging protocol (version 5.3), enough to run cells in Deno's
// own kernel without Python.

import { createHmac } from "node:crypto";
import { join } from "node:path";
import type { Output } from "./notebook_file.ts";
import { ZeromqSocket } from "./zeromq_socket.ts";

interface Message {
  readonly type: string;
  readonly parentId?: string;
  readonly content: Record<string, unknown>;
}

const HOST = "127.0.0.1";
const DELIMITER = "<IDS|MSG>";
const OUTPUT_TYPES = ["stream", "display_data", "execute_result", "error"];
const MILLISECONDS_TO_START = 60_000, MILLISECONDS_BETWEEN_TRIES = 50;

/** The command that starts the kernel, before the path of its connection file. */
export const KERNEL_COMMAND: readonly string[] = [Deno.execPath(), "jupyter", "--kernel", "--conn"];

export function freePorts(count: number): number[] {
  const listeners = Array.from({ length: count }, () => Deno.listen({ hostname: HOST, port: 0 }));
  const ports = listeners.map(({ addr }) => addr.port);
  for (const listener of listeners) listener.close();
  return ports;
}

function decode(frames: Uint8Array[]): Message {
  const texts = frames.map((frame) => new TextDecoder().decode(frame));
  const [header, parent, , content] = texts.slice(
    texts.indexOf(DELIMITER) + 2,
    texts.indexOf(DELIMITER) + 6,
  )
    .map((text) => JSON.parse(text));
  return { type: header.msg_type, parentId: parent?.msg_id, content };
}

/** A running kernel. Dispose of it to end its process. */
export class Kernel {
  readonly #key = crypto.randomUUID();
  readonly #session = crypto.randomUUID();
  readonly #folder = Deno.makeTempDirSync({ prefix: "slipfield-kernel-" });
  readonly #ports = freePorts(5);
  /** The shell, which takes requests, and then the broadcasts. */
  readonly #sockets: ZeromqSocket[] = [];
  readonly #listeners = new Map<string, (message: Message) => void>();
  readonly #process: Deno.ChildProcess;
  /** Rejects when the process ends. */
  readonly #ended: Promise<never>;

  private constructor(cwd: string, env: Record<string, string>) {
    const [shell_port, iopub_port, stdin_port, control_port, hb_port] = this.#ports;
    const connection = join(this.#folder, "connection.json");
    Deno.writeTextFileSync(
      connection,
      JSON.stringify({
        ip: HOST,
        transport: "tcp",
        key: this.#key,
        signature_scheme: "hmac-sha256",
        ...{ shell_port, iopub_port, stdin_port, control_port, hb_port },
      }),
    );
    this.#process = new Deno.Command(KERNEL_COMMAND[0], {
      args: [...KERNEL_COMMAND.slice(1), connection],
      cwd,
      env: { DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1", ...env },
      stdin: "null",
      stdout: "null",
      stderr: "piped",
    }).spawn();
    this.#ended = this.#process.output().then(({ code, stderr }) => {
      const lastWords = new TextDecoder().decode(stderr).slice(-2000);
      throw new Error(`The kernel ended with code ${code}.\n${lastWords}`);
    });
    this.#ended.catch(() => {});
  }

  /** Starts a kernel in the folder `cwd`, and waits until its broadcasts arrive. */
  static async start(cwd: string, env: Record<string, string> = {}): Promise<Kernel> {
    const kernel = new Kernel(cwd, env);
    try {
      await kernel.#connect();
      return kernel;
    } catch (error) {
      await kernel[Symbol.asyncDispose]();
      throw error;
    }
  }

  /** Runs a cell. An output that arrives late is still added to the list that is returned. */
  async execute(code: string, onProgress?: (text: string) => void): Promise<Output[]> {
    const outputs: Output[] = [], idle = Promise.withResolvers<void>();
    const request = {
      code,
      silent: false,
      store_history: true,
      user_expressions: {},
      allow_stdin: false,
    };
    await this.#send("execute_request", request, ({ type, content }) => {
      const { transient: _transient, ...fields } = content;
      const output: Output = { output_type: type, ...fields };
      if (output.metadata?.slipfield?.kind === "progress") {
        onProgress?.(String(output.data!["text/plain"]));
      } else if (type === "execute_result" && Object.keys(output.data!).length === 0) return;
      else if (OUTPUT_TYPES.includes(type)) outputs.push(output);
      else if (type === "status" && content.execution_state === "idle") idle.resolve();
    });
    await Promise.race([idle.promise, this.#ended]);
    return outputs;
  }

  /** SIGINT is what Jupyter's stop button sends. */
  signal(name: "SIGINT" | "SIGKILL"): void {
    try {
      this.#process.kill(name);
    } catch { /* It has ended already. */ }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const socket of this.#sockets) socket.close();
    this.signal("SIGKILL");
    await this.#ended.catch(() => {});
    Deno.removeSync(this.#folder, { recursive: true });
  }

  async #connect(): Promise<void> {
    const deadline = performance.now() + MILLISECONDS_TO_START;
    const wait = async (): Promise<void> => {
      if (performance.now() > deadline) throw new Error("Deno's Jupyter kernel did not answer.");
      const timer = new Promise((resolve) => setTimeout(resolve, MILLISECONDS_BETWEEN_TRIES));
      await Promise.race([timer, this.#ended]);
    };
    for (const [index, type] of (["DEALER", "SUB"] as const).entries()) {
      const address = { hostname: HOST, port: this.#ports[index] };
      while (!this.#sockets[index]) {
        // The port refuses until the kernel has started.
        await ZeromqSocket.connect(type, address).then(
          (socket) => this.#sockets.push(socket),
          wait,
        );
      }
      this.#listen(this.#sockets[index]);
    }
    // A subscription takes a moment to hold, and what is broadcast before that is lost.
    let heard = false;
    while (!heard) {
      await this.#send("kernel_info_request", {}, ({ type }) => heard ||= type === "status");
      await wait();
    }
  }

  /** Hands each message to whoever waits for it. If the socket fails, the kernel is ended. */
  async #listen(socket: ZeromqSocket): Promise<void> {
    while (true) {
      const frames = await socket.receive().catch(() => undefined);
      if (!frames) return this.signal("SIGKILL");
      const message = decode(frames);
      this.#listeners.get(message.parentId ?? "")?.(message);
    }
  }

  async #send(type: string, content: object, listener: (message: Message) => void): Promise<void> {
    const header = {
      msg_id: crypto.randomUUID(),
      msg_type: type,
      session: this.#session,
      username: "slipfield",
      date: new Date().toISOString(),
      version: "5.3",
    };
    this.#listeners.set(header.msg_id, listener);
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    const signature = createHmac("sha256", this.#key).update(parts.join("")).digest("hex");
    const frames = [DELIMITER, signature, ...parts].map((part) => new TextEncoder().encode(part));
    // A write fails only when the kernel has gone, and how it ended says more.
    await this.#sockets[0].send(frames).catch(() => this.#ended);
  }
}
