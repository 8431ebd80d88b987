import assert from "node:assert/strict";
import { test } from "node:test";
import { Gangway, settingsWith } from "../support/library.mjs";

const { Catalog, Links, IdeOptions, RepoUrl } = Gangway;
const SHA = "3f786850e387550fdab836ed7e6dc881de23001b";
const GITHUB = { provider: "github", host: "github.com", owner: "o", repo: "r" };
const GITLAB = { provider: "gitlab", host: "gitlab.com", owner: "g/s", repo: "r" };
const FILE = { kind: "blob", ref: "a/b=1", path: "d/n x.ipynb" };
const SPOTS = {
  repo: { kind: "repo" },
  ref: { kind: "tree", ref: "a/b=1" },
  folder: { kind: "tree", ref: "a/b=1", path: "d/e" },
  file: FILE,
  line: { ...FILE, line: 4 },
  range: { ...FILE, line: 4, lineEnd: 9 },
  pr: { kind: "pr", pr: 7 },
  commit: { kind: "commit", commit: SHA },
};
/** A kind that a row leaves out must give the link of this one. */
const WIDER = {
  ref: "repo",
  folder: "ref",
  file: "ref",
  line: "file",
  range: "line",
  pr: "repo",
  commit: "repo",
};

const REF = "a/b%3D1";
const PATH = "d/n%20x.ipynb";
const REF_PARAMETER = "a%2Fb%3D1";
const PATH_PARAMETER = "d%2Fn%20x.ipynb";

const mirror = (repo, routes = repo) => ({
  repo,
  ref: `${routes}/tree/${REF}`,
  folder: `${routes}/tree/${REF}/d/e`,
  file: `${routes}/blob/${REF}/${PATH}`,
  line: `${routes}/blob/${REF}/${PATH}#L4`,
  range: `${routes}/blob/${REF}/${PATH}#L4-L9`,
  commit: `${routes}/commit/${SHA}`,
});
const gitHubMirror = (repo) => ({ ...mirror(repo), pr: `${repo}/pull/7` });
/** In these tables `…` stands for the row's `repo` link. */
const TREE = { ref: `…/tree/${REF}`, folder: `…/tree/${REF}/d/e`, commit: `…/tree/${SHA}` };

const LENS = "vscode://eamodio.gitlens/link/r/-";

function onAnyHost(home, routes, pull) {
  const clone = encodeURIComponent(`https://${home}.git`);
  const lensFile = `${LENS}/f/${PATH}?url=${clone}&ref=${REF_PARAMETER}`;
  const vsCode = (scheme) => ({
    repo: `${scheme}://vscode.git/clone?url=${clone}`,
    ref: `…&ref=${REF_PARAMETER}`,
  });
  const { line, range, ...ona } = mirror(`https://app.ona.com/#https://${home}`, `…${routes}`);
  return {
    ona: { ...ona, pr: `…${routes}/${pull}/7` },
    vscode: vsCode("vscode"),
    "vscode-insiders": vsCode("vscode-insiders"),
    vscodium: vsCode("vscodium"),
    cursor: vsCode("cursor"),
    windsurf: vsCode("windsurf"),
    "devin-desktop": vsCode("devin"),
    trae: vsCode("trae"),
    kiro: vsCode("kiro"),
    antigravity: vsCode("antigravity-ide"),
    positron: vsCode("positron"),
    "android-studio": {
      repo: `jetbrains://studio/checkout/git?checkout.repo=${clone}&idea.required.plugins.id=Git4Idea`,
    },
    "visual-studio": { repo: `git-client://clone?repo=${encodeURIComponent(`https://${home}`)}` },
    gitlens: {
      repo: `${LENS}?url=${clone}`,
      ref: `${LENS}/b/${REF}?url=${clone}&action=switch`,
      file: lensFile,
      line: `${lensFile}&lines=4`,
      range: `${lensFile}&lines=4-9`,
      commit: `${LENS}/c/${SHA}?url=${clone}`,
    },
    xcode: { repo: `xcode://clone?repo=${clone}` },
    tower: { repo: `gittower://openRepo/https://${home}.git` },
    sourcetree: { repo: `sourcetree://cloneRepo?cloneUrl=${clone}` },
    codex: { repo: `codex://new?originUrl=${clone}` },
    zed: { repo: `zed://git/clone?repo=${clone}` },
    jetbrains: {
      repo: `jetbrains://idea/checkout/git?checkout.repo=${clone}&idea.required.plugins.id=Git4Idea`,
    },
    "github-desktop": {
      repo: `x-github-client://openRepo/https://${home}`,
      ref: `…?branch=${REF_PARAMETER}`,
      file: `…?branch=${REF_PARAMETER}&filepath=${PATH_PARAMETER}`,
    },
    "dev-containers": {
      repo: `vscode://ms-vscode-remote.remote-containers/cloneInVolume?url=https://${home}.git`,
    },
    devpod: { repo: `devpod://open?source=${clone}`, commit: `…%40sha256%3A${SHA}` },
    sourcegraph: {
      repo: `https://sourcegraph.com/${home}`,
      ref: `…@${REF}`,
      folder: `…@${REF}/-/tree/d/e`,
      file: `…@${REF}/-/blob/${PATH}`,
      line: `…@${REF}/-/blob/${PATH}?L4`,
      range: `…@${REF}/-/blob/${PATH}?L4-9`,
      commit: `…/-/commit/${SHA}`,
    },
  };
}

const binder = (source) => ({
  repo: `https://mybinder.org/v2/${source}/HEAD`,
  ref: `https://mybinder.org/v2/${source}/${REF}`,
  folder: `https://mybinder.org/v2/${source}/${REF}?urlpath=%2Fdoc%2Ftree%2Fd%2Fe`,
  file: `https://mybinder.org/v2/${source}/${REF}?urlpath=%2Fdoc%2Ftree%2F${PATH_PARAMETER}`,
  commit: `https://mybinder.org/v2/${source}/${SHA}`,
});

const anyOnGitHub = onAnyHost("github.com/o/r", "", "pull");
const IN_VOLUME =
  "vscode://ms-vscode-remote.remote-containers/cloneInVolume?url=https://github.com/o/r";
const CHECK_OUT =
  "github.vscode-pull-request-github/checkout-pull-request?uri=https%3A%2F%2Fgithub.com%2Fo%2Fr%2Fpull%2F7";
const launching = (link) =>
  `https://github.com/copilot/app/launch?open=${encodeURIComponent(link)}`;
const CDN = "https://cdn.jsdelivr.net/gh/o/r";

const ON_GITHUB = {
  ...anyOnGitHub,
  vscode: { ...anyOnGitHub.vscode, pr: `vscode://${CHECK_OUT}` },
  "vscode-insiders": { ...anyOnGitHub["vscode-insiders"], pr: `vscode-insiders://${CHECK_OUT}` },
  "claude-code": { repo: "claude-cli://open?repo=o%2Fr" },
  "claude-code-web": { repo: "https://claude.ai/code?repositories=o%2Fr" },
  "copilot-app": {
    repo: launching("ghapp://github.com/o/r"),
    ref: launching(`ghapp://session/new?repo=o%2Fr&branch=${REF_PARAMETER}`),
    pr: launching("ghapp://session/new?repo=o%2Fr&pr=7"),
  },
  "github-dev": gitHubMirror("https://github.dev/o/r"),
  "vscode-dev": gitHubMirror("https://vscode.dev/github/o/r"),
  github1s: gitHubMirror("https://github1s.com/o/r"),
  codespaces: { repo: "https://codespaces.new/o/r", ref: `…/tree/${REF}`, pr: "…/pull/7" },
  stackblitz: {
    ...TREE,
    repo: "https://stackblitz.com/github/o/r",
    file: `…/tree/${REF}?file=${PATH_PARAMETER}`,
  },
  codeflow: {
    repo: "https://pr.new/github.com/o/r",
    ref: `…/tree/${REF}`,
    file: `…/edit/${REF}/${PATH}`,
    pr: "…/pull/7",
  },
  codesandbox: {
    ...TREE,
    repo: "https://codesandbox.io/p/sandbox/github/o/r",
    file: `…/tree/${REF}?file=%2F${PATH_PARAMETER}`,
  },
  replit: { repo: "https://replit.com/github.com/o/r" },
  "cloud-shell": {
    repo: "https://shell.cloud.google.com/cloudshell/editor?cloudshell_git_repo=https%3A%2F%2Fgithub.com%2Fo%2Fr.git",
    ref: `…&cloudshell_git_branch=${REF_PARAMETER}`,
    folder: `…&cloudshell_git_branch=${REF_PARAMETER}&cloudshell_workspace=d%2Fe`,
    file: `…&cloudshell_git_branch=${REF_PARAMETER}&cloudshell_open_in_editor=${PATH_PARAMETER}`,
  },
  "github-desktop": { ...anyOnGitHub["github-desktop"], pr: "…?pr=7" },
  "dev-containers": {
    repo: `${IN_VOLUME}.git`,
    ref: `${IN_VOLUME}/tree/${REF}`,
    pr: `${IN_VOLUME}/pull/7`,
    commit: `${IN_VOLUME}/commit/${SHA}`,
  },
  devpod: { ...anyOnGitHub.devpod, pr: "…%40pull%2F7%2Fhead" },
  deepwiki: { repo: "https://deepwiki.com/o/r" },
  bolt: { repo: "https://bolt.new/github.com/o/r" },
  "code-wiki": { repo: "https://codewiki.google/github.com/o/r" },
  gitingest: { ...TREE, repo: "https://gitingest.com/o/r", file: `…/blob/${REF}/${PATH}` },
  jsdelivr: {
    repo: `${CDN}/`,
    ref: `${CDN}@${REF}/`,
    folder: `${CDN}@${REF}/d/e/`,
    file: `${CDN}@${REF}/${PATH}`,
    commit: `${CDN}@${SHA}/`,
  },
  "active-forks": { repo: "https://techgaun.github.io/active-forks/index.html#o/r" },
  "useful-forks": { repo: "https://useful-forks.github.io/?repo=o/r" },
  colab: {
    repo: "https://colab.research.google.com/github/o/r/",
    ref: `…blob/${REF}`,
    file: `…blob/${REF}/${PATH}`,
    commit: `…blob/${SHA}`,
  },
  binder: binder("gh/o/r"),
  nbviewer: {
    repo: "https://nbviewer.org/github/o/r/",
    ref: `…tree/${REF_PARAMETER}/`,
    folder: `…tree/${REF_PARAMETER}/d/e/`,
    file: `…blob/${REF_PARAMETER}/${PATH}`,
    commit: `…tree/${SHA}/`,
  },
};

const ON_GITLAB = {
  ...onAnyHost("gitlab.com/g/s/r", "/-", "merge_requests"),
  gitlab1s: mirror("https://gitlab1s.com/g/s/r", "…/-"),
  "gitlab-web-ide": {
    repo: "https://gitlab.com/-/ide/project/g/s/r",
    ref: `…/edit/${REF}/-/`,
    folder: `…/tree/${REF}/-/d/e`,
    file: `…/edit/${REF}/-/${PATH}`,
    line: `…/edit/${REF}/-/${PATH}#L4`,
    range: `…/edit/${REF}/-/${PATH}#L4-9`,
    pr: "…/merge_requests/7",
    commit: `…/edit/${SHA}/-/`,
  },
  binder: binder("gl/g%2Fs%2Fr"),
  nbviewer: { file: `https://nbviewer.org/urls/gitlab.com/g/s/r/-/raw/${REF}/${PATH}` },
};

function expected(row, kind) {
  return kind && (row[kind]?.replace("…", row.repo) ?? expected(row, WIDER[kind]));
}

for (const target of Catalog.TARGETS) {
  test(`${target.name} has the expected link for every kind of place`, () => {
    for (const [repository, table] of [
      [GITHUB, ON_GITHUB],
      [GITLAB, ON_GITLAB],
    ]) {
      for (const [kind, spot] of Object.entries(SPOTS)) {
        const link = Links.build(target, { ...repository, ...spot }, settingsWith());
        assert.equal(
          link?.url,
          expected(table[target.id] ?? {}, kind),
          `${repository.host} ${kind}`,
        );
      }
    }
  });
}

const targetOf = (id) => Catalog.TARGETS.find((target) => target.id === id);
const OWN = [
  { provider: "github", host: "code.corp.example" },
  { provider: "gitlab", host: "gitlab.corp.example" },
];
const linkOf = (id, address, settings) =>
  Links.build(targetOf(id), RepoUrl.parse(address, OWN), settingsWith(settings));

const SPECIAL = [
  [
    "devpod",
    "https://github.com/o/r/tree/main/src",
    "devpod://open?source=https%3A%2F%2Fgithub.com%2Fo%2Fr.git%40main%40subpath%3Asrc",
    "Clone or open folder",
  ],
  [
    "codespaces",
    `https://github.com/o/r/blob/${SHA}/a.ts`,
    "https://codespaces.new/o/r",
    "Repository only",
  ],
  [
    "github-dev",
    `https://github.com/o/r/blob/${SHA}/a.ts#L2`,
    `https://github.dev/o/r/blob/${SHA}/a.ts#L2`,
    "Line 2",
  ],
  [
    "vscode",
    "https://github.com/o/r/blob/HEAD/a.ts",
    "vscode://vscode.git/clone?url=https%3A%2F%2Fgithub.com%2Fo%2Fr.git",
    "Clone",
  ],
  [
    "gitingest",
    "https://github.com/o/r/commit/3f78685",
    "https://gitingest.com/o/r",
    "Repository only",
  ],
  [
    "gitingest",
    "https://gitlab.com/g/r/-/tree/main/src",
    "https://gitingest.com/gitlab.com/g/r",
    "Repository only",
  ],
  [
    "gitlab1s",
    "https://gitlab.com/g/r/-/merge_requests/7",
    "https://gitlab1s.com/g/r/-/merge_requests/7",
    "Merge request !7",
  ],
  [
    "gitlab-web-ide",
    "https://gitlab.corp.example/g/r",
    "https://gitlab.corp.example/-/ide/project/g/r",
    "Repository",
  ],
  [
    "binder",
    "https://code.corp.example/o/r",
    "https://mybinder.org/v2/git/https%3A%2F%2Fcode.corp.example%2Fo%2Fr.git/HEAD",
    "Repository",
  ],
  ["colab", "https://github.com/o/r/blob/main/a.py"],
  ["nbviewer", "https://github.com/o/r/blob/main/a.py"],
  ["github-dev", "https://code.corp.example/o/r"],
  ["gitingest", "https://code.corp.example/o/r"],
];

for (const [id, address, url, label] of SPECIAL) {
  test(`${id} for ${address}: ${label ?? "not offered"}`, () => {
    const link = linkOf(id, address);
    assert.deepEqual([link?.url, link?.label], [url, label]);
  });
}

test("a folder pattern opens the file at its line instead of cloning", () => {
  const address = "https://github.com/O/r/blob/main/src/a%20b%23.ts#L42-L50";
  const urlWith = (id, checkoutPattern, more) =>
    linkOf(id, address, { checkoutPattern, ...more }).url;
  assert.equal(
    urlWith("cursor", "/home/me/src/{owner}/{repo}/"),
    "cursor://file/home/me/src/O/r/src/a%20b%23.ts:42:1",
  );
  assert.equal(
    urlWith("vscode", ' "D:\\My Code\\{repo}" '),
    "vscode://file/D:/My%20Code/r/src/a%20b%23.ts:42:1",
  );
  assert.equal(
    urlWith("vscode", "\\\\wsl$\\src\\{repo}"),
    "vscode://vscode-remote/wsl+src/r/src/a%20b%23.ts:42:1",
  );
  assert.equal(urlWith("zed", "/{host}/{repo}"), "zed://file/github.com/r/src/a%20b%23.ts:42");
  const checkouts = { "github.com/o/r": { folder: "/work/app" } };
  assert.equal(
    urlWith("jetbrains", "/src/{repo}", { checkouts, jetBrainsProduct: "goland" }),
    "jetbrains://goland/navigate/reference?project=app&origin=https%3A%2F%2Fgithub.com%2FO%2Fr.git&path=src%2Fa%20b%23.ts%3A41%3A0",
  );
  assert.match(
    urlWith("vscode", "/src/{repo}", { checkouts: { "github.com/o/r": { folder: "" } } }),
    /clone/,
  );
});

test("only links that depend on the split need the true ref", () => {
  const place = RepoUrl.parse("https://github.com/o/r/blob/release/19.x/a.ts");
  const needs = (id, at = place) => Links.needsTrueRef(targetOf(id), at, settingsWith());
  assert.deepEqual(
    ["github-dev", "ona", "deepwiki", "vscode", "sourcegraph"].map((id) => needs(id)),
    [false, false, false, true, true],
  );
  assert.equal(needs("vscode", RepoUrl.parse("https://github.com/o/r/blob/main/a.ts")), false);
});

test("about a dozen targets are on by default, and a retired one can't be switched on", () => {
  const ids = (settings) => IdeOptions.enabledTargets(settingsWith(settings)).map(({ id }) => id);
  assert.equal(ids().length, 14);
  assert.deepEqual(ids({ ideSwitches: { glitch: true, "project-idx": true } }), ids());
});
