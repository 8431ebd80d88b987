// Third-party test data lives in a folder beside the clone, and never in it.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "../../scripts/lib/root.mjs";
import { restyled } from "../stand-in/pages/saved-pages.mjs";
import { html } from "../stand-in/replies.mjs";

const FOLDER = path.join(ROOT, "../shared");

// Another folder may have the same name.
const isPresent = existsSync(path.join(FOLDER, "pages/index.json"));

/** Test options. Under CI nothing is skipped, so a missing folder fails. */
export const NEEDS_SHARED = {
  skip: !isPresent && !process.env.CI && "../shared, with third-party data, is absent",
};

export const readShared = (file) => readFileSync(path.join(FOLDER, file), "utf8");

export const CLASS_VARIANTS = {
  "as saved": (page) => page,
  "without generated classes": (page) =>
    page.replace(/ class="([^"]*)"/g, (_, names) => {
      const kept = names.split(/\s+/).filter((name) => !/__|^prc-/.test(name));
      return ` class="${kept.join(" ")}"`;
    }),
};

/** Makes the stand-in answer with a saved page at its own address, and gives that address. */
export function serveSavedPage(standIn, file, transform = CLASS_VARIANTS["as saved"]) {
  const { url } = JSON.parse(readShared("pages/index.json")).find((page) => page.file === file);
  const reply = html(transform(restyled(readShared(`pages/${file}`))));
  standIn.fail((request) => request.url.href === url, { reply });
  return url;
}
