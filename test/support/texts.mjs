// Inputs for the tests of As text, and readers for what it writes.
import { readFileSync } from "node:fs";
import { noise } from "./downloads.mjs";

const UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
export const ALPHABETS = {
  letters: UPPER + UPPER.toLowerCase(),
  alphanumeric: `${UPPER}${UPPER.toLowerCase()}0123456789`,
  capitals: `${UPPER}234567`,
  hex: "0123456789abcdef",
};

/** Fake secrets are built at run time, so that no scanner finds one in this repository. */
export function randomText(length, alphabet = ALPHABETS.alphanumeric, seed = length) {
  return [...noise(length, seed)].map((byte) => alphabet[byte % alphabet.length]).join("");
}

export const fakeGitHubToken = (seed) => `ghp_${randomText(36, undefined, seed)}`;

export function pem(label, bytes = 600) {
  const body = noise(bytes, label)
    .toString("base64")
    .replace(/.{64}(?=.)/g, "$&\n");
  return `-----BEGIN ${label}-----\n${body}\n-----END ${label}-----\n`;
}

export function notebook(cells) {
  return JSON.stringify({ nbformat: 4, metadata: { kernelspec: { language: "python" } }, cells });
}

export const codeCell = (source, ...outputs) => ({ cell_type: "code", source, outputs });

export function pictureOutput(bytes) {
  const data = { "image/png": noise(bytes).toString("base64"), "text/plain": ["<Figure>"] };
  return { output_type: "display_data", data };
}

/** The content of each file of a text, by its path. */
export function contentsOf(text, heading = "Files") {
  const body = text.slice(text.indexOf(`\n## ${heading}\n`));
  const sections = body.matchAll(/^### `(.+?)`.*\n\n(`{3,})\w*\n([\s\S]*?)^\2$/gm);
  return Object.fromEntries([...sections].map(([, path, , content]) => [path, content]));
}

/** What a text says it left out, by path. */
export const reasonsIn = (text) =>
  Object.fromEntries([...text.matchAll(/^- `(.+)`.*?: (.+)$/gm)].map((line) => line.slice(1)));

export async function savedAgain(page, name = "Save as text") {
  const button = page.getByRole("button", { name, exact: true });
  const [saved] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await saved.path(), "utf8");
}

/** Waits until the page has counted the text's tokens. */
export async function shownTokens(page) {
  const figure = page.locator('dt:text-is("Tokens") + dd').filter({ hasText: /\d/ });
  return Number((await figure.textContent()).replaceAll(",", ""));
}
