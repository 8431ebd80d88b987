// What the best peer does, as a web page: look the repository up, list its tree, fetch each file
// from the raw host 20 at a time, and zip at the end.
import { readFileSync } from "node:fs";
import { html, Reply } from "../stand-in/replies.mjs";

const FFLATE = readFileSync(new URL("../../node_modules/fflate/umd/index.js", import.meta.url));
const HOME = "https://api.github.com/baseline";

async function downloadFolder() {
  const { project, folder } = Object.fromEntries(new URLSearchParams(location.search));
  const get = (url) => fetch(url, { cache: "no-store" });
  const api = `https://api.github.com/repos/${project}`;
  const { default_branch: ref } = await (await get(api)).json();
  const { tree } = await (await get(`${api}/git/trees/${ref}?recursive=1`)).json();
  const queue = tree
    .filter(({ type, path }) => type === "blob" && path.startsWith(`${folder}/`))
    .values();
  const files = {};
  const lane = async () => {
    for (const { path } of queue) {
      const response = await get(`https://raw.githubusercontent.com/${project}/${ref}/${path}`);
      files[path] = new Uint8Array(await response.arrayBuffer());
    }
  };
  await Promise.all(Array.from({ length: 20 }, lane));
  const href = URL.createObjectURL(new Blob([fflate.zipSync(files)]));
  Object.assign(document.createElement("a"), { href, download: "baseline.zip" }).click();
}

/** Gives the page's address. It is served from the API's origin, which spares it preflights. */
export function serveBaseline(standIn, repository, folder) {
  const page = html(
    `<!doctype html><link rel="icon" href="data:,"><script src="${HOME}.js"></script>`,
  );
  const script = new Reply(200, `${FFLATE}\n;(${downloadFolder})()`, {
    "content-type": "text/javascript",
  });
  standIn.fail(({ url }) => url.href.startsWith(`${HOME}?`), { reply: page });
  standIn.fail(({ url }) => url.href === `${HOME}.js`, { reply: script });
  return `${HOME}?${new URLSearchParams({ project: repository.fullName, folder })}`;
}
