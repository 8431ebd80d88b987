// @ts-check
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = path.resolve(fileURLToPath(import.meta.url), "../../..");

/**
 * The text always has LF line endings, even if an editor on Windows saved it with CRLF.
 * @param {string} file
 */
export function readText(file) {
  return readFileSync(path.join(ROOT, file), "utf8").replaceAll("\r\n", "\n");
}

/**
 * Every file below a folder, sorted. Paths are relative to the root and use forward slashes.
 * @param {string} folder
 */
export function filesBelow(folder) {
  return readdirSync(path.join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(ROOT, path.join(entry.parentPath, entry.name)))
    .map((file) => file.replaceAll(path.sep, "/"))
    .sort();
}
