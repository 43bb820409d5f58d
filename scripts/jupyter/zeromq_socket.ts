// One end of a ZeroMQ connection over TCP: ZMTP 3.0 (ZeroMQ RFC 23), with no security.
//
// npm's `zeromq` is not used. Under Deno 2.9 its native add-on is polled after a closed socket has
// been collected, which ends the process with a segmentation fault.

import { Buffer } from "node:buffer";

/** The bits of a frame's first byte. */
const MORE = 1, LONG = 2, COMMAND = 4;
const LONGEST_SHORT_FRAME = 255, GREETING_BYTES = 64;
/** A subscriber's message that asks for every topic. */
const SUBSCRIBE_TO_ALL = Uint8Array.of(1);

/** The signature, the version and the name of the mechanism. */
function greeting(): Uint8Array {
  const bytes = Buffer.alloc(GREETING_BYTES);
  bytes[0] = 0xff;
  bytes.set([0x7f, 3, 0, ...Buffer.from("NULL")], 9);
  return bytes;
}

function frame(body: Uint8Array, flags: number): Uint8Array {
  const long = body.length > LONGEST_SHORT_FRAME, head = Buffer.alloc(long ? 9 : 2);
  head[0] = long ? flags | LONG : flags;
  if (long) head.writeBigUInt64BE(BigInt(body.length), 1);
  else head[1] = body.length;
  return Buffer.concat([head, body]);
}

/** The command that ends the handshake. Each name and value in it follows its length. */
function ready(type: string): Uint8Array {
  const length = String.fromCharCode(0, 0, 0, type.length);
  return frame(Buffer.from(`\x05READY\x0bSocket-Type${length}${type}`), COMMAND);
}

export class ZeromqSocket {
  readonly #connection: Deno.Conn;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;

  private constructor(connection: Deno.Conn) {
    this.#connection = connection;
    this.#writer = connection.writable.getWriter();
  }

  /** Shakes hands, whichever end connected. A `SUB` socket subscribes to everything. */
  static async over(
    connection: Deno.TcpConn,
    type: "DEALER" | "ROUTER" | "SUB" | "PUB",
  ): Promise<ZeromqSocket> {
    const socket = new ZeromqSocket(connection);
    try {
      connection.setNoDelay(true);
      await socket.#writer.write(greeting());
      await socket.#read(GREETING_BYTES);
      await socket.#writer.write(ready(type));
      await socket.#readFrame();
      if (type === "SUB") await socket.send([SUBSCRIBE_TO_ALL]);
      return socket;
    } catch (error) {
      socket.close();
      throw error;
    }
  }

  send(parts: readonly Uint8Array[]): Promise<void> {
    const frames = parts.map((part, index) => frame(part, index < parts.length - 1 ? MORE : 0));
    return this.#writer.write(Buffer.concat(frames));
  }

  /** The parts of each message, until either end has closed. */
  async *messages(): AsyncGenerator<Uint8Array[]> {
    const parts = [];
    while (true) {
      const next = await this.#readFrame().catch(() => undefined);
      if (!next) return this.close();
      if (next.flags & COMMAND) continue;
      parts.push(next.body);
      if (!(next.flags & MORE)) yield parts.splice(0);
    }
  }

  close(): void {
    try {
      this.#connection.close();
    } catch { /* A failed write has closed it already. */ }
  }

  async #readFrame(): Promise<{ flags: number; body: Uint8Array }> {
    const [flags] = await this.#read(1), size = await this.#read(flags & LONG ? 8 : 1);
    const length = flags & LONG ? Number(size.readBigUInt64BE()) : size[0];
    return { flags, body: await this.#read(length) };
  }

  async #read(length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(length);
    for (let filled = 0; filled < length;) {
      const count = await this.#connection.read(bytes.subarray(filled));
      if (count === null) throw new Error("The other end closed the connection.");
      filled += count;
    }
    return bytes;
  }
}
