/// <reference lib="dom" />
// How quickly the explorer answers in Chromium, on its default slope, beside the time that it aims for.

import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { median } from "simple-statistics";
import { explorerHtml } from "../../lib/explorer/mod.ts";
import { launchChromium, placeOf, settled } from "../develop/chromium.ts";
import { type Comparison, timeText } from "./measure.ts";

const MOVES = 25, WARMING_MOVES = 5;

/** Runs in the page. It gives the seconds from the next move of the pointer to its painted answer. */
function nextAnswer(): { seconds: Promise<number> } {
  const stage = document.querySelector<HTMLElement>(".stage")!;
  const seconds = new Promise<number>((resolve) =>
    addEventListener("pointermove", ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        if (stage.dataset.current !== "true") return;
        observer.disconnect();
        // A task that is set in a frame's callback runs once that frame is painted.
        requestAnimationFrame(() =>
          setTimeout(() => resolve((performance.now() - timeStamp) / 1e3))
        );
      });
      observer.observe(stage, { attributeFilter: ["data-current"] });
    }, { once: true, capture: true })
  );
  return { seconds };
}

/** Runs in the page. It presses Run, and gives the seconds of the run and of its longest frame. */
function timedRun(): Promise<number[]> {
  const start = performance.now();
  let last = start, longest = 0;
  document.querySelector<HTMLElement>(".run button")!.click();
  return new Promise((resolve) =>
    requestAnimationFrame(function frame() {
      const now = performance.now();
      [last, longest] = [now, Math.max(longest, now - last)];
      if (!document.querySelector('[data-status="done"], .refused')) requestAnimationFrame(frame);
      else resolve([(now - start) / 1e3, longest / 1e3]);
    })
  );
}

async function secondsToFollow(page: Page): Promise<number> {
  await settled(page);
  const [x, y] = await placeOf(page, "Ground, point 2"), times = [];
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (let move = 1; move <= MOVES; move++) {
    const answer = await page.evaluateHandle(nextAnswer);
    await page.mouse.move(x + 4 * move, y);
    times.push(await answer.evaluate(({ seconds }) => seconds));
  }
  await page.mouse.up();
  await page.keyboard.press("Control+z");
  return median(times.slice(WARMING_MOVES));
}

function row(work: string, seconds: number, aim: number): Comparison {
  return {
    work,
    ours: timeText(seconds),
    baseline: `aim ${timeText(aim)}`,
    ratio: aim / seconds,
    target: 1,
  };
}

export async function compare(): Promise<Comparison[]> {
  const path = Deno.makeTempFileSync({ suffix: ".html" });
  Deno.writeTextFileSync(path, await explorerHtml());
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(120_000);
    await page.goto(pathToFileURL(path).href);
    const bishop = await secondsToFollow(page);
    await page.getByLabel("Samples").fill("1000");
    await page.keyboard.press("Enter");
    await settled(page);
    const [run, longestFrame] = await page.evaluate(timedRun);
    await page.getByRole("button", { name: "Finite elements" }).click();
    return [
      row("A drag's picture, by Bishop (median)", bishop, 0.05),
      row("A drag's picture, by finite elements (median)", await secondsToFollow(page), 0.1),
      row("1,000 Bishop realisations, on new workers", run, 3),
      row("The longest frame meanwhile", longestFrame, 0.1),
    ];
  } finally {
    await browser.close();
    Deno.removeSync(path);
  }
}
