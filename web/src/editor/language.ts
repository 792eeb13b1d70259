// Colours for JSON with comments and for the PRISM language, which suit the other formats as well.
import { StreamLanguage } from "@codemirror/language";

const KEYWORD =
  /^(?:mdp|dtmc|const|int|double|bool|formula|label|global|(?:end)?(?:module|rewards|init|system)|true|false)$/;

export const language = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^\/\/.*/)) return "comment";
    if (stream.match(/^"(?:[^"\\]|\\.)*"/))
      return stream.match(/^\s*:/, false) ? "propertyName" : "string";
    if (stream.match(/^\d+(?:\.\d+)?(?:e[+-]?\d+)?/i)) return "number";
    if (stream.match(/^\w+/)) return KEYWORD.test(stream.current()) ? "keyword" : null;
    stream.next();
    return null;
  },
});
