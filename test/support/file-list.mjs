// Reads sizes from a page, and works out from Git what they should be.
import { encodePath } from "../stand-in/pages/markup.mjs";
import { untilEqual } from "./until.mjs";

export const bar = (page) => page.getByRole("group", { name: "Sizes and downloads" });
export const rowLink = (page, name) =>
  page.locator("tbody").getByText(name, { exact: true }).filter({ visible: true });
export const sizeOf = (page, name) =>
  page
    .locator("tr", { has: page.getByLabel(`Select ${name}`, { exact: true }) })
    .locator("[data-bytes]");

export function folderUrl(repository, ref, path = "") {
  const routes = repository.host.startsWith("gitlab.") ? `${repository.url}/-` : repository.url;
  return `${routes}/tree/${encodePath(path ? `${ref}/${path}` : ref)}`;
}

/** The bytes under each entry of a folder, by `git ls-tree -r -l`. */
export function gitSizes(repository, ref, path = "") {
  const sizes = {};
  for (const entry of repository.tree(`${ref}:${path}`, { recursive: true })) {
    const [name] = entry.path.split("/");
    sizes[name] = (sizes[name] ?? 0) + (entry.size ?? 0);
  }
  return sizes;
}

/** Each row's bytes by its first name: a number, `"≥ N"`, or how many sizes it wrongly has. */
export async function shownSizes(page) {
  const rows = await page
    .locator("tr.react-directory-row, tr.tree-item:has(> th > a)")
    .evaluateAll(readRows);
  return Object.fromEntries(rows);
}

function readRows(rows) {
  return rows.map((row) => {
    const [name] = row
      .querySelector("a")
      .textContent.trim()
      .split(/\/| @ /);
    const sizes = row.querySelectorAll('[data-gangway="size"][data-bytes]');
    if (sizes.length !== 1 || !sizes[0].checkVisibility()) {
      return [name, `${sizes.length} sizes`];
    }
    const { bytes } = sizes[0].dataset;
    return [name, sizes[0].textContent.startsWith("≥") ? `≥ ${bytes}` : Number(bytes)];
  });
}

export function assertSizesAsInGit(page, repository, ref, path) {
  return untilEqual(() => shownSizes(page), gitSizes(repository, ref, path));
}

/** Files `folder/0.txt` and so on, each of another size. */
export function numberedFiles(folder, count) {
  const files = Array.from({ length: count }, (_, n) => [`${folder}/${n}.txt`, "x".repeat(n + 1)]);
  return Object.fromEntries(files);
}
