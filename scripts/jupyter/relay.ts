// The program that Jupyter starts as the kernel, with the path of a connection file. It passes
// messages to and from Deno's kernel, and adds what that lacks: a syntax error is shown, an error
// or a stop cancels the cells that wait, and a stop works at any time and on any system.

import { CellQueue, type Send } from "./cell_queue.ts";
import { type Channel, KernelProcess } from "./kernel_process.ts";
import { type Connection, type Message, newMessage, readMessage } from "./messages.ts";
import { ZeromqSocket } from "./zeromq_socket.ts";

function senderTo(socket: ZeromqSocket): Send {
  return ({ frames }) => void socket.send(frames).catch(() => socket.close());
}

/** Shakes hands with each client that connects, and serves it. One that fails harms no other. */
async function accept(
  listener: Deno.TcpListener,
  type: "ROUTER" | "PUB",
  serve: (socket: ZeromqSocket) => Promise<void>,
): Promise<void> {
  for await (const link of listener) ZeromqSocket.over(link, type).then(serve).catch(() => {});
}

async function relay(connection: Connection): Promise<void> {
  const { ip, key, stdin_port, hb_port } = connection;
  const [shell, control, iopub] = (["shell", "control", "iopub"] as const)
    .map((channel) => Deno.listen({ hostname: ip, port: connection[`${channel}_port`] }));
  const subscribers = new Set<Send>();
  const broadcast: Send = (message) => subscribers.forEach((send) => send(message));
  // Prompts for input and the heartbeat need no mending, so Deno's kernel serves those ports itself.
  await using kernel = await KernelProcess.start({
    connection: { ip, key, stdin_port, hb_port },
    onBroadcast: broadcast,
  });
  const cells = await CellQueue.before(kernel, broadcast);
  let isShuttingDown = false;

  function handle(channel: Channel, request: Message, answer: Send): void {
    const type = request.header.msg_type;
    isShuttingDown ||= type === "shutdown_request";
    // The queue fails only when the kernel has ended, which is reported below.
    if (type === "execute_request") cells.add(request, answer).catch(() => {});
    else if (type === "interrupt_request") {
      cells.stop();
      answer(newMessage(key, "interrupt_reply", { status: "ok" }, request.header));
    } else kernel.send(channel, request, answer);
  }
  for (const [channel, listener] of [["shell", shell], ["control", control]] as const) {
    accept(listener, "ROUTER", async (socket) => {
      for await (const frames of socket.messages()) {
        const request = readMessage(key, frames);
        if (request) handle(channel, request, senderTo(socket));
      }
    });
  }
  accept(iopub, "PUB", async (socket) => {
    const send = senderTo(socket);
    subscribers.add(send);
    await Array.fromAsync(socket.messages()); // A subscriber is heard only to learn when it goes.
    subscribers.delete(send);
  });
  if (Deno.build.os !== "windows") {
    Deno.addSignalListener("SIGTERM", () => kernel.signal("SIGKILL"));
  }
  await kernel.ended.catch((error) => {
    if (!isShuttingDown) throw error;
  });
}

if (import.meta.main) {
  await relay(JSON.parse(Deno.readTextFileSync(Deno.args[0])));
  Deno.exit(0);
}
