// What enters and leaves the page: files, links, and the work that a reload finds again.

import { realisationsCsv } from "../../analysis/realisations_csv.ts";
import { InputError } from "../../errors.ts";
import { type PageData, pageText } from "../page_data.ts";
import { fragmentOf, textOfLink } from "../state/link.ts";
import { MOST_MODEL_BYTES, type Run, type Session, type State } from "../state/session.ts";

const STEPS_KEPT = 20;
/** The styles that a chart takes with it, since it leaves the page's style sheet behind. */
const CHART_STYLES = [
  ...["fill", "fill-opacity", "opacity", "paint-order", "shape-rendering", "vector-effect"],
  ...["stroke", "stroke-width", "stroke-dasharray", "stroke-linejoin", "stroke-opacity"],
  ...["font-family", "font-size", "font-weight", "text-anchor"],
];

export function partOfPage(id: string): string {
  return document.getElementById(id)!.textContent!;
}

function download({ model }: State, ending: string, text: string): void {
  const name = model.title?.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.slice(0, 6).join("-");
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: (name ?? "slope") + ending })
    .click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveModel(state: State): void {
  download(state, ".yaml", state.text);
}

/** Saves the explorer itself, opening with the present model. */
export function savePage(state: State, data: PageData): void {
  const [style, script, engine] = ["style", "script", "engine"].map(partOfPage);
  download(state, ".html", pageText({ style, script, engine }, { ...data, text: state.validText }));
}

/** Saves the SVG element with this id, as it looks now and without its handles. */
export function saveChart(state: State, id: string): void {
  const chart = document.getElementById(id)!, copy = chart.cloneNode(true) as Element;
  const copies = copy.querySelectorAll<SVGElement>("*");
  chart.querySelectorAll("*").forEach((element, at) => {
    const style = getComputedStyle(element);
    for (const name of CHART_STYLES) {
      copies[at].style.setProperty(name, style.getPropertyValue(name));
    }
  });
  for (const element of copy.querySelectorAll(".unsaved")) element.remove();
  download(state, `-${id}.svg`, new XMLSerializer().serializeToString(copy));
}

/** The columns of `slipfield analyse --realisations`. */
export function saveRealisations(state: State, { outcome, sample }: Run): void {
  const columns = outcome?.reliability.realisations ??
    { fs: Array.from(sample, (fs) => Number.isNaN(fs) ? null : fs) };
  download(state, "-realisations.csv", [...realisationsCsv(columns)].join(""));
}

export async function openFile(session: Session, file: File): Promise<void> {
  if (file.size > MOST_MODEL_BYTES) {
    return session.notify(`${file.name} is too large: the limit is ${MOST_MODEL_BYTES / 1e6} MB.`);
  }
  const text = await file.text();
  if (!text.includes("\ufffd") && !text.includes("\0")) return session.open(text);
  session.notify(
    `${file.name} is not text in UTF-8. Save it so, or give it to the command slipfield explore.`,
  );
}

function tellingRefusals<Value>(session: Session, work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    session.notify(error.message);
  }
}

export function openLink(session: Session, link: string): void {
  tellingRefusals(session, () => {
    const text = textOfLink(link);
    if (text === undefined) throw new InputError("This link holds no model.");
    session.open(text);
  });
}

/** A link to this page with the present model, unless that is too large for one. */
export function linkOf(session: Session): string | undefined {
  const [address] = location.href.split("#");
  return tellingRefusals(session, () => address + fragmentOf(session.state.text));
}

/** Restores this page's work, and stores it from now on. `first` is the model that it came with. */
export function keepWork(session: Session, first: string): void {
  const key = `slipfield ${location.pathname}`;
  try {
    const kept = JSON.parse(localStorage.getItem(key) ?? "null");
    if (kept) session.resume(kept);
    // The file was written again with another model, which now comes first. Undo finds the old work.
    if (kept && kept.first !== first) session.open(first);
  } catch {
    // Where a browser allows no storage, the first change says so.
  }
  let stored = session.state, warned = false;
  session.subscribe(() => {
    const { text, validText, history: { past }, dragging } = session.state;
    if (dragging || (text === stored.text && past === stored.history.past)) return;
    stored = session.state;
    const history = { past: past.slice(-STEPS_KEPT), future: [] };
    try {
      localStorage.setItem(key, JSON.stringify({ first, text, validText, history }));
    } catch {
      if (warned) return;
      warned = true;
      setTimeout(() => session.notify("This browser will not keep your work. Save the model."));
    }
  });
}
