// Messages of the Jupyter protocol (version 5.3), and the frames in which they travel.

import { Buffer } from "node:buffer";
import { createHmac, timingSafeEqual } from "node:crypto";

export interface Header {
  readonly msg_id: string;
  readonly msg_type: string;
}

export interface Message {
  readonly header: Header;
  /** The header of the request that it answers. It is empty in a request. */
  readonly parent: Partial<Header>;
  readonly content: Record<string, unknown>;
  /** The whole message as it travels, with its signature. */
  readonly frames: readonly Uint8Array[];
}

/** Where a kernel listens, and the key that signs its messages. */
export interface Connection {
  readonly ip: string;
  readonly key: string;
  readonly shell_port: number;
  readonly iopub_port: number;
  readonly control_port: number;
  readonly stdin_port: number;
  readonly hb_port: number;
}

const DELIMITER = Buffer.from("<IDS|MSG>");
/** The header, the parent's header, the metadata and the content. */
const SIGNED_PARTS = 4;
const SESSION = crypto.randomUUID();

/** An empty key turns signing off. */
function signatureOf(key: string, parts: readonly Uint8Array[]): Buffer {
  return Buffer.from(key && createHmac("sha256", key).update(Buffer.concat(parts)).digest("hex"));
}

export function newMessage(
  key: string,
  type: string,
  content: Message["content"],
  parent: Message["parent"] = {},
): Message {
  const header = {
    msg_id: crypto.randomUUID(),
    msg_type: type,
    session: SESSION,
    username: "slipfield",
    date: new Date().toISOString(),
    version: "5.3",
  };
  const parts = [header, parent, {}, content].map((part) => Buffer.from(JSON.stringify(part)));
  return { header, parent, content, frames: [DELIMITER, signatureOf(key, parts), ...parts] };
}

/** The message in some frames, if `key` signed it. */
export function readMessage(key: string, frames: readonly Uint8Array[]): Message | undefined {
  const start = frames.findIndex((frame) => DELIMITER.equals(frame));
  const [signature, ...parts] = frames.slice(start + 1, start + 2 + SIGNED_PARTS);
  if (start < 0 || parts.length < SIGNED_PARTS) return undefined;
  const expected = signatureOf(key, parts);
  if (signature.length !== expected.length || !timingSafeEqual(signature, expected)) return;
  const [header, parent, , content] = parts
    .map((part) => JSON.parse(new TextDecoder().decode(part)));
  return { header, parent: parent ?? {}, content, frames };
}

/** Whether a message says that the kernel has finished a request. */
export function isIdle({ header, content }: Message): boolean {
  return header.msg_type === "status" && content.execution_state === "idle";
}
