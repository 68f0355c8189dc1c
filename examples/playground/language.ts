// Colours MiniZinc, and data in its own notation or in JSON.
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const KEYWORD =
  /^(annotation|constraint|diff|div|else|elseif|endif|function|if|in|include|intersect|let|maximize|minimize|mod|not|output|predicate|satisfy|solve|subset|superset|symdiff|test|then|type|union|where|xor)$/;
const TYPE = /^(ann|any|array|bool|enum|float|int|list|of|opt|par|record|set|string|tuple|var)$/;

interface State {
  isInComment: boolean;
}

function token(stream: StringStream, state: State): string | null {
  if (state.isInComment || stream.match("/*")) {
    state.isInComment = !stream.match(/^.*?\*\//);
    if (state.isInComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^%.*/)) return "comment";
  if (stream.match(/^"(\\.|[^"\\])*"?/)) return "string";
  if (stream.match(/^(\d+(\.\d+)?(e[-+]?\d+)?|(true|false|null)\b)/)) return "number";
  if (stream.match(/^\w+/))
    return KEYWORD.test(stream.current()) ? "keyword" : TYPE.test(stream.current()) ? "typeName" : null;
  stream.next();
  return null;
}

export const miniZinc = [
  StreamLanguage.define<State>({
    token,
    startState: () => ({ isInComment: false }),
    languageData: { commentTokens: { line: "%" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
      { tag: tags.string, color: "var(--good)" },
      { tag: tags.number, color: "var(--bound)" },
      { tag: tags.keyword, color: "var(--keyword)" },
      { tag: tags.typeName, color: "var(--accent)" },
    ]),
  ),
];
