// Colours the words of NXC, NBC and listings.

import { html } from "../dom.js";

const keywords = new Set(`asm bool break byte case char const continue default do else enum false float for goto if
  inline int long mutex priority repeat return safecall short signed start static stop string struct sub switch task true
  typedef unsigned until void while`.split(/\s+/));

const rest = String.raw`("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|(#\w+)|(\b\d[\w.]*)|([A-Za-z_]\w*)(?=(\s*\()?)`;
const nxcToken = new RegExp(String.raw`(\/\/.*|\/\*.*?(?:\*\/|$))|` + rest, "g");
const assemblyToken = new RegExp(String.raw`((?:\/\/|;).*|\/\*.*?(?:\*\/|$))|` + rest, "g");

/**
 * @param {RegExpExecArray} match
 * @param {boolean} assembly in which a line's first word is the keyword
 */
function kindOf(match, assembly) {
  const [, comment, text, directive, number, word, call] = match;
  if (comment) return "comment";
  if (text) return "text";
  if (number) return "number";
  if (directive || (assembly ? /^[\s\d]*$/.test(match.input.slice(0, match.index)) : keywords.has(word))) return "keyword";
  return call ? "call" : "";
}

/**
 * Returns a function that takes a file's lines in turn.
 * @param {boolean} assembly
 * @returns {(line: string) => (Node | string)[]}
 */
export function newHighlighter(assembly) {
  let inComment = false;
  return (line) => {
    const opener = inComment ? "/* " : "";
    const whole = opener + line;
    const parts = [];
    let done = opener.length;
    for (const match of whole.matchAll(assembly ? assemblyToken : nxcToken)) {
      const kind = kindOf(match, assembly), start = Math.max(match.index, done), end = match.index + match[0].length;
      inComment = match[0].startsWith("/*") && !match[0].endsWith("*/");
      if (!kind) continue;
      parts.push(whole.slice(done, start), html("span", { class: kind }, whole.slice(start, end)));
      done = end;
    }
    return [...parts, whole.slice(done)];
  };
}
