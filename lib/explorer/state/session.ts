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
  readonly realisation?: number;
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
  /** What is wrong with `text`. While anything is, `model` is that of `validText`. */
  readonly mistakes: readonly Mistake[];
  readonly validText: string;
  readonly model: Model;
  readonly history: History;
  /** How many models have been opened. What is drawn starts afresh with each. */
  readonly opened: number;
  /** Whether a handle or a slider is being held. */
  readonly dragging: boolean;
  /** The index of the realisation that is shown, in place of the mean soil. */
  readonly realisation?: number;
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
/** The size of the largest model that the page opens. */
export const MOST_MODEL_BYTES = 1e6;
const MEND_FIRST = "Mend the model's text first, or undo.";
/** What "Run" does for a model that names no reliability method. */
export const FIRST_RUN: ReliabilitySettings = { method: "monte-carlo", samples: 1000, seed: 1 };

/** The answer to draw, and whether it is for the model and the realisation now chosen. */
export function shown(state: State): { answer?: Answer; current: boolean } {
  const { model, realisation, sketch, analysis } = state;
  const answer = realisation === undefined && analysis?.model === model ? analysis : sketch;
  return { answer, current: answer?.model === model && answer.realisation === realisation };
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
      validText: text,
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
    if (written.length > MOST_MODEL_BYTES) {
      return this.notify(`The explorer opens models of up to ${MOST_MODEL_BYTES / 1e6} MB.`);
    }
    const text = plainText(written);
    if (text === this.state.text) return;
    this.#record("", this.state.text);
    const opened = this.state.opened + 1;
    this.#take(text, { opened, realisation: undefined, sketch: undefined, analysis: undefined });
  }

  /** Takes up the work of an earlier visit. */
  resume({ text, validText, history }: Pick<State, "text" | "validText" | "history">): void {
    this.open(validText);
    this.#take(text);
    this.#set({ history });
  }

  /** Shows the model as a drag has it. `changes` count from where the drag began. */
  drag(changes: readonly Change[]): void {
    const { text, mistakes } = this.state;
    if (mistakes.length) return this.notify(MEND_FIRST);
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
    if (mistakes.length) return this.notify(MEND_FIRST);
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
  showRealisation(
    realisation?: number,
    property: PropertyName | undefined = this.state.property,
  ): void {
    this.#set({ realisation, property });
    this.#sketch();
  }

  showNextRealisation(): void {
    const { realisation = -1, model: { reliability } } = this.state;
    const count = methodOf(reliability)?.stratified
      ? reliability!.samples ?? DEFAULT_SAMPLES
      : Infinity;
    this.showRealisation((realisation + 1) % count);
  }

  /** Finds the probability of failure by the model's own method, which it gains if it has none. */
  async run(): Promise<void> {
    if (this.state.mistakes.length) return this.notify(MEND_FIRST);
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
    // The first part of a stratified sample is not the sample of a model that asks for fewer.
    if (run.counted && !methodOf(this.state.model.reliability)!.stratified) this.#engine.finish();
    else this.#engine.cancel();
  }

  #set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.#listeners) listener();
  }

  /** Makes the text `before` a step to undo, unless a step of this `name` was made just now. */
  #record(name: string, before: string): void {
    const time = Date.now(), last = this.#lastStep;
    this.#lastStep = { name, time };
    if (name && name === last.name && time - last.time < MILLISECONDS_OF_ONE_STEP) return;
    this.#set({ history: after(this.state.history, before) });
  }

  #step(step?: [string, History]): void {
    if (!step || this.#held) return;
    this.#lastStep = { name: "", time: 0 };
    this.#set({ history: step[1] });
    this.#take(step[0]);
  }

  /** Takes any text. `afresh` is what else changes if it is valid and states another model. */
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
    this.#set({ text, validText: text, mistakes: [], notice: undefined });
    if (JSON.stringify(model) === JSON.stringify(this.state.model)) return;
    this.#runs++;
    this.#engine.cancel();
    this.#set({ model, run: undefined, ...afresh });
    this.#solve();
  }

  /** Sketches the model at once, and analyses it when it has rested. */
  #solve(): void {
    this.#sketch();
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => {
      const { model } = this.state;
      this.#keep("analysis", { model }, this.#engine.analyse(model));
    }, MILLISECONDS_TO_REST);
  }

  #sketch(): void {
    const { model, realisation, property } = this.state;
    this.#keep(
      "sketch",
      { model, realisation },
      this.#engine.sketch({ model, realisation, property }),
    );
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
