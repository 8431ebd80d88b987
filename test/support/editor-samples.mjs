import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { openIdeMenu } from "./pulls.mjs";
import { writeFiles } from "./real-editors.mjs";

const TEXT = Array.from({ length: 60 }, (_, index) => `This is line ${index + 1}.\n`).join("");

/** Adds a repository with these files to the stand-in, and writes them to `codeFolder/widgets` too. */
export function addRepositoryWithCopy(world, paths) {
  const files = Object.fromEntries(paths.map((file) => [file, TEXT]));
  const repository = world.addRepository("acme/widgets", { branches: { main: files } });
  const codeFolder = mkdtempSync(path.join(tmpdir(), "code-"));
  writeFiles(path.join(codeFolder, "widgets"), files);
  return {
    codeFolder,
    pathOf: (file) => path.join(codeFolder, "widgets", file),
    urlOf: (file) =>
      `${repository.url}/blob/main/${file.split("/").map(encodeURIComponent).join("/")}`,
  };
}

/** Opens a page and its menu of IDEs, and gives the row of one IDE. */
export async function ideRowOn(extension, url, ideId) {
  const page = await openIdeMenu(extension, url);
  return page.locator(`[role=option][data-ide="${ideId}"]`);
}
