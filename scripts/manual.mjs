// @ts-check
// Turns the pages in docs/ into HTML in dist/manual/. Settings links to these, so the manual works
// offline and always describes the version that is installed.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { filesBelow, ROOT, readText } from "./lib/root.mjs";

const MANUAL = path.join(ROOT, "dist/manual");

const markdown = new Marked(gfmHeadingId(), {
  renderer: {
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      // The README and the sources aren't part of the extension.
      if (href.startsWith("../")) {
        return text;
      }
      return `<a href="${href.replace(/^([\w-]+)\.md/, "$1.html")}">${text}</a>`;
    },
  },
});

/** @param {string} source */
function toPage(source) {
  const body = markdown
    .parse(source, { async: false })
    .replace(/(src|srcset)="\.\.\//g, '$1="/')
    // A table or a block of code may scroll sideways, which needs the keyboard's focus.
    .replace(/<(table|pre)>/g, '<$1 tabindex="0">');
  const [, title] = /^# (.+)$/m.exec(source) ?? [];
  return `<!doctype html>
<html lang="en" class="gw">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Gangway manual</title>
<link rel="icon" href="/icons/32.png">
<link rel="stylesheet" href="/lib/ui/dom.css">
<link rel="stylesheet" href="/lib/ui/page.css">
<link rel="stylesheet" href="/options/manual.css">
</head>
<body>
<nav><img src="/icons/128.png" width="32" height="32" alt=""><a href="getting-started.html">Gangway manual</a></nav>
<main>
${body}</main>
</body>
</html>
`;
}

rmSync(MANUAL, { recursive: true, force: true });
mkdirSync(MANUAL, { recursive: true });
for (const file of filesBelow("docs").filter((name) => name.endsWith(".md"))) {
  writeFileSync(path.join(MANUAL, `${path.basename(file, ".md")}.html`), toPage(readText(file)));
}
