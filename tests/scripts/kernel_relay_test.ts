import { assertEquals, assertMatch, assertRejects } from "@std/assert";
import { KernelProcess, RELAY_COMMAND } from "../../scripts/jupyter/kernel_process.ts";
import { newMessage } from "../../scripts/jupyter/messages.ts";
import { ROOT } from "../../scripts/root.ts";

Deno.test("the kernel that lab registers", async ({ step }) => {
  await using kernel = await KernelProcess.start({ command: RELAY_COMMAND, cwd: ROOT });
  const message = (type, content = {}) => newMessage(kernel.connection.key, type, content);
  const stop = () =>
    new Promise((resolve) => kernel.send("control", message("interrupt_request"), resolve));
  /** A cell presses the stop button by printing "stop", and again when the relay advises it. */
  async function run(code, options = {}) {
    let shown = "";
    const request = message("execute_request", { code, ...options });
    const { reply } = await kernel.request(request, ({ content }) => {
      if (/stop/.test(content.text ?? "")) stop();
      if (/twice/.test(content.text ?? "")) stop();
      shown += content.traceback?.join("\n") ?? "";
    });
    return { status: reply.content.status, shown };
  }
  const runAll = (...cells) => Promise.all(cells.map((code) => run(code)));
  const statuses = (cells) => cells.map(({ status }) => status);
  const holds = async (claim) => assertEquals((await run(`if (!(${claim})) throw 0`)).status, "ok");

  await step("outlives a stop before the first cell", async () => {
    await stop();
    assertEquals((await run("let count = 0;")).status, "ok");
  });

  await step("shows a syntax error with its line, and cancels the cells that wait", async () => {
    const cells = await runAll("count++", "count++;\nconst soil = { cohesion 5 };", "count++");
    assertEquals(statuses(cells), ["ok", "error", "aborted"]);
    assertMatch(cells[1].shown, /^SyntaxError: .*line 2[^]*cohesion 5/);
    await holds("count === 1");
  });

  await step("cancels them after any error, unless it is asked not to", async () => {
    assertEquals(statuses(await runAll("absent()", "count++")), ["error", "aborted"]);
    const cells = await Promise.all([run("absent()", { stop_on_error: false }), run("count++")]);
    assertEquals(statuses(cells), ["error", "ok"]);
  });

  await step("stops work that begins after the press, and the cells that wait", async () => {
    const cells = await runAll(
      `console.log("stop");
      const { limitState, monteCarlo } = await import("slipfield");
      const state = limitState([{ distribution: "uniform", min: 0, max: 1 }], ([x]) => x);
      await monteCarlo(state, { samples: 2e9 });`,
      "count++",
    );
    assertEquals(statuses(cells), ["error", "aborted"]);
    assertMatch(cells[0].shown, /interrupted/);
    await holds("count === 2 && (await monteCarlo(state)).pf === 0");
  });

  await step("breaks off an endless loop at the second press", async () => {
    const cells = await runAll(`console.log("stop"); while (true);`, "count++");
    assertEquals(statuses(cells), ["error", "aborted"]);
    assertMatch(cells[0].shown, /interrupted/);
    await holds("count === 2 && (await monteCarlo(state, { samples: 5e5 })).pf === 0");
  });

  await step(
    "lets a cell that only waits come to its end, however often it is pressed",
    async () => {
      const wait = `await new Promise((resolve) => setTimeout(resolve, 1600));`;
      const cells = await runAll(`console.log("stop twice"); ${wait}`, "count++");
      assertEquals(statuses(cells), ["ok", "aborted"]);
      await holds("count === 2");
    },
  );

  await step("ends when it is asked to", async () => {
    kernel.send("control", message("shutdown_request"));
    await assertRejects(() => kernel.ended, Error, "ended with code 0");
  });
});
