// The model as YAML, in an editor that follows the session and that the session follows.

import { standardKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Props } from "./parts.tsx";

/** The one replacement that turns `old` into `text`, so that the cursor and the scroll stay. */
function difference(old: string, text: string): { from: number; to: number; insert: string } {
  const most = Math.min(old.length, text.length);
  let from = 0, tail = 0;
  while (from < most && old[from] === text[from]) from++;
  while (from + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
}

export function ModelText({ session, state: { text, validText, mistakes } }: Props): VNode {
  const parent = useRef<HTMLDivElement>(null), editor = useRef<EditorView>(null);
  useLayoutEffect(() => {
    const view = editor.current = new EditorView({
      parent: parent.current!,
      doc: text,
      extensions: [
        yaml(),
        lineNumbers(),
        syntaxHighlighting(classHighlighter),
        keymap.of(standardKeymap),
        EditorView.contentAttributes.of({ "aria-label": "The model as YAML" }),
        EditorView.updateListener.of(({ docChanged, state: { doc } }) => {
          if (docChanged && String(doc) !== session.state.text) session.type(String(doc));
        }),
      ],
    });
    return () => view.destroy();
  }, []);
  useLayoutEffect(() => {
    const view = editor.current!, old = String(view.state.doc);
    if (old !== text) view.dispatch({ changes: difference(old, text) });
    const marks = mistakes.map((mistake) => ({ ...mistake, severity: "error" as const }));
    view.dispatch(setDiagnostics(view.state, marks));
  }, [text, mistakes]);
  function goTo(anchor: number): void {
    editor.current!.dispatch({ selection: { anchor }, scrollIntoView: true });
    editor.current!.focus();
  }
  return (
    <div class="model-text">
      <div ref={parent} class="editor" />
      <div class="mistakes" role="status">
        {mistakes.map(({ message, from }) => (
          <button
            key={message}
            type="button"
            class="mistake"
            onClick={() => goTo(from)}
          >
            <b>Line {text.slice(0, from).split("\n").length}</b> {message}
          </button>
        ))}
        {mistakes.length > 0 && (
          <button
            type="button"
            class="add"
            onClick={() => session.open(validText)}
          >
            Go back to the last good model
          </button>
        )}
      </div>
    </div>
  );
}
