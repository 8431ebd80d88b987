import assert from "node:assert/strict";
import { test } from "node:test";
import { Gangway } from "../support/library.mjs";

const { ApiError } = Gangway;

const CASES = [
  { message: "No SW", kind: "interrupted", logged: 0 },
  { message: "No RPH", kind: "interrupted", logged: 0 },
  { message: "The browser is shutting down.", kind: "interrupted", logged: 0 },
  { message: "No tab with id: 7.", kind: "bug", logged: 1 },
];

for (const { message, kind, logged } of CASES) {
  test(`the browser's error "${message}" has the kind "${kind}"`, (t) => {
    const log = t.mock.method(console, "error", () => undefined);
    assert.equal(ApiError.infoOf(new Error(message)).kind, kind);
    assert.equal(log.mock.callCount(), logged);
  });
}
