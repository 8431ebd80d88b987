import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { dump } from "js-yaml";
import { Gangway, SEEDED } from "../support/library.mjs";

const { Durations, RepoUrl, WorkAddresses, WorkflowFile } = Gangway;
const read = (text) => WorkflowFile.read("a.yml", text);
const inputsOf = (lines) => read(`on:\n  workflow_dispatch:\n    inputs:\n${lines}`).inputs;

test("every spelling of the manual trigger is found", () => {
  const spellings = [
    "on: workflow_dispatch",
    '"on": [push, workflow_dispatch]',
    "on:\n  - workflow_dispatch",
    "on:\n  push:\n  workflow_dispatch:",
    "on: { workflow_dispatch: {} }",
    "on:\n  workflow_dispatch: ~",
    "\ufeff---\r\non:\r\n  workflow_dispatch:\r\n    inputs:\r\n",
  ];
  for (const text of spellings) {
    assert.deepEqual(read(text), { file: "a.yml", name: "a.yml", inputs: [] }, text);
  }
});

test("the trigger's name elsewhere in a file doesn't count", () => {
  for (const text of [
    "",
    "# on: workflow_dispatch",
    "name: workflow_dispatch\non: push",
    "- workflow_dispatch",
  ]) {
    assert.equal(read(text), null, text);
  }
});

test("defaults and options stay as they were written", () => {
  const [version, answer, flag, unset] = inputsOf(`
      version: { default: 1.10, required: True }
      answer: { type: choice, options: [no, 010, true] }
      flag: { type: boolean }
      unset: { default: null }`);
  assert.deepEqual([version.fallback, version.isRequired, version.type], ["1.10", true, "string"]);
  assert.deepEqual(answer.options, ["no", "010", "true"]);
  assert.deepEqual([flag.fallback, unset.fallback], ["false", ""]);
});

test("inputs shared by an anchor are read", () => {
  const text =
    "on:\n  workflow_call:\n    inputs: &shared\n      tag: {}\n  workflow_dispatch:\n    inputs: *shared";
  assert.deepEqual(
    read(text).inputs.map(({ name }) => name),
    ["tag"],
  );
});

test("a declaration of any shape gives inputs that a form can show", () => {
  fc.assert(
    fc.property(
      fc.dictionary(
        fc.constantFrom("type", "default", "options", "description"),
        fc.jsonValue({ maxDepth: 2 }),
      ),
      (declared) => {
        const [input] = read(
          dump({ on: { workflow_dispatch: { inputs: { one: declared } } } }),
        ).inputs;
        const texts = [input.type, input.fallback, input.description, ...input.options];
        assert.ok(texts.every((text) => typeof text === "string"));
      },
    ),
    SEEDED,
  );
});

test("an issue's or a pull request's number is read as people paste it", () => {
  const cases = [
    ["https://github.com/acme/widgets/issues/7", 7],
    [" <github.com/acme/widgets/issues/7#issuecomment-99>. ", 7],
    ["[the bug](https://www.github.com/acme/widgets/issues/7/?a=1)", 7],
    ["acme/widgets#7", 7],
    ["https://github.com/acme/widgets/pull/7/files", 7],
    ["https://github.com/acme/widgets/issues", undefined],
    ["https://github.com/acme/widgets/issues/7x", undefined],
    ["https://github.com/acme/widgets/tree/main/issues/7", undefined],
    ["https://github.com/acme/widgets#7", undefined],
    ["https://github.com/acme/widgets/issues/99999999999", undefined],
  ];
  for (const [text, number] of cases) {
    assert.equal(WorkAddresses.itemNumber(text, RepoUrl.parse(text)), number, text);
  }
});

test("a board's address gives its host, owner and number", () => {
  const board = { host: "github.com", owner: "acme", number: 3 };
  assert.deepEqual(WorkAddresses.board("https://github.com/orgs/acme/projects/3/views/2"), board);
  assert.deepEqual(WorkAddresses.board(" www.GitHub.com/users/acme/projects/3. "), board);
  for (const text of [
    "",
    "3",
    "github.com/acme/widgets/projects/3",
    "github.com/orgs/acme/projects",
  ]) {
    assert.equal(WorkAddresses.board(text), null, text);
  }
});

test("a duration has its two largest units, and is never negative", () => {
  const seconds = [-5, 0, 59.9, 60, 185, 3600, 3725, 90_000];
  assert.deepEqual(
    seconds.map((length) => Durations.describe(length * 1000)),
    ["0s", "0s", "59s", "1m 0s", "3m 5s", "1h 0m", "1h 2m", "1d 1h"],
  );
});
