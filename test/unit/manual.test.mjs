import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { filesBelow, ROOT, readText } from "../../scripts/lib/root.mjs";

const SOURCES = ["README.md", "CONTRIBUTING.md", ...filesBelow("docs")];

/** Gives the reason why a link from `file` leads nowhere, if it does. */
function problemWith(file, link) {
  const [target, heading] = link.split("#");
  const linked = target ? path.posix.join(path.posix.dirname(file), target) : file;
  if (!existsSync(path.join(ROOT, linked))) {
    return `${file}: there is no ${linked}`;
  }
  const page = linked.replace(/^docs\/(.+)\.md$/, "dist/manual/$1.html");
  const lacksHeading = heading && page !== linked && !readText(page).includes(`id="${heading}"`);
  return lacksHeading ? `${file}: ${linked} has no heading #${heading}` : undefined;
}

test("every link and picture in the docs leads to a file and a heading that exist", () => {
  const links = SOURCES.flatMap((file) =>
    [...readText(file).matchAll(/\]\(([^):]+)\)|\bsrc(?:set)?="([^"]+)"/g)].map((match) => [
      file,
      match[1] ?? match[2],
    ]),
  );
  assert.ok(links.length > 100);
  assert.deepEqual(
    links.flatMap(([file, link]) => problemWith(file, link) ?? []),
    [],
  );
});

test("the built manual links only to files of the extension, and Getting started leads to every page", () => {
  const pages = filesBelow("dist/manual");
  for (const page of pages) {
    for (const [, link] of readText(page).matchAll(/<[^>]* (?:href|src|srcset)="([^"#:]+)[#"]/g)) {
      const file = link.startsWith("/") ? link : `dist/manual/${link}`;
      assert.ok(existsSync(path.join(ROOT, file)), `${page} links to ${link}`);
    }
  }
  const start = readText("dist/manual/getting-started.html");
  assert.deepEqual(
    pages.filter((page) => !start.includes(`href="${path.basename(page)}`)),
    [],
  );
});
