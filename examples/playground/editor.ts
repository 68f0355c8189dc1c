import { setDiagnostics } from "@codemirror/lint";
import { Prec, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { miniZinc } from "./language.js";

/** A place in the text, counted from 1, with the text that starts there if that is known. */
export interface Mark {
  readonly line: number;
  readonly column: number;
  readonly text?: string;
  readonly message: string;
}

const MARKED_LINE = Decoration.line({ class: "marked" });
const setLines = StateEffect.define<DecorationSet>();
const markedLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (lines, { effects, changes }) => effects.find((effect) => effect.is(setLines))?.value ?? lines.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, onSubmit: () => void) {
    const submit = (): boolean => {
      onSubmit();
      return true;
    };
    this.view = new EditorView({
      parent,
      extensions: [
        basicSetup,
        miniZinc,
        markedLines,
        Prec.high(keymap.of([{ key: "Mod-Enter", run: submit }])),
        EditorView.contentAttributes.of({ "aria-label": label }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** This can be undone. */
  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert }, scrollIntoView: true });
  }

  /** Replaces the marks, and brings the first into view. */
  mark(marks: readonly Mark[]): void {
    const { state } = this.view;
    const spans = marks.map((mark) => ({ ...this.spanOf(mark), message: mark.message, severity: "error" as const }));
    const starts = spans.flatMap(({ from, to }) => {
      const [first, last] = [from, to].map((offset) => state.doc.lineAt(offset).number);
      return Array.from({ length: last - first + 1 }, (_, step) => state.doc.line(first + step).from);
    });
    const lines = Decoration.set(
      [...new Set(starts)].map((start) => MARKED_LINE.range(start)),
      true,
    );
    const scroll = spans.slice(0, 1).map(({ from }) => EditorView.scrollIntoView(from));
    this.view.dispatch(setDiagnostics(state, spans), { effects: [setLines.of(lines), ...scroll] });
  }

  select(mark: Mark): void {
    const { from, to } = this.spanOf(mark);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  private spanOf({ line, column, text }: Mark): { from: number; to: number } {
    const { doc } = this.view.state;
    const row = doc.line(Math.min(line, doc.lines));
    const from = Math.min(row.from + column - 1, row.to);
    return { from, to: text === undefined ? row.to : Math.min(from + text.length, doc.length) };
  }
}
