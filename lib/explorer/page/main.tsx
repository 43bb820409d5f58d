/// <reference lib="dom" />
// The entry of the page: it joins the session to the workers, the address, the storage and the DOM.

import { render } from "preact";
import type { PageData } from "../page_data.ts";
import { Session } from "../state/session.ts";
import { App } from "./app.tsx";
import { keepWork, openLink, partOfPage } from "./saving.ts";
import { workerEngine } from "./workers.ts";

const data: PageData = JSON.parse(partOfPage("data"));
const session = new Session(data.text, workerEngine(partOfPage("engine")));

/** Once opened, a link leaves the address, so that a reload finds the work and not the link. */
function followLink(): void {
  if (!location.hash) return;
  openLink(session, location.hash);
  location.replace("#");
}

keepWork(session, data.text);
followLink();
addEventListener("hashchange", followLink);

addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) session.redo();
  else session.undo();
});

const root = document.getElementById("app")!;
let due = false;
function draw(): void {
  due = false;
  document.title = `${session.state.model.title ?? "A slope"} · slipfield`;
  render(<App session={session} state={session.state} data={data} />, root);
}
root.replaceChildren();
draw();
session.subscribe(() => {
  if (!due) queueMicrotask(draw);
  due = true;
});
