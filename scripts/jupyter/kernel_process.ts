// A Jupyter kernel as a child process, with the sockets that reach it.

import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { type Connection, isIdle, type Message, newMessage, readMessage } from "./messages.ts";
import { ZeromqSocket } from "./zeromq_socket.ts";

/** The command that starts Deno's kernel, before the path of its connection file. */
const KERNEL_COMMAND: readonly string[] = [Deno.execPath(), "jupyter", "--kernel", "--conn"];
/** The same for that kernel behind our relay, which needs nothing of the folder that it runs in. */
export const RELAY_COMMAND: readonly string[] = [
  ...[Deno.execPath(), "run", "--allow-all", "--quiet", "--no-config", "--node-modules-dir=manual"],
  fileURLToPath(new URL("./relay.ts", import.meta.url)),
];

/** Requests go over the shell or, to pass those that wait there, over control. */
export type Channel = "shell" | "control";

export interface KernelOptions {
  readonly command?: readonly string[];
  readonly cwd?: string;
  readonly env?: Record<string, string>;
  /** What to keep of a connection that exists. The rest is chosen afresh. */
  readonly connection?: Partial<Connection>;
  /** Hears each broadcast that is not for a request made by `request`. */
  readonly onBroadcast?: (message: Message) => void;
}

/** What a request came to, once the kernel is idle again. */
export interface Answer {
  readonly reply: Message;
  readonly idle: Message;
  /** Whether it failed with no error among its outputs. */
  readonly failedSilently: boolean;
}

const HOST = "127.0.0.1";
const PORTS = ["shell_port", "iopub_port", "control_port", "stdin_port", "hb_port"] as const;
const MILLISECONDS_TO_START = 60_000, MILLISECONDS_BETWEEN_TRIES = 50;
const CHARACTERS_OF_LAST_WORDS = 2000;

export function freePorts(count: number): number[] {
  const listeners = Array.from({ length: count }, () => Deno.listen({ hostname: HOST, port: 0 }));
  const ports = listeners.map(({ addr }) => addr.port);
  for (const listener of listeners) listener.close();
  return ports;
}

function connectionWith(given: Partial<Connection>): Connection {
  const ports = freePorts(2 * PORTS.length).filter((port) => !Object.values(given).includes(port));
  const fresh = Object.fromEntries(PORTS.map((name, at) => [name, ports[at]]));
  return { ip: HOST, key: crypto.randomUUID(), ...fresh, ...given } as Connection;
}

/** Dispose of it to end the process. */
export class KernelProcess {
  readonly connection: Connection;
  readonly child: Deno.ChildProcess;
  /** Rejects when the process ends. */
  readonly ended: Promise<never>;
  readonly #folder = Deno.makeTempDirSync({ prefix: "slipfield-kernel-" });
  readonly #sockets: Partial<Record<Channel | "iopub", ZeromqSocket>> = {};
  /** By the id of the request. Those of broadcasts stay, since an output may come late. */
  readonly #onReply = new Map<string | undefined, (message: Message) => void>();
  readonly #onBroadcast = new Map<string | undefined, (message: Message) => void>();

  private constructor({ command = KERNEL_COMMAND, cwd, env, connection = {} }: KernelOptions) {
    this.connection = connectionWith(connection);
    const file = join(this.#folder, "connection.json");
    Deno.writeTextFileSync(
      file,
      JSON.stringify({ ...this.connection, transport: "tcp", signature_scheme: "hmac-sha256" }),
    );
    this.child = new Deno.Command(command[0], {
      args: [...command.slice(1), file],
      cwd,
      env: { DENO_NO_UPDATE_CHECK: "1", ...env },
      stdin: "piped",
      stdout: "null",
      stderr: "piped",
    }).spawn();
    this.ended = this.child.output().then(({ code, stderr }) => {
      const lastWords = new TextDecoder().decode(stderr).slice(-CHARACTERS_OF_LAST_WORDS);
      throw new Error(`The kernel ended with code ${code}.\n${lastWords}`);
    });
    this.ended.catch(() => {});
  }

  /** Starts a kernel, and waits until its broadcasts arrive. */
  static async start(options: KernelOptions): Promise<KernelProcess> {
    const kernel = new KernelProcess(options);
    try {
      await kernel.#connect(options.onBroadcast);
      return kernel;
    } catch (error) {
      await kernel[Symbol.asyncDispose]();
      throw error;
    }
  }

  /** Sends a message, and hands over its reply if one comes. */
  send(channel: Channel, message: Message, onReply?: (reply: Message) => void): void {
    if (onReply) this.#onReply.set(message.header.msg_id, onReply);
    // A write fails only when the kernel has gone, and `ended` then says more.
    this.#sockets[channel]!.send(message.frames).catch(() => {});
  }

  /** Sends a request over the shell. `onBroadcast` hears all that it causes, but for the idle. */
  async request(message: Message, onBroadcast?: (message: Message) => void): Promise<Answer> {
    const replied = Promise.withResolvers<Message>(), finished = Promise.withResolvers<Message>();
    let showedError = false;
    this.#onBroadcast.set(message.header.msg_id, (broadcast) => {
      showedError ||= broadcast.header.msg_type === "error";
      if (isIdle(broadcast)) finished.resolve(broadcast);
      else onBroadcast?.(broadcast);
    });
    this.send("shell", message, replied.resolve);
    const both = Promise.all([replied.promise, finished.promise]);
    const [reply, idle] = await Promise.race([both, this.ended]);
    return { reply, idle, failedSilently: reply.content.status === "error" && !showedError };
  }

  signal(name: Deno.Signal): void {
    try {
      this.child.kill(name);
    } catch { /* It has ended already. */ }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const socket of Object.values(this.#sockets)) socket.close();
    if (!this.child.stdin.locked) await this.child.stdin.close().catch(() => {});
    this.signal("SIGKILL");
    await this.ended.catch(() => {});
    Deno.removeSync(this.#folder, { recursive: true });
  }

  async #connect(onOther?: (message: Message) => void): Promise<void> {
    const deadline = performance.now() + MILLISECONDS_TO_START, { ip, key } = this.connection;
    const wait = async (): Promise<undefined> => {
      if (performance.now() > deadline) throw new Error("Deno's Jupyter kernel did not answer.");
      await Promise.race([sleep(MILLISECONDS_BETWEEN_TRIES), this.ended]);
    };
    for (const channel of ["shell", "control", "iopub"] as const) {
      const address = { hostname: ip, port: this.connection[`${channel}_port`] };
      // The port refuses until the kernel has started.
      while (!this.#sockets[channel]) {
        this.#sockets[channel] = await Deno.connect(address)
          .then((link) => ZeromqSocket.over(link, channel === "iopub" ? "SUB" : "DEALER"))
          .catch(wait);
      }
      this.#listen(this.#sockets[channel], (message) => {
        const id = message.parent.msg_id;
        if (channel === "iopub") return (this.#onBroadcast.get(id) ?? onOther)?.(message);
        this.#onReply.get(id)?.(message);
        this.#onReply.delete(id);
      });
    }
    // A subscription takes a moment to hold, and what is broadcast before that is lost.
    let heard = false;
    while (!heard) {
      const greeting = newMessage(key, "kernel_info_request", {});
      this.#onBroadcast.set(greeting.header.msg_id, () => heard = true);
      this.send("shell", greeting);
      await wait();
    }
  }

  /** If the socket fails, the kernel is ended. */
  async #listen(socket: ZeromqSocket, hear: (message: Message) => void): Promise<void> {
    for await (const frames of socket.messages()) {
      const message = readMessage(this.connection.key, frames);
      if (message) hear(message);
    }
    this.signal("SIGKILL");
  }
}
