import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED, settingsWith } from "../support/library.mjs";

const { DebouncedSearch, Hosts, Identities, JumpQuery, RepositoryIndex } = Gangway;
const NOW = 1_800_000_000_000;
const DAY = 86_400_000;

const kindOf = (text) => JumpQuery.read(text, []).kind;
const named = (name, id = 0) => Identities.fromName(Hosts.GITHUB, name, id);
const used = (name, uses, daysAgo) => ({ ...named(name), uses, usedAt: NOW - daysAgo * DAY });
const fullName = ({ owner, repo }) => `${owner}/${repo}`;

function indexOf({ bookmarks = [], ...lists }) {
  const marked = bookmarks.map((one, position) => [position, { label: "", position, ...one }]);
  const snapshot = { visits: [], own: [], starred: [], linkHosts: [], ...lists };
  return new RepositoryIndex(
    snapshot,
    settingsWith({ bookmarks: Object.fromEntries(marked) }),
    NOW,
  );
}

const best = (index, words) => fullName(index.match(words, 5)[0]);

test("names and phrases may be searched for", () => {
  const texts = [
    ...[
      "plywr",
      "next.js",
      "socket.io",
      "twitter clone",
      "sk-learn",
      "k8s",
      "microsoft/",
      "c++",
      "日本語",
    ],
    ...["language:rust stars:>100", "is:issue author:@me", "is:pr repo:vercel/next.js router"],
    ...["is:issue async/await", "password manager", "stable-diffusion-webui-1111", "log4j2"],
  ];
  assert.deepEqual(
    texts.filter((text) => kindOf(text) !== "words"),
    [],
  );
});

test("addresses and secrets are never searched for", () => {
  const texts = [
    ...["https://git.corp.example/a/b", "git.corp.example/a", "git@corp:a", "localhost:3000/a"],
    ...["group/sub group/project", "C:\\src\\plans", "~/src/plans", "www.corp.example"],
    ...["git clone plans", "octocat:hunter2@host", "octocat@corp.example", "password=hunter2"],
    ...["ghp_abc", "ＧＨＰ_abc", "gh\u200bp_abc", "github_pat_1", "glpat-abc", "xoxb-1-2"],
    ...["0123456789abcdef".repeat(2), "Authorization: Basic abc", "Zx81kQp0Lm3nB7vC2aS9dF"],
    ...[`AKIA${"A".repeat(16)}`, "eyJhbGciOiJIUzI1NiJ9", "is:code https://corp.example/a"],
  ];
  assert.deepEqual(
    texts.filter((text) => kindOf(text) !== "sensitive"),
    [],
  );
});

test("no text with a token or a web address anywhere in it is searched for", () => {
  const secret = fc.constantFrom("ghp_a1b2", "glpat-a1b2", "https://corp.example/a", "me:pw@host");
  const isNotSearched = (before, middle, after) =>
    kindOf(`${before} ${middle} ${after}`) !== "words";
  fc.assert(fc.property(fc.string(), secret, fc.string(), isNotSearched), SEEDED);
});

test("the scope is read anywhere in the text, and long text is refused", () => {
  const expected = { kind: "words", scope: "pulls", words: "fix login" };
  for (const text of ["is:pr fix login", " fix\u00a0 IS:PR login", "fix login is:pull-request"]) {
    assert.deepEqual(JumpQuery.read(text, []), expected);
  }
  assert.equal(kindOf("is:issue "), "empty");
  assert.equal(kindOf("z".repeat(256)), "words");
  assert.equal(kindOf("z".repeat(257)), "too-long");
  assert.equal(kindOf("z".repeat(5_000_000)), "too-long");
});

test("the best match comes first", () => {
  const names = [
    ...["microsoft/playwright-python", "microsoft/playwright", "sampotts/plyr", "react/docs"],
    ...["facebook/react-native", "facebook/react", "preactjs/preact", "microsoft/vscode"],
  ];
  const index = indexOf({ starred: names.map((name) => named(name)) });
  const wanted = {
    plywr: "microsoft/playwright",
    PLAYWRIGHT: "microsoft/playwright",
    "play py": "microsoft/playwright-python",
    react: "facebook/react",
    "ms/vsc": "microsoft/vscode",
    "native face": "facebook/react-native",
  };
  for (const [words, name] of Object.entries(wanted)) {
    assert.equal(best(index, words), name, words);
  }
});

test("among equal matches, recent use ranks higher", () => {
  const bestOf = (lists) => best(indexOf({ own: [named("c/tool")], ...lists }), "tool");
  assert.equal(bestOf({ starred: [named("a/tool")] }), "c/tool");
  assert.equal(bestOf({ visits: [used("a/tool", 2, 0), used("b/tool", 5, 1)] }), "b/tool");
  assert.equal(bestOf({ visits: [used("a/tool", 2, 0), used("b/tool", 5, 60)] }), "a/tool");
  assert.equal(bestOf({ visits: [used("a/tool", 1, 0)], bookmarks: [named("b/tool")] }), "b/tool");
});

test("any letters of a name, in their order, find it", () => {
  const word = fc.stringMatching(/^[a-z][a-z\d-]{0,12}$/);
  const sample = fc.tuple(word, word).chain(([owner, repo]) => {
    const name = `${owner}/${repo}`;
    return fc.tuple(fc.constant(name), fc.subarray([...name], { minLength: 1 }));
  });
  const isFound = ([name, letters]) =>
    best(indexOf({ own: [named(name)] }), letters.join("")) === name;
  fc.assert(fc.property(sample, isFound), SEEDED);
});

test("a repository is listed once, under its newest name", () => {
  const { all } = indexOf({
    bookmarks: [named("ACME/new")],
    visits: [{ ...used("acme/new", 1, 0), id: 7 }],
    starred: [named("acme/old", 7)],
    own: [named("acme/old", 7), named("acme/other", 8)],
  });
  assert.deepEqual(all.map(fullName), ["ACME/new", "acme/other"]);
});

test("a late reply to a cancelled search changes nothing", async (context) => {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  const answers = new Map();
  const source = { search: ({ words }) => new Promise((resolve) => answers.set(words, resolve)) };
  const onChange = context.mock.fn();
  const search = new DebouncedSearch(source, onChange);
  for (const words of ["older", "newer"]) {
    search.setRequests([{ words }]);
    context.mock.timers.tick(1000);
  }
  await answers.get("newer")(["new"]);
  await answers.get("older")(["old"]);
  assert.deepEqual(search.outcomes[0].results, ["new"]);
  assert.equal(onChange.mock.callCount(), 1);
});

test("typing letter by letter finds what the whole text finds at once", () => {
  const letters = fc.constantFrom(..."abcAé-");
  const word = fc.string({ unit: letters, minLength: 1, maxLength: 6 });
  const names = fc.array(fc.tuple(word, word), { maxLength: 20 });
  const texts = fc.string({ unit: fc.oneof(letters, fc.constantFrom(" ", "/")), maxLength: 6 });
  const agrees = (pairs, text) => {
    const starred = pairs.map(([owner, repo]) => ({ ...named("a/b"), owner, repo }));
    const typedInto = indexOf({ starred });
    for (let length = 1; length < text.length; length += 1) {
      typedInto.match(text.slice(0, length).trim(), 5);
    }
    assert.deepEqual(typedInto.match(text.trim(), 5), indexOf({ starred }).match(text.trim(), 5));
  };
  fc.assert(fc.property(names, texts, agrees), SEEDED);
});
