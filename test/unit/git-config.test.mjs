// Real Git is the judge: our reader must give what `git config` gives, or refuse what it refuses.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED } from "../support/library.mjs";

const { ApiError, GitConfig } = Gangway;

function readByGit(input) {
  const { status, stdout } = spawnSync("git", ["config", "--file", "-", "--list", "--null"], {
    input,
    encoding: "utf8",
  });
  const entries = stdout.split("\0").slice(0, -1);
  return status === 0
    ? entries.map((entry) => [entry.split("\n")[0], /\n(.*)/s.exec(entry)?.[1] ?? null])
    : "refused";
}

function readByGangway(text) {
  try {
    return GitConfig.parse(text);
  } catch (error) {
    assert.ok(error instanceof ApiError, error);
    return "refused";
  }
}

/** Git before 2.45 turns a tab inside a value into a space. Later versions keep it. */
const withSpaces = (entries) =>
  entries === "refused"
    ? entries
    : entries.map(([key, value]) => [key, value?.replace(/[\t\r]/g, " ") ?? null]);

const pieces = (...choices) =>
  fc.array(fc.constantFrom(...choices), { maxLength: 5 }).map((parts) => parts.join(""));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const space = fc.constantFrom("", "", " ", "\t", "  ");
const header = fc.oneof(
  fc.constantFrom("[core]", "[Remote.Origin]", "[a-b.c]", '[REMOTE  "origin"]', '[ "x"]'),
  pieces("up", "Stream", " ", ".", "]", '\\"', "\\\\", "\\x", "#", "é").map(
    (name) => `[remote "${name}"]`,
  ),
);
const value = pieces(
  ...["git@github.com:a/b.git", "https://h/a/b", " ", "\t", "é中", "=", "[x]", "'"],
  ...[
    '"a b"',
    '" #; "',
    '""',
    "\\n",
    "\\t",
    "\\b",
    '\\"',
    "\\\\",
    "\\\n",
    "\\\r\n",
    " # note",
    ';"',
  ],
);
const entry = joined(
  space,
  fc.constantFrom("url", "URL", "pushUrl", "fetch-2", "bare"),
  space,
  fc.oneof({ arbitrary: value.map((text) => `=${text}`), weight: 5 }, fc.constant("")),
);
const mistake = pieces(
  "[",
  "]",
  '"',
  "\\",
  "\\q",
  "=",
  "1",
  "_",
  "a",
  " ",
  "\r",
  "[]",
  "[a ]",
  '[a "b" ]',
);
const line = fc.oneof(
  { arbitrary: entry, weight: 12 },
  { arbitrary: joined(space, header, fc.constantFrom("", " ; note", " url = x")), weight: 6 },
  { arbitrary: fc.constantFrom("", '# "open', "; [a]\\"), weight: 3 },
  { arbitrary: joined(fc.constantFrom("", "url = ", "url"), mistake), weight: 2 },
);
const file = fc
  .tuple(
    header,
    fc.array(line, { maxLength: 8 }),
    fc.constantFrom("\n", "\r\n"),
    fc.boolean(),
    fc.boolean(),
  )
  .map(([first, lines, end, hasBom, endsInNewline]) => {
    return (hasBom ? "\ufeff" : "") + [first, ...lines].join(end) + (endsInNewline ? end : "");
  });

test("a configuration is read as Git reads it", () => {
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(file, (text) => {
      const expected = withSpaces(readByGit(text));
      outcomes[expected === "refused" ? "refused" : "read"] += 1;
      assert.deepEqual(withSpaces(readByGangway(text)), expected);
    }),
    SEEDED,
  );
  assert.ok(outcomes.read > 500 && outcomes.refused > 50, JSON.stringify(outcomes));
});

const remotesOf = (text) => GitConfig.remotes(GitConfig.parse(text));

for (const [url, host, isSsh, path] of [
  ["https://github.com/acme/widgets", "github.com", false, "acme/widgets"],
  ["https://me:s3cret@GitHub.com/acme/widgets.git/", "github.com", false, "acme/widgets"],
  [
    "https://s3cret@git.example:8443/gl/g/s/r.git?token=s3cret",
    "git.example:8443",
    false,
    "gl/g/s/r",
  ],
  ["git@github.com:acme/widgets.git", "github.com", true, "acme/widgets"],
  ["me:s3cret@work:/acme/widgets", "work", true, "acme/widgets"],
  ["ssh://git@ssh.github.com:443/acme/widgets.git", "ssh.github.com", true, "acme/widgets"],
  ["git://github.com/acme/widgets.git", "github.com", true, "acme/widgets"],
  ["https://me:123/s3cret@github.com/acme/widgets"],
  ["https://me:s3/cret@github.com/acme/widgets"],
  ["/srv/git/acme/widgets.git"],
  ["file:///srv/acme/widgets"],
  ["C:/src/acme/widgets"],
  ["../widgets"],
]) {
  test(`the remote ${url} is ${host ? `${path} on ${host}` : "left out"}`, () => {
    const expected = host ? [{ name: "origin", host, isSsh, path }] : [];
    assert.deepEqual(remotesOf(`[remote "origin"]\nurl = ${url}`), expected);
  });
}

test("every address of every remote counts, after the longest insteadOf", () => {
  const remotes = remotesOf(`
    [url "https://wrong.example/"] insteadOf = gh
    [url "https://github.com/"] insteadOf = gh:
    [remote "origin"] url = gh:me/fork
      pushurl = git@gitlab.com:me/mirror.git
    [remote "upstream"] url = gh:acme/widgets
    [remote "https://s3cret@github.com/a/b"] url = gh:a/b`);
  assert.deepEqual(
    remotes.map(({ name, host, path }) => `${name} ${host}/${path}`),
    [
      "origin github.com/me/fork",
      "origin gitlab.com/me/mirror",
      "upstream github.com/acme/widgets",
    ],
  );
});

test("an error names the line, and doesn't quote it", () => {
  assert.throws(() => GitConfig.parse('[a]\n\nurl = "https://s3cret@h/a/b\n'), {
    message: "Its Git configuration has an error in line 3.",
  });
});
