// Loads the built `lib/` into this process as the browser would, for tests of pure logic.
import { runInThisContext } from "node:vm";
import { readText } from "../../scripts/lib/root.mjs";
import { listsOf, surfaces } from "../../scripts/lib/surfaces.mjs";

// Both browsers have these; Node 20 doesn't.
globalThis.scheduler ??= { postTask: async (task) => task() };
Map.groupBy ??= (items, keyOf) => {
  const groups = new Map();
  for (const item of items) {
    groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  }
  return groups;
};

/** Loads further built scripts, such as a surface's files that do nothing as they load. */
export function load(...scripts) {
  for (const filename of scripts) {
    runInThisContext(readText(filename), { filename });
  }
}

const everyScript = new Set(
  surfaces()
    .flatMap(listsOf)
    .flatMap(({ scripts }) => scripts),
);
load(...[...everyScript].filter((script) => /^dist\/(lib|vendor)\//.test(script)));

export const { Gangway } = globalThis;

export const settingsWith = (values = {}) => ({ ...Gangway.Settings.fromStored({}), ...values });

/** For `fc.assert`: the same cases on every run. */
export const SEEDED = { seed: 20_261_220, numRuns: 1000 };
