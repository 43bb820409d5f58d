// Debian's Chromium, as the explorer's test and benchmark drive it.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";

const OFFLINE = ["background-networking", "component-update", "sync", "quic"]
  .map((feature) => `--disable-${feature}`);

export function launchChromium(): Promise<Browser> {
  const executablePath = Deno.env.get("PATH")!.split(delimiter)
    .map((place) => join(place, "chromium")).find(existsSync);
  if (!executablePath) throw new Error("This needs chromium on the PATH.");
  return chromium.launch({ executablePath, args: OFFLINE });
}

/** Waits until the explorer has analysed the model as it now is, with every warning. */
export async function settled(page: Page): Promise<void> {
  await page.waitForSelector('main:has([data-checked="true"]) [data-current="true"]');
}

/** The middle of one of the explorer's handles, in pixels. */
export async function placeOf(page: Page, name: string): Promise<[number, number]> {
  const box = await page.getByRole("button", { name, exact: true }).locator(".reach").boundingBox();
  return [box!.x + box!.width / 2, box!.y + box!.height / 2];
}
