import assert from "node:assert/strict";
import { test } from "node:test";
import { readText } from "../../scripts/lib/root.mjs";

test("the privacy page lists the manifest's permissions, and no others", () => {
  const manifest = JSON.parse(readText("manifest.json"));
  const hosts = manifest.host_permissions.map((pattern) => pattern.split("/")[2]);
  const asked = [...manifest.permissions, ...manifest.optional_permissions, ...hosts];
  const [, table] = readText("docs/privacy.md").split(/^## /m);
  const firstCells = table.match(/^\|[^|]+/gm).join();
  const listed = [...firstCells.matchAll(/`([^`]+)`/g)].map(([, name]) => name);
  assert.deepEqual(listed.toSorted(), asked.toSorted());
});
