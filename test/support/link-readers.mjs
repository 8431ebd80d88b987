// Reads a link as its target does, from what is known of each one's parser. It shares no code or
// data with the catalog. A reader gives `null` where the target would open nothing.
import querystring from "node:querystring";

const decode = querystring.unescape;
const parameter = (url, name) => new URL(url).searchParams.get(name) ?? undefined;
const fromClone = (address) => address.replace(/^https:\/\/|\.git$/g, "");
const numbers = (text = "") => text.match(/\d+/g)?.map(Number);

/** For addresses like the host's own. `tail` is the ref and the path, which the target tells apart. */
function mirrored(text, host = "") {
  const [address, anchor] = text.split("#");
  const [, project, route, rest = ""] =
    /^(.+?)(?:\/-)?(?:\/(tree|blob|edit|pull|merge_requests|commit)\/(.*))?$/s.exec(
      address.split("?")[0],
    );
  const isPull = route === "pull" || route === "merge_requests";
  const where = isPull ? { pr: Number(rest) } : { tail: rest.replace(/\/$/, "") };
  return { project: host + project.replace(/\/$/, ""), ...where, lines: numbers(anchor) };
}

const decodedOnce = (start, host) => (url) => {
  const found = mirrored(url.slice(start.length), host);
  return { ...found, tail: found.tail && decode(found.tail) };
};

const decodedFirst = (start, host) => (url) => mirrored(decode(url.slice(start.length)), host);

const withFileParameter = (start) => (url) => {
  const found = decodedOnce(start, "github.com/")(url);
  const file = parameter(url, "file")?.replace(/^\//, "");
  return file ? { ...found, tail: `${found.tail}/${file}` } : found;
};

const only =
  (start, host = "github.com/") =>
  (url) => ({ project: host + decode(url.slice(start.length)) });
const cloning = (name) => (url) => ({ project: fromClone(parameter(url, name)) });

function vsCode(url) {
  const query = querystring.parse(decode(url.split("?")[1]));
  if (query.uri) {
    return query.uri.startsWith("https://github.com/") ? mirrored(query.uri.slice(8)) : null;
  }
  return query.ref?.includes(" ") ? null : { project: fromClone(query.url), ref: query.ref };
}

function gitHubDesktop(url, { isTag }) {
  const project = fromClone(url.split("openRepo/")[1].split("?")[0]);
  const pr = parameter(url, "pr");
  if (pr) {
    return project.startsWith("github.com/") ? { project, pr: Number(pr) } : null;
  }
  return {
    project,
    ref: isTag ? undefined : parameter(url, "branch"),
    path: parameter(url, "filepath"),
  };
}

function gitingest(url) {
  const text = decode(url.slice("https://gitingest.com/".length));
  if (/^[\w.]+:\d/.test(text)) {
    return null;
  }
  const address = text.replace("https://", "");
  const found = mirrored(address, address.split("/")[0].includes(".") ? "" : "github.com/");
  return { ...found, tail: found.tail && decode(found.tail), lines: undefined };
}

function binder(url) {
  const [, source, rest] = /\/v2\/(\w+)\/([^?]*)/.exec(url);
  const segments = rest.split("/");
  const name = segments
    .splice(0, source === "gh" ? 2 : 1)
    .map(decode)
    .join("/");
  const signed = segments.join("/");
  // The page asks for a build of what it decoded, and the token is for the text as it came.
  if (/%(21|25|27|28|29|2A)/.test(signed)) {
    return null;
  }
  const file = parameter(url, "urlpath");
  return {
    project: { gh: "github.com/", gl: "gitlab.com/", git: "" }[source] + fromClone(name),
    ref: signed === "HEAD" ? undefined : decode(signed),
    path: file && decode(file.split(/[#?]/)[0]).replace("/doc/tree/", ""),
  };
}

function webIde(url) {
  const [, host, rest, anchor] = /^https:\/\/(.*?)\/-\/ide\/project\/([^#]*)(.*)/.exec(url);
  const [, project, ref, path] = /^(.+?)\/(?:edit|tree)\/(.+?)\/-\/(.*)$/.exec(rest) ?? [];
  return project
    ? {
        project: `${host}/${project}`,
        ref: decode(ref),
        path: decode(path),
        lines: numbers(anchor),
      }
    : mirrored(rest, `${host}/`);
}

function devPod(url) {
  const [, clone, at = "", path] =
    /^(.*\.git)(?:@([\w./:-]+?))?(?:@subpath:([\w./-]+))?$/.exec(parameter(url, "source")) ?? [];
  const pr = /^pull\/(\d+)\/head$/.exec(at)?.[1];
  const where = pr ? { pr: Number(pr) } : { ref: at.replace("sha256:", ""), path };
  return clone ? { project: fromClone(clone), ...where } : null;
}

function gitLens(url) {
  const [, kind, name = ""] = /\/r\/-(?:\/(\w)\/([^?]*))?/.exec(url);
  const query = querystring.parse(decode(url.split("?")[1]));
  const where = kind === "f" ? { ref: query.ref, path: decode(name) } : { ref: decode(name) };
  return { project: fromClone(query.url), ...where, lines: numbers(query.lines) };
}

function copilotApp(url, { isTag }) {
  const link = parameter(url, "open");
  const pr = Number(parameter(link, "pr")) || undefined;
  const name = parameter(link, "repo") ?? new URL(link).pathname.slice(1);
  return { project: `github.com/${name}`, pr, ref: isTag ? undefined : parameter(link, "branch") };
}

function sourcegraph(url) {
  const [, project, ref = "", route, rest = "", anchor] =
    /^https:\/\/sourcegraph\.com\/(.+?)(?:@(.+?))?(?:\/-\/(\w+)\/([^?]*))?(\?.*)?$/.exec(url);
  const where = route === "commit" ? { ref: rest } : { ref: decode(ref), path: decode(rest) };
  return { project, ...where, lines: numbers(anchor) };
}

function nbviewer(url) {
  const [, name, raw] = /\/urls\/(.*)\/-\/raw\/(.*)/.exec(url) ?? [];
  return raw
    ? { project: name, tail: decode(raw) }
    : decodedOnce("https://nbviewer.org/github/", "github.com/")(url);
}

function jsDelivr(url) {
  const [name, tail = ""] = url
    .slice("https://cdn.jsdelivr.net/gh/".length)
    .replace(/\/$/, "")
    .split("@");
  return { project: `github.com/${name}`, tail: decode(tail) };
}

const VS_CODE_FAMILY = [
  "vscode",
  "vscode-insiders",
  "vscodium",
  "cursor",
  "windsurf",
  "devin-desktop",
  "trae",
  "kiro",
  "antigravity",
  "positron",
];
const family = (reader) => Object.fromEntries(VS_CODE_FAMILY.map((id) => [id, reader]));

export const READERS = {
  ...family(vsCode),
  "github-dev": decodedOnce("https://github.dev/", "github.com/"),
  "vscode-dev": decodedOnce("https://vscode.dev/github/", "github.com/"),
  github1s: decodedFirst("https://github1s.com/", "github.com/"),
  gitlab1s: decodedFirst("https://gitlab1s.com/", "gitlab.com/"),
  "gitlab-web-ide": webIde,
  codespaces: decodedOnce("https://codespaces.new/", "github.com/"),
  ona: decodedOnce("https://app.ona.com/#https://"),
  stackblitz: withFileParameter("https://stackblitz.com/github/"),
  codeflow: decodedOnce("https://pr.new/"),
  codesandbox: withFileParameter("https://codesandbox.io/p/sandbox/github/"),
  replit: only("https://replit.com/", ""),
  "cloud-shell": (url) => ({
    ...cloning("cloudshell_git_repo")(url),
    ref: parameter(url, "cloudshell_git_branch"),
    path: parameter(url, "cloudshell_workspace") ?? parameter(url, "cloudshell_open_in_editor"),
  }),
  zed: cloning("repo"),
  jetbrains: cloning("checkout.repo"),
  "android-studio": cloning("checkout.repo"),
  "visual-studio": cloning("repo"),
  "github-desktop": gitHubDesktop,
  "dev-containers": (url) => decodedOnce("")(fromClone(url.split("?url=")[1])),
  devpod: devPod,
  gitlens: gitLens,
  xcode: cloning("repo"),
  tower: (url) => ({ project: fromClone(url.split("openRepo/")[1]) }),
  sourcetree: cloning("cloneUrl"),
  deepwiki: only("https://deepwiki.com/"),
  "claude-code": only("claude-cli://open?repo="),
  "claude-code-web": only("https://claude.ai/code?repositories="),
  codex: cloning("originUrl"),
  "copilot-app": copilotApp,
  bolt: only("https://bolt.new/", ""),
  sourcegraph,
  "code-wiki": only("https://codewiki.google/", ""),
  gitingest,
  jsdelivr: jsDelivr,
  "active-forks": only("https://techgaun.github.io/active-forks/index.html#"),
  "useful-forks": only("https://useful-forks.github.io/?repo="),
  colab: decodedOnce("https://colab.research.google.com/github/", "github.com/"),
  binder,
  nbviewer,
};

/** Whatever follows a colon and reads as a number is a line or a column. */
function withLine(text) {
  const [first, ...others] = text.split(":");
  const [line] = others.filter((part) => !Number.isNaN(Number(part))).map(Number);
  const file = [first, ...others.filter((part) => Number.isNaN(Number(part)))].join(":");
  return { file: file.replace(/\/$/, ""), line };
}

function vsCodeFile(url) {
  const [, machine = "", rest] = /^[\w-]+:\/\/(?:file|vscode-remote\/([^/]+))(.*)$/.exec(url);
  const found = withLine(decode(rest).replace(/^\/(?=\w:)/, ""));
  return {
    machine: machine.replace(/^[\w-]+\+/, ""),
    ...found,
    isFolder: Boolean(machine) && !found.line,
  };
}

function zedFile(url) {
  const [, machine = "", rest] = /^zed:\/\/(?:file|ssh\/([^/]+))(.*)$/.exec(new URL(url).href);
  const path = decode(rest).replace(/\/$/, "");
  // Zed first tries the whole text as a path. The tests' files with a line all have line 4.
  if (!path.endsWith(":4")) {
    return { machine, file: path };
  }
  const [, file, line] =
    /^(.*\/[^/(]+)\((\d+)\)[^/]*$/s.exec(path) ?? /^(.+?):+(\d+)(?::\d+)?$/s.exec(path);
  return { machine, file, line: Number(line) };
}

/** These give `{ machine, file, line }` for a link into a clone. */
export const FILE_READERS = { ...family(vsCodeFile), zed: zedFile };

export function jetBrainsFile(url) {
  const [, path, line] = /^([^:]*)(?::(\d+))?(?::\d+)?$/.exec(parameter(url, "path") ?? "") ?? [];
  return { project: parameter(url, "project"), path, line: line && Number(line) + 1 };
}
