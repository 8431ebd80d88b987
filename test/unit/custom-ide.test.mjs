import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED, settingsWith } from "../support/library.mjs";

const { FolderPattern, CustomIde, Links, RepoUrl } = Gangway;
const FILE = RepoUrl.parse("https://gitlab.com/g/s/r/-/blob/a%2Fb/d/x%26y.ts#L4");

const build = (base, place = FILE, facts = {}) =>
  Links.build(
    { id: "x", name: "X", category: "custom", templates: { base } },
    place,
    settingsWith(),
    facts,
  );

test("values are encoded for their position", () => {
  assert.deepEqual(
    build("https://{host}/{owner}/{repo}/{ref}/{path}?b={branch}&p={path}#{path}:{line}"),
    {
      url: "https://gitlab.com/g/s/r/a/b/d/x%26y.ts?b=a%2Fb&p=d%2Fx%26y.ts#d/x%26y.ts:4",
      label: "Line 4",
      isPrivate: true,
    },
  );
  assert.equal(
    build("my://{repo_git_url}?raw={repo_url}&enc={repo_url_encoded}&git={repo_git_url}").url,
    "my://https://gitlab.com/g/s/r.git?raw=https://gitlab.com/g/s/r&enc=https%3A%2F%2Fgitlab.com%2Fg%2Fs%2Fr&git=https%3A%2F%2Fgitlab.com%2Fg%2Fs%2Fr.git",
  );
});

test("what a place lacks is left out, or else the IDE isn't offered", () => {
  const home = RepoUrl.parse("o/r");
  assert.deepEqual(build("my://x/{ref}/{path}#L{line}", home), {
    url: "my://x/HEAD/",
    label: "Repository",
    isPrivate: true,
  });
  assert.equal(
    build("my://x/{branch}?pr={pr}", home, { defaultBranch: "trunk" }).url,
    "my://x/trunk?pr=",
  );
  assert.equal(build("my://x/pull/{pr}", home), null);
  assert.equal(build("my://x/{repo}").label, "Repository only");
  assert.equal(
    build("my://x/pull/{pr}", RepoUrl.parse("github.com/o/r/pull/3")).label,
    "Pull request #3",
  );
});

test("no ref or path can change the shape of the link", () => {
  const text = fc.string({ unit: "grapheme", minLength: 1 }).filter((value) => !/[/.]/.test(value));
  fc.assert(
    fc.property(text, text, (ref, path) => {
      const url = new URL(
        build("https://ide.example/{path}?ref={ref}#x={path}", { ...FILE, ref, path }).url,
      );
      assert.equal(decodeURIComponent(url.pathname), `/${path}`);
      assert.deepEqual([...url.searchParams], [["ref", ref]]);
      assert.deepEqual([...new URLSearchParams(url.hash.slice(1))], [["x", path]]);
    }),
    SEEDED,
  );
});

const REFUSED = [
  ["javascript:alert(1)", /^javascript: links are refused/],
  [" \u0001JaVa\tScRiPt:alert(1)", /^javascript:/],
  ["java\u200bscript:x", /^javascript:/],
  ["%6Aavascript:x", /^javascript:/],
  ["&#106;ava&#x73;cript&colon;x", /^javascript:/],
  ["ｊａｖａｓｃｒｉｐｔ：x", /^javascript:/],
  ["java{path}script:x", /^javascript:/],
  ["DATA:text/html,x", /^data:/],
  ["vbscript:x", /^vbscript:/],
  ["file:///{path}", /^file:/],
  ["view-source:file:///x", /^view-source:/],
  ["{owner}:{repo}", /Begin with a scheme/],
  ["ide.example/{repo}", /Begin with a scheme/],
  ["https://x/{Repo}/{constructor}", /Unknown placeholder: \{Repo\}, \{constructor\}/],
  ["https://x/{repo", /not part of a placeholder/],
  ["https://", /valid address/],
  [`https://x/${"a".repeat(2000)}`, /2000 characters/],
];

for (const [template, reason] of REFUSED) {
  test(`refuses ${JSON.stringify(template.slice(0, 40))}`, () =>
    assert.match(CustomIde.templateProblem(template), reason));
}

test("accepts every documented placeholder, and application schemes", () => {
  const all =
    "{owner}{repo}{branch}{ref}{path}{line}{pr}{commit}{repo_url}{repo_url_encoded}{repo_git_url}{host}";
  for (const template of [
    `https://x/${all}`,
    "idea://open?file={path}",
    "{repo_url}/blame/{ref}/{path}",
  ]) {
    assert.equal(CustomIde.templateProblem(template), null);
  }
});

test("a stored template that would run code gives no link", () => {
  assert.equal(build("javascript:alert({line})"), null);
});

test("a folder pattern must be a whole path", () => {
  for (const good of [
    "",
    "/src/{owner}/{repo}",
    "C:\\src\\{repo}",
    '"c:/a b"',
    "\\\\server\\share",
  ]) {
    assert.equal(FolderPattern.problem(good), null, good);
  }
  assert.match(FolderPattern.problem("~/src"), /don't expand ~/);
  assert.match(FolderPattern.problem("src/{repo}"), /whole path/);
  assert.match(FolderPattern.problem("/src/{name}"), /\{name\}/);
});
