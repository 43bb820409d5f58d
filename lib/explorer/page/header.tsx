import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { PageData } from "../page_data.ts";
import { Menu, type Props } from "./parts.tsx";
import {
  linkOf,
  openFile,
  openLink,
  saveChart,
  saveModel,
  savePage,
  saveRealisations,
} from "./saving.ts";

const ICONS = {
  Undo: "M8 5 4 9l4 4M4 9h8a4 4 0 0 1 0 8h-2",
  Redo: "m12 5 4 4-4 4m4-4H8a4 4 0 0 0 0 8h2",
  "Light or dark": "M10 3.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13v13m2-12.5v12m2-11v10",
};

function IconButton(
  { label, ...rest }: { label: keyof typeof ICONS; disabled?: boolean; onClick(): void },
): VNode {
  return (
    <button type="button" class="icon" aria-label={label} title={label} {...rest}>
      <svg viewBox="0 0 20 20" aria-hidden="true">
        <path d={ICONS[label]} />
      </svg>
    </button>
  );
}

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

function Share({ session }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null), field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  async function share(): Promise<void> {
    const link = linkOf(session);
    if (!link) return;
    field.current!.value = link;
    dialog.current!.showModal();
    field.current!.select();
    setCopied(await navigator.clipboard?.writeText(link).then(() => true, () => false));
  }
  return (
    <>
      <button type="button" onClick={share}>Share</button>
      <dialog ref={dialog} aria-label="Share this slope">
        <h2>{copied ? "The link is copied" : "Copy this link"}</h2>
        <input ref={field} aria-label="Link" readOnly />
        <p>
          The whole model is inside the link. Someone whose explorer is at another address pastes it
          under Open. To someone who has no explorer, send this page with the slope in it, from
          Save.
        </p>
        <button type="button" class="main" onClick={() => dialog.current!.close()}>Done</button>
      </dialog>
    </>
  );
}

export function Header({ session, state, data }: Props & { data: PageData }): VNode {
  const { model, history, run } = state, file = useRef<HTMLInputElement>(null);
  const item = (label: string, onClick: () => void, disabled: boolean = false): VNode => (
    <button key={label} type="button" onClick={onClick} disabled={disabled}>{label}</button>
  );
  function askForLink(): void {
    const link = prompt("Paste a link from the explorer's Share button.");
    if (link) openLink(session, link);
  }
  return (
    <header>
      <span class="brand">slipfield</span>
      <h1 title={model.title}>{model.title ?? "A slope"}</h1>
      <nav aria-label="The model">
        <Menu label="Open">
          {item("A model file…", () => file.current!.click())}
          {item("A link…", askForLink)}
          {item("The slope that came with this page", () => session.open(data.text))}
          {[...Map.groupBy(data.starts, ({ group }) => group)].map(([group, starts]) => [
            <h2 key={group}>{group}</h2>,
            ...starts.map(({ title, text }) => item(title, () => session.open(text))),
          ])}
        </Menu>
        <Menu label="Save">
          {item("The model, as YAML", () => saveModel(state))}
          {item("This page, with the slope in it", () => savePage(state, data))}
          {item("The section, as SVG", () => saveChart(state, "section"))}
          {item("The histogram, as SVG", () => saveChart(state, "histogram"), !run?.sample.length)}
          {item(
            "The realisations, as CSV",
            () => saveRealisations(state, run!),
            !run?.sample.length,
          )}
        </Menu>
        <Share session={session} state={state} />
        <span class="gap" />
        <IconButton label="Undo" disabled={!history.past.length} onClick={() => session.undo()} />
        <IconButton label="Redo" disabled={!history.future.length} onClick={() => session.redo()} />
        <IconButton label="Light or dark" onClick={switchTheme} />
      </nav>
      <input
        ref={file}
        type="file"
        accept=".yaml,.yml,.json,.txt"
        hidden
        onChange={async ({ currentTarget: input }) => {
          if (input.files![0]) await openFile(session, input.files![0]);
          input.value = "";
        }}
      />
    </header>
  );
}
