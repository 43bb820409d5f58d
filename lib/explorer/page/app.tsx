import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { PageData } from "../page_data.ts";
import { warningsOf } from "../state/session.ts";
import { Header } from "./header.tsx";
import { ModelText } from "./model_text.tsx";
import { Choice, type Props } from "./parts.tsx";
import { RunPanel } from "./run_panel.tsx";
import { Sliders } from "./sliders.tsx";
import { Stage } from "./stage.tsx";

const PANELS = { sliders: "Soil and loads", text: "Model as YAML" };

/** The list keeps its room, so that the section does not jump when a warning comes or goes. */
function Warnings({ state }: Props): VNode {
  const { analysis, model } = state, warnings = warningsOf(state);
  const checked = analysis?.model === model;
  const quiet = !checked
    ? "Checking…"
    : analysis.refusal
    ? "It was not solved."
    : "There are none.";
  return (
    <section class="warnings" aria-label="Warnings" data-checked={checked} tabIndex={0}>
      <h2>
        Warnings{warnings.length > 0 && <span class="count">{warnings.length}</span>}
        {warnings.length > 0 && !checked && <small>Checking…</small>}
      </h2>
      {warnings.length === 0 && <p class="quiet">{quiet}</p>}
      <ul>{warnings.map((warning) => <li key={warning}>{warning}</li>)}</ul>
    </section>
  );
}

export function App({ data, ...props }: Props & { data: PageData }): VNode {
  const { session, state: { notice, mistakes, opened } } = props;
  const [chosen, setChosen] = useState<keyof typeof PANELS>("sliders");
  if (mistakes.length && chosen !== "text") setChosen("text");
  return (
    <>
      <Header {...props} data={data} />
      <main class={`with-${chosen}`}>
        <Stage {...props} />
        <RunPanel {...props} />
        <Warnings {...props} />
        <aside>
          <Choice<keyof typeof PANELS>
            label="Panel"
            options={PANELS}
            chosen={chosen}
            onChoose={(panel) => setChosen(panel)}
          />
          {chosen === "text" ? <ModelText {...props} /> : <Sliders key={opened} {...props} />}
        </aside>
      </main>
      <div class="notice" role="status">
        {notice && (
          <p>
            <span>{notice}</span>
            <button type="button" onClick={() => session.notify()}>Close</button>
          </p>
        )}
      </div>
    </>
  );
}
