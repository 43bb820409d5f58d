// The explorer's state, and all that a user can do to it. It knows nothing of a browser. The text is
// the one truth: a drag or a slider edits it, and the model is whatever it then says.

import { parseModel } from "../../model/parse_model.ts";
import type { Model, PropertyName, ReliabilitySettings } from "../../model/types/model.ts";
import { methodOf } from "../../reliability/methods.ts";
import { DEFAULT_SAMPLES } from "../../reliability/sampling.ts";
import type { Engine, Outcome, Picture, RunProgress } from "../engine/contract.ts";
import { type Change, editable, edited, plainText } from "./edit.ts";
import { after, type History, redone, undone } from "./history.ts";
import { type Mistake, mistakesIn } from "./mistakes.ts";
import { type SectionSolverKind, switched } from "./switch_solver.ts";

/** What the engine made of a model: a picture, or the reason why there is none. */
export interface Answer {
  readonly model: Model;
  readonly soil?: number;
  readonly picture?: Picture;
  readonly refusal?: string;
}

export interface Run extends Partial<Omit<RunProgress, "more">> {
  readonly status: "running" | "finishing" | "done" | "stopped";
  /** The factor of safety of each realisation so far. */
  readonly sample: Float64Array;
  readonly outcome?: Outcome;
  readonly refusal?: string;
}

export interface State {
  readonly text: string;
  /** What is wrong with `text`. While anything is, `model` is that of `soundText`. */
  readonly mistakes: readonly Mistake[];
  readonly soundText: string;
  readonly model: Model;
  readonly history: History;
  /** How many models have been opened. What is drawn starts afresh with each. */
  readonly opened: number;
  /** Whether a handle or a slider is being held. */
  readonly dragging: boolean;
  /** The index of the realisation that is shown, in place of the mean soil. */
  readonly soil?: number;
  readonly property?: PropertyName;
  /** The latest quick answer, which may be for an earlier model. */
  readonly sketch?: Answer;
  /** The latest whole analysis of the mean soil, with every warning. */
  readonly analysis?: Answer;
  readonly run?: Run;
  readonly notice?: string;
}

/** How long a model must stay as it is before its whole analysis starts. */
const MILLISECONDS_TO_REST = 200;
/** Keystrokes in one place, with shorter gaps than this, are one step to undo. */
const MILLISECONDS_OF_ONE_STEP = 1000;
export const MOST_LETTERS = 1e6;
/** What "Run" does for a model that names no reliability method. */
export const FIRST_RUN: ReliabilitySettings = { method: "monte-carlo", samples: 1000, seed: 1 };

/** The answer to draw, and whether it is for the model and the soil as they now are. */
export function shown(state: State): { answer?: Answer; current: boolean } {
  const { model, soil, sketch, analysis } = state;
  const answer = soil === undefined && analysis?.model === model ? analysis : sketch;
  return { answer, current: answer?.model === model && answer.soil === soil };
}

/** Every warning about the slope that is shown, each once. */
export function warningsOf(state: State): string[] {
  const pictures = [state.analysis?.picture, shown(state).answer?.picture];
  const lists = [...pictures, state.run?.outcome].map((each) => each?.warnings ?? []);
  return [...new Set(lists.flat())];
}

export class Session {
  state: State;
  readonly #engine: Engine;
  readonly #listeners = new Set<() => void>();
  /** The text as a drag found it, and the same made fit for editing. */
  #held?: { before: string; base: string };
  #lastStep = { name: "", time: 0 };
  #rest?: ReturnType<typeof setTimeout>;
  /** Tells the run under way from those that were cancelled. */
  #runs = 0;

  /** `text` must be a valid model. */
  constructor(text: string, engine: Engine) {
    this.#engine = engine;
    this.state = {
      text,
      soundText: text,
      model: parseModel(text),
      mistakes: [],
      history: { past: [], future: [] },
      opened: 0,
      dragging: false,
    };
    this.#solve();
  }

  /** Calls `listener` after every change of `state`. */
  subscribe(listener: () => void): void {
    this.#listeners.add(listener);
  }

  notify(notice?: string): void {
    this.#set({ notice });
  }

  /** Takes the text as it was typed, right or wrong. */
  type(text: string): void {
    this.#record("typing", this.state.text);
    this.#take(text);
  }

  /** Starts from another model. Undo leads back to the present one. */
  open(written: string): void {
    if (written.length > MOST_LETTERS) {
      return this.notify(`The explorer opens models of up to ${MOST_LETTERS / 1e6} MB.`);
    }
    const text = plainText(written);
    if (text === this.state.text) return;
    this.#record("", this.state.text);
    const opened = this.state.opened + 1;
    this.#take(text, { opened, soil: undefined, sketch: undefined, analysis: undefined });
  }

  /** Takes up the work of an earlier visit. */
  resume({ text, soundText, history }: Pick<State, "text" | "soundText" | "history">): void {
    this.open(soundText);
    this.#take(text);
    this.#set({ history });
  }

  /** Shows the model as a drag has it. `changes` count from where the drag began. */
  drag(changes: readonly Change[]): void {
    const { text, mistakes } = this.state;
    if (mistakes.length) return this.notify("Mend the model's text first, or undo.");
    this.#held ??= { before: text, base: editable(text) };
    this.#set({ dragging: true });
    this.#takeIfValid(edited(this.#held.base, changes));
  }

  /** Ends a drag, as one step to undo. Steps of one `name` in quick succession become one. */
  release(name: string = ""): void {
    if (!this.#held) return;
    if (this.#held.before !== this.state.text) this.#record(name, this.#held.before);
    this.#held = undefined;
    this.#set({ dragging: false });
  }

  /** Makes `changes`, or says why the model cannot take them. */
  change(changes: readonly Change[], name?: string): void {
    this.drag(changes);
    this.release(name);
  }

  switchSolver(kind: SectionSolverKind): void {
    const { text: before, model, mistakes } = this.state;
    if (mistakes.length) return this.notify("Mend the model's text first, or undo.");
    const { text, setAside } = switched(editable(before), model, kind);
    if (!this.#takeIfValid(text)) return;
    this.#record("", before);
    if (setAside.length === 0) return;
    this.notify(`This solver takes no ${setAside.join(" or ")}. Switching back restores it.`);
  }

  undo(): void {
    this.#step(undone(this.state.history, this.state.text));
  }

  redo(): void {
    this.#step(redone(this.state.history, this.state.text));
  }

  /** Shows the realisation of this index, or without one the mean soil. */
  showSoil(soil?: number, property: PropertyName | undefined = this.state.property): void {
    this.#set({ soil, property });
    this.#sketch();
  }

  anotherSoil(): void {
    const { soil = -1, model: { reliability } } = this.state;
    const count = methodOf(reliability)?.stratified ? reliability!.samples ?? DEFAULT_SAMPLES : 1e9;
    this.showSoil((soil + 1) % count);
  }

  /** Finds the probability of failure by the model's own method, which it gains if it has none. */
  async run(): Promise<void> {
    if (this.state.mistakes.length) return this.notify("Mend the model's text first, or undo.");
    if (!this.state.model.reliability) this.change([{ path: ["reliability"], value: FIRST_RUN }]);
    if (!this.state.model.reliability) return;
    const own = ++this.#runs;
    const update = (changes: Partial<Run>): void => {
      if (own === this.#runs) this.#set({ run: { ...this.state.run!, ...changes } });
    };
    this.#set({ run: { status: "running", sample: new Float64Array() } });
    try {
      const outcome = await this.#engine.run(this.state.model, ({ more, ...progress }) => {
        const earlier = this.state.run?.sample ?? more;
        const sample = new Float64Array(earlier.length + more.length);
        sample.set(earlier);
        sample.set(more, earlier.length);
        update({ ...progress, sample });
      });
      if (!outcome) return update({ status: "stopped" });
      update({ status: "done", outcome, ...outcome.sample && { sample: outcome.sample } });
    } catch (error) {
      update({ status: "stopped", refusal: (error as Error).message });
    }
  }

  /** Ends the run, with the estimate of its realisations so far. Stopping again gives up on that. */
  stop(): void {
    const { run } = this.state;
    if (run?.status === "finishing") return this.#engine.cancel();
    if (run?.status !== "running") return;
    this.#set({ run: { ...run, status: "finishing" } });
    if (run.counted && this.state.model.reliability!.method === "monte-carlo") {
      this.#engine.finish();
    } else this.#engine.cancel();
  }

  #set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.#listeners) listener();
  }

  #record(name: string, left: string): void {
    const time = Date.now(), last = this.#lastStep;
    this.#lastStep = { name, time };
    if (name && name === last.name && time - last.time < MILLISECONDS_OF_ONE_STEP) return;
    this.#set({ history: after(this.state.history, left) });
  }

  #step(step?: [string, History]): void {
    if (!step || this.#held) return;
    this.#lastStep = { name: "", time: 0 };
    this.#set({ history: step[1] });
    this.#take(step[0]);
  }

  /** `afresh` is what else changes if the text is valid and states another model. */
  #take(text: string, afresh?: Partial<State>): void {
    try {
      this.#accept(text, parseModel(text), afresh);
    } catch (error) {
      this.#set({ text, mistakes: mistakesIn(text, (error as Error).message) });
    }
  }

  #takeIfValid(text: string): boolean {
    try {
      if (text !== this.state.text) this.#accept(text, parseModel(text));
      return true;
    } catch (error) {
      this.notify((error as Error).message);
      return false;
    }
  }

  #accept(text: string, model: Model, afresh?: Partial<State>): void {
    this.#set({ text, soundText: text, mistakes: [], notice: undefined });
    if (JSON.stringify(model) === JSON.stringify(this.state.model)) return;
    this.#runs++;
    this.#engine.cancel();
    this.#set({ model, run: undefined, ...afresh });
    this.#solve();
  }

  #solve(): void {
    this.#sketch();
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => {
      const { model } = this.state;
      this.#keep("analysis", { model }, this.#engine.analyse(model));
    }, MILLISECONDS_TO_REST);
  }

  #sketch(): void {
    const { model, soil, property } = this.state;
    this.#keep("sketch", { model, soil }, this.#engine.sketch({ model, soil, property }));
  }

  async #keep(
    place: "sketch" | "analysis",
    asked: Answer,
    coming: Promise<Picture | undefined>,
  ): Promise<void> {
    const { opened } = this.state;
    const found = await coming
      .then((picture) => picture && { picture }, ({ message }: Error) => ({ refusal: message }));
    if (found && opened === this.state.opened) this.#set({ [place]: { ...asked, ...found } });
  }
}
