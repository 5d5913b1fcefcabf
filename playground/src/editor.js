// CodeMirror, with the explorer's colours, and its messages under their lines.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { cppLanguage } from "@codemirror/lang-cpp";
import * as language from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, keymap } from "@codemirror/view";
import { highlightActiveLineGutter, highlightSpecialChars, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const COLOURS = language.HighlightStyle.define([
  { tag: [tags.keyword, tags.standard(tags.typeName)], class: "keyword" },
  { tag: tags.literal, class: "string" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.processingInstruction, class: "directive" },
]);
// Indenting the line after a forgotten semicolon would hide the mistake, from minic as well.
const ENDED_BY_SEMICOLON =
  "Declaration ExpressionStatement ReturnStatement BreakStatement ContinueStatement";
const C = cppLanguage.configure({
  props: [language.indentNodeProp.add({ [ENDED_BY_SEMICOLON]: language.flatIndent })],
});
const AS_C = [C, language.syntaxHighlighting(COLOURS), closeBrackets(), EditorView.lineWrapping];
const syntax = new Compartment();

// Decorations come in named layers, each of which is replaced as a whole.
const setLayer = StateEffect.define();
const layers = StateField.define({
  create: () => ({}),
  update(old, { changes, effects }) {
    const moved = Object.entries(old).map(([name, layer]) => [name, layer.map(changes)]);
    const given = effects.filter((effect) => effect.is(setLayer)).map(({ value }) => value);
    return Object.fromEntries([...moved, ...given]);
  },
  provide: (field) =>
    EditorView.decorations.computeN([field], (state) => Object.values(state.field(field))),
});

class Message extends WidgetType {
  constructor(message, isAtItsLine) {
    super();
    this.box = html(".message-row", messageBox(message, isAtItsLine));
  }
  eq(other) {
    return other.box.textContent === this.box.textContent;
  }
  toDOM() {
    return this.box;
  }
}

export class Editor {
  /** `onEdit(text)` and `onCursor(isByPointer)` tell of what the user does. */
  constructor(parent, label, onEdit, onCursor = () => {}) {
    this.extensions = [
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      layers,
      language.indentUnit.of("    "),
      language.indentOnInput(),
      language.bracketMatching(),
      EditorView.contentAttributes.of({ "aria-label": label, "aria-describedby": "leaving" }),
      keymap.of([
        { key: "Mod-Enter", run: () => true }, // the page has a use for it
        { key: "F8", run: () => this.goToMessage() },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...searchKeymap,
        ...historyKeymap,
        indentWithTab,
      ]),
      EditorView.updateListener.of(({ docChanged, selectionSet, transactions }) => {
        if (docChanged) onEdit(this.text);
        else if (selectionSet) onCursor(transactions.some((t) => t.isUserEvent("select.pointer")));
      }),
    ];
    this.view = new EditorView({ parent });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** Other work has another history, so that Undo cannot mix the two. */
  open(text, isC = false) {
    const extensions = [this.extensions, syntax.of(isC ? AS_C : [])];
    this.view.setState(EditorState.create({ doc: text, extensions }));
    this.reveal(0);
  }

  colourAsC(isC) {
    this.view.dispatch({ effects: syntax.reconfigure(isC ? AS_C : []) });
  }

  decorate(name, ranges) {
    this.view.dispatch({ effects: setLayer.of([name, Decoration.set(ranges, true)]) });
  }

  /** The layer's name is the class of its spans. */
  mark(name, spans) {
    const mark = Decoration.mark({ class: name });
    this.decorate(
      name,
      spans.filter(([from, to]) => from < to).map((span) => mark.range(...span)),
    );
  }

  markLine(position, name) {
    const line = position === null ? null : this.view.state.doc.lineAt(position);
    this.decorate("line", line ? [Decoration.line({ class: name }).range(line.from)] : []);
  }

  /** Each comes with its span of the text, or with null if it is about something else. */
  showMessages(placed) {
    const { doc } = this.view.state;
    const boxes = placed.map(([message, span], i) => {
      const widget = new Message(message, span);
      const position = span ? doc.lineAt(span[0]).to : 0;
      return Decoration.widget({ widget, block: true, side: span ? i + 1 : -1 }).range(position);
    });
    this.decorate("messages", boxes);
    this.places = placed.map(([, span]) => span?.[0] ?? 0);
    for (const tone of ["bad", "warn"]) {
      const own = placed.filter(([message, span]) => span && toneOf(message) === tone);
      const visible = ([, [from, to]]) => [Math.max(Math.min(from, to - 1), 0), to];
      this.mark(`${tone}-wave`, own.map(visible));
    }
  }

  goToMessage() {
    const { selection, doc } = this.view.state;
    const place = this.places?.find((each) => each > selection.main.head) ?? this.places?.[0];
    if (place !== undefined) this.goTo(Math.min(place, doc.length));
    return true;
  }

  goTo(position) {
    this.view.dispatch({ selection: { anchor: position } });
    this.reveal(position);
    this.view.focus();
  }

  reveal(position) {
    this.view.dispatch({ effects: EditorView.scrollIntoView(position, { yMargin: 60 }) });
  }
}

/** Makes `button` say how many messages there are. */
export function summarize(button, messages) {
  const errors = messages.filter(({ severity }) => severity === "error").length;
  button.className = `verdict ${errors ? "bad" : messages.length ? "warn" : "good"}`;
  const warnings = messages.length ? plural(messages.length, "warning") : "No errors";
  const text = errors ? plural(errors, "error") : warnings;
  if (button.textContent !== text) button.textContent = text;
}
