// Builds the manual into the site: each page of docs/ becomes a page in help/.
import { readdirSync, readFileSync } from "node:fs";
import { Marked } from "marked";
import type { Plugin } from "vite";

const DOCS = new URL("../../docs/", import.meta.url);
/** In this order, before the other pages. */
const FIRST = [
  "playground",
  "tutorial",
  "model-format",
  "cookbook",
  "tables",
  "prism",
  "controllers",
  "methods",
  "limits",
  "command-line",
  "sweeps",
  "javascript",
];
/** Files that the pages show or link to. The playground's picture has no use beside the real one. */
const ATTACHED = /\.(svg|json)$/;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

/** Headings get the anchors that GitHub gives them, and links out of docs/ become plain text. */
function render(markdown: string, files: string[]): string {
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth, text }) {
        const id = text
          .toLowerCase()
          .replace(/[^\p{L}\p{N}_ -]/gu, "")
          .replaceAll(" ", "-");
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        const [file = ""] = href.split("#");
        const isOurs = file === "" || files.includes(file);
        if (!isOurs) return /^https?:/.test(href) ? false : text;
        return `<a href="${escaped(href.replace(/\.md(?=#|$)/, ".html"))}">${text}</a>`;
      },
      image: ({ href }) => (ATTACHED.test(href) ? false : ""),
    },
  });
  return marked
    .parse(markdown, { async: false })
    .replaceAll("<table>", '<table tabindex="0">')
    .replaceAll("<th></th>", "<td></td>");
}

export function help(): Plugin {
  return {
    name: "help",
    generateBundle() {
      const emit = (name: string, source: string) =>
        this.emitFile({ type: "asset", fileName: `help/${name}`, source });
      const read = (file: string, folder = DOCS) => readFileSync(new URL(file, folder), "utf8");
      const files = readdirSync(DOCS).filter((file) => file.endsWith(".md") || ATTACHED.test(file));
      const names = files.flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? []);
      const pages = [...new Set([...FIRST, ...names])].map((name) => {
        const markdown = read(`${name}.md`);
        return { name, markdown, title: escaped(/^# (.*)/m.exec(markdown)?.[1] ?? name) };
      });
      for (const page of pages) {
        const entries = pages.map(
          ({ name, title }) =>
            `<a href="${name}.html"${name === page.name ? ' aria-current="page"' : ""}>${title}</a>`,
        );
        emit(
          `${page.name}.html`,
          `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title} · winmp</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="help.css">
<nav><a class="home" href="../"><img src="../icon.svg" alt="" width="26" height="26">winmp</a>
${entries.join("\n")}
<a href="../licenses.md">Licences</a></nav>
<main>${render(page.markdown, files)}</main>
</html>
`,
        );
      }
      for (const file of files.filter((each) => ATTACHED.test(each))) emit(file, read(file));
      const styles = new URL("../src/style/", import.meta.url);
      emit("help.css", read("base.css", styles) + read("help.css", styles));
    },
  };
}
