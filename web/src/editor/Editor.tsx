// The model's text box.
import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, type Text } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { WinmpError } from "winmp";
import { language } from "./language.ts";
import { complete, hover } from "./schema.ts";

const fromOutside = Annotation.define<boolean>();

const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "12.5px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters": { background: "none", border: "none", color: "var(--muted)" },
  ".cm-tooltip": {
    background: "var(--card)",
    border: "1px solid var(--line)",
    borderRadius: "6px",
  },
  ".cm-help, .cm-diagnostic": { padding: "6px 10px", maxWidth: "340px" },
});

const colours = HighlightStyle.define([
  { tag: [tags.propertyName, tags.keyword], color: "var(--accent)" },
  { tag: tags.comment, color: "var(--muted)" },
  { tag: tags.number, color: "var(--second)" },
]);

/** The least change from one text to another, so that the cursor and the scroll position stay. */
function difference(before: string, after: string) {
  const shared = Math.min(before.length, after.length);
  let from = 0;
  while (from < shared && before[from] === after[from]) from++;
  let tail = 0;
  while (tail < shared - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

/** Puts the cursor on the first fault. */
export function showFault(): void {
  const editor = EditorView.findFromDOM(document.querySelector(".editor") as HTMLElement);
  editor?.focus();
  if (editor) nextDiagnostic(editor);
}

function underline(text: Text, fault: WinmpError | undefined): Diagnostic[] {
  const place = fault?.location;
  if (!fault || !place?.line || place.line > text.lines) return [];
  const line = text.line(place.line);
  const from = Math.min(line.to, line.from + Math.max(1, place.column) - 1);
  const to = Math.min(text.length, place.length ? from + place.length : line.to);
  return [{ from, to, severity: "error", message: fault.reason }];
}

interface Props {
  text: string;
  fault: WinmpError | undefined;
  /** `removed` counts the characters of the old text that the edit replaced. */
  onEdit(text: string, removed: number): void;
  onUndo(direction: "undo" | "redo"): void;
}

export function Editor({ text, fault, onEdit, onUndo }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);

  useLayoutEffect(() => {
    const editor = new EditorView({
      parent: host.current as HTMLElement,
      extensions: [
        lineNumbers(),
        placeholder("Type, paste or drop a model. New starts from a small one."),
        bracketMatching(),
        language,
        syntaxHighlighting(colours),
        autocompletion({ override: [complete], icons: false }),
        hoverTooltip(hover),
        // Ctrl+Enter, Undo and dropped files are the page's to handle.
        keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap]),
        EditorView.domEventHandlers({
          drop: (event) => Boolean(event.dataTransfer?.files.length),
          beforeinput({ inputType }) {
            if (!inputType.startsWith("history")) return false;
            onUndo(inputType === "historyUndo" ? "undo" : "redo");
            return true;
          },
        }),
        theme,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Model", tabindex: "0" }),
        EditorView.updateListener.of(({ changes, transactions, state }) => {
          if (changes.empty || transactions.some((each) => each.annotation(fromOutside))) return;
          let removed = 0;
          changes.iterChangedRanges((from, to) => {
            removed += to - from;
          });
          onEdit(state.doc.toString(), removed);
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [onEdit, onUndo]);

  useLayoutEffect(() => {
    const editor = view.current as EditorView;
    const changes = difference(editor.state.doc.toString(), text.replace(/\r\n?/g, "\n"));
    const end = changes.from + changes.insert.length;
    // After Undo the cursor goes to what changed, and another model opens at its top.
    const isWhole = 2 * (changes.to - changes.from) > editor.state.doc.length;
    const moves = isWhole || (editor.hasFocus && end + changes.to > 2 * changes.from);
    editor.dispatch({
      changes,
      ...(moves && { selection: { anchor: isWhole ? 0 : end }, scrollIntoView: editor.hasFocus }),
      annotations: fromOutside.of(true),
    });
    if (isWhole) editor.scrollDOM.scrollTop = 0;
  }, [text]);

  useLayoutEffect(() => {
    const editor = view.current as EditorView;
    editor.dispatch(setDiagnostics(editor.state, underline(editor.state.doc, fault)));
  }, [fault]);

  return <div class="editor" ref={host} />;
}
