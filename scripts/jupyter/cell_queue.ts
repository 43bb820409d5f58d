// Hands cells to Deno's kernel one at a time, so that those still waiting can be cancelled.

import { setTimeout as sleep } from "node:timers/promises";
import { INTERRUPT_EVENT } from "../../lib/control.ts";
import type { KernelProcess } from "./kernel_process.ts";
import { type Message, newMessage } from "./messages.ts";
import { syntaxErrorOf } from "./syntax_error.ts";

export type Send = (message: Message) => void;

interface Stopping {
  readonly timer: ReturnType<typeof setInterval>;
  sent: number;
  unheard: number;
  pressedAgain: boolean;
  forced: boolean;
}

interface Cell {
  readonly request: Message;
  readonly answer: Send;
}

/** The type of the broadcast by which the kernel says that it has heard a stop. */
const HEARD = "slipfield_heard_stop";
/**
 * Windows has no SIGINT to send, so a stop travels as a byte on the kernel's standard input. If
 * that closes, the relay has gone, and the kernel goes too.
 */
const LISTEN_FOR_STOPS = `void (async () => {
  for await (const _ of Deno.stdin.readable) {
    dispatchEvent(new Event("${INTERRUPT_EVENT}"));
    Deno.jupyter.broadcast("${HEARD}", {});
  }
  Deno.exit(0);
})();`;
/** "Run All" sends its cells one by one. They have all come when none has for this long. */
const MILLISECONDS_OF_QUIET = 250;
/** A stop is repeated, because it reaches only the work that the cell has begun. */
const MILLISECONDS_BETWEEN_STOPS = 500;
const STOPS_BEFORE_ADVICE = 4;
/** With this many stops unheard, the kernel is busy in code that never yields. */
const UNHEARD_WHEN_BUSY = 2;
const ADVICE = "This cell has not stopped yet. If it is in a loop, press stop again to break " +
  "it off. If it waits for something that never comes, restart the kernel.\n";
const BROKEN_OFF = {
  ename: "AbortError",
  evalue: "The cell was interrupted.",
  traceback: ["AbortError: The cell was interrupted."],
};

export class CellQueue {
  readonly #kernel: KernelProcess;
  readonly #broadcast: Send;
  readonly #stops: WritableStreamDefaultWriter<Uint8Array>;
  /** The first is running. */
  readonly #cells: Cell[] = [];
  /** Present from a press of the stop button until the cell has ended. */
  #stopping?: Stopping;
  #isExecuting = false;
  #turns: Promise<void> = Promise.resolve();

  private constructor(kernel: KernelProcess, broadcast: Send) {
    this.#kernel = kernel;
    this.#broadcast = broadcast;
    this.#stops = kernel.child.stdin.getWriter();
  }

  static async before(kernel: KernelProcess, broadcast: Send): Promise<CellQueue> {
    const content = { code: LISTEN_FOR_STOPS, silent: true, store_history: false };
    await kernel.request(newMessage(kernel.connection.key, "execute_request", content));
    return new CellQueue(kernel, broadcast);
  }

  async add(request: Message, answer: Send): Promise<void> {
    this.#cells.push({ request, answer });
    // A cell that has been cancelled leaves its turn with nothing to run.
    await (this.#turns = this.#turns.then(() => this.#cells[0] && this.#runFirst()));
  }

  /** Asks the running cell to stop or, the second time, has Deno break off its code. */
  stop(): void {
    if (this.#stopping) this.#stopping.pressedAgain = true;
    else if (this.#isExecuting) {
      const timer = setInterval(() => this.#askToStop(), MILLISECONDS_BETWEEN_STOPS);
      this.#stopping = { timer, sent: 0, unheard: 0, pressedAgain: false, forced: false };
      this.#askToStop();
    }
  }

  #askToStop(): void {
    const stopping = this.#stopping!;
    // Deno breaks off whatever code runs next, so in a cell that only waits it would do harm.
    if (stopping.pressedAgain && stopping.unheard >= UNHEARD_WHEN_BUSY) {
      Object.assign(stopping, { pressedAgain: false, forced: true });
      this.#kernel.send("control", this.#message("interrupt_request", {}));
    }
    this.#stops.write(Uint8Array.of(0)).catch(() => {});
    stopping.unheard++;
    if (stopping.sent++ !== STOPS_BEFORE_ADVICE) return;
    this.#broadcast(this.#message("stream", { name: "stderr", text: ADVICE }, this.#cells[0]));
  }

  #message(type: string, content: Message["content"], answering?: Cell): Message {
    return newMessage(this.#kernel.connection.key, type, content, answering?.request.header);
  }

  async #runFirst(): Promise<void> {
    const [cell] = this.#cells, { code, silent, stop_on_error = true } = cell.request.content;
    this.#isExecuting = true;
    const answer = await this.#kernel.request(cell.request, (message) => {
      if (message.header.msg_type !== HEARD) this.#broadcast(message);
      else if (this.#stopping) this.#stopping.unheard = 0;
    });
    const stopped = this.#stopping;
    [this.#isExecuting, this.#stopping] = [false, undefined];
    clearInterval(stopped?.timer);
    let { reply } = answer;
    if (answer.failedSilently) {
      const error = stopped?.forced ? BROKEN_OFF : await syntaxErrorOf(String(code));
      this.#broadcast(this.#message("error", error, cell));
      reply = this.#message("execute_reply", { ...reply.content, ...error }, cell);
    }
    const halts = stopped || reply.content.status === "error" && stop_on_error && !silent;
    // The reply is held back meanwhile, so no cell that is sent in answer to it is cancelled.
    for (let count = 0; halts && count < this.#cells.length;) {
      count = this.#cells.length;
      await sleep(MILLISECONDS_OF_QUIET);
    }
    const [, ...cancelled] = this.#cells.splice(0, halts ? Infinity : 1);
    cell.answer(reply);
    this.#broadcast(answer.idle);
    for (const each of cancelled) {
      this.#broadcast(this.#message("status", { execution_state: "busy" }, each));
      each.answer(this.#message("execute_reply", { status: "aborted" }, each));
      this.#broadcast(this.#message("status", { execution_state: "idle" }, each));
    }
  }
}
