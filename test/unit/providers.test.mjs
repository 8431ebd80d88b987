// A new provider must fail to compile wherever it needs work, and never pass for an existing one.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { filesBelow, ROOT, readText } from "../../scripts/lib/root.mjs";
import { SOURCE_FOLDERS } from "../../scripts/lib/surfaces.mjs";
import { toolPath } from "../../scripts/lib/tools.mjs";
import { Gangway } from "../support/library.mjs";

const sources = SOURCE_FOLDERS.flatMap(filesBelow).filter((file) => file.endsWith(".ts"));

/** Every match in the source, as "FILE:LINE". */
function locationsOf(pattern) {
  return sources.flatMap((file) => {
    const text = readText(file);
    const lineOf = ({ index }) => text.slice(0, index).split("\n").length;
    return [...text.matchAll(pattern)].map((match) => `${file}:${lineOf(match)}`);
  });
}

/** Type-checks a copy of the source in which `Provider` has one more name. */
function errorsWithProvider(name, folder) {
  for (const entry of [...SOURCE_FOLDERS, "tsconfig.json"]) {
    cpSync(path.join(ROOT, entry), path.join(folder, entry), { recursive: true });
  }
  symlinkSync(path.join(ROOT, "node_modules"), path.join(folder, "node_modules"), "junction");
  const file = sources.find((one) => readText(one).includes("type Provider ="));
  const changed = readText(file).replace("type Provider =", `type Provider = "${name}" |`);
  writeFileSync(path.join(folder, file), changed);
  const command = [toolPath("typescript", "tsc"), "--noEmit", "--pretty", "false"];
  const { stdout } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
  return [...stdout.matchAll(/^(\S+)\((\d+),\d+\): error (.*)/gm)].map(
    ([, source, line, message]) => ({ location: `${source}:${line}`, message }),
  );
}

test("a third provider fails to compile in the providers table and in every adapter table", (context) => {
  const folder = mkdtempSync(path.join(tmpdir(), "gangway-provider-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const failing = errorsWithProvider("third", folder)
    .filter(({ message }) => message.includes("third"))
    .map(({ location }) => location);

  const tables = locationsOf(/\bconst \w+: Record<\s*Provider,/g);
  assert.deepEqual(
    tables.filter((table) => !failing.includes(table)),
    [],
  );
  // The search above finds tables by their text, so check that it finds the essential ones.
  const essential = [
    "lib/core/address/providers.ts",
    "lib/core/address/routes.ts",
    "lib/http/endpoint.ts",
    "background/accounts/tokens.ts",
    "options/accounts/server-probe.ts",
  ];
  assert.deepEqual(
    essential.filter((file) => !tables.some((table) => table.startsWith(`${file}:`))),
    [],
  );
});

const NAME = `["'\`](?:${Gangway.Providers.names().join("|")})["'\`]`;
const INLINE_COMPARISON = new RegExp(
  [
    String.raw`[!=]==?\s*${NAME}`,
    String.raw`${NAME}\s*[!=]=`,
    String.raw`\bcase ${NAME}`,
    String.raw`${NAME}[^\]\n]*\]\.includes\(`,
  ].join("|"),
  "g",
);

test("the search for inline comparisons finds each way of writing one", () => {
  const comparisons = [
    'place.provider === "github"',
    'provider !==\n  "gitlab"',
    '"github" === host.provider',
    'switch (provider) { case "gitlab": }',
    '["gitlab", "site"].includes(tokenKind)',
  ];
  for (const code of comparisons) {
    assert.ok(code.match(INLINE_COMPARISON), code);
  }
  for (const code of [
    "a.provider === b.provider",
    '{ provider: "github" }',
    'x === "github-app"',
  ]) {
    assert.equal(code.match(INLINE_COMPARISON), null, code);
  }
});

test("no source file compares a provider with a name", () => {
  assert.deepEqual(
    locationsOf(INLINE_COMPARISON),
    [],
    "Read Providers.of(host), or pick an adapter from a Record<Provider, …>.",
  );
});
