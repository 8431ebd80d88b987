// Loads built scripts into this process as the browser would, for tests of pure logic.
import { runInThisContext } from "node:vm";
import { readText } from "../../scripts/lib/root.mjs";
import { fileDefining, listFor } from "../../scripts/lib/surfaces.mjs";

// Both browsers have these; Node 20 doesn't.
globalThis.scheduler ??= { postTask: async (task) => task() };
Map.groupBy ??= (items, keyOf) => {
  const groups = new Map();
  for (const item of items) {
    groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  }
  return groups;
};

Uint8Array.prototype.toHex ??= function () {
  return Buffer.from(this).toString("hex");
};
Uint8Array.prototype.toBase64 ??= function () {
  return Buffer.from(this).toString("base64");
};

const loaded = new Set();

function load(name) {
  for (const filename of listFor([fileDefining(name)]).scripts) {
    if (!loaded.has(filename)) {
      loaded.add(filename);
      runInThisContext(readText(filename), { filename });
    }
  }
  return globalThis.Gangway[name];
}

/** Naming a namespace or class loads its file, wherever that is, after all that it depends on. */
export const Gangway = new Proxy({}, { get: (_, name) => load(name) });

export const settingsWith = (values = {}) => ({ ...Gangway.Settings.fromStored({}), ...values });

/** For `fc.assert`: the same cases on every run. */
export const SEEDED = { seed: 20_261_220, numRuns: 1000 };
