// The repositories that the live check visits. Git says what is in them, at no cost in API requests.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { addShop } from "../support/pulls.mjs";

/** Small, public, and each with a folder and a pull or merge request. */
export const TARGETS = [
  { url: "https://github.com/sindresorhus/is", downloads: true },
  { url: "https://github.com/chalk/chalk", downloads: false },
  { url: "https://gitlab.com/pages/plain-html", downloads: true },
];

/** Gives the stand-in each target, and gives a function from an address to its Git folder. */
export function addTargets(world) {
  for (const { url } of TARGETS) {
    const { host, pathname } = new URL(url);
    const repository = addShop(world, { host, name: pathname.slice(1) });
    const kind = host === "github.com" ? "pull" : "merge-requests";
    repository.git(["update-ref", `refs/${kind}/1/head`, "feature/tax"]);
  }
  return (url) => `file://${world.repositories.find((one) => one.url === url).folder}`;
}

/** What a shallow clone of `remote` says of its default branch. */
export function inspect(remote) {
  const folder = mkdtempSync(path.join(tmpdir(), "gangway-live-"));
  const git = (...args) => execFileSync("git", args, { cwd: folder, encoding: "utf8" }).trim();
  try {
    git("clone", "--quiet", "--bare", "--depth=1", remote, ".");
    const pulls = git("ls-remote", remote, "refs/pull/*/head", "refs/merge-requests/*/head");
    const files = git("ls-tree", "-r", "-l", "-z", "HEAD").matchAll(
      /\d+ blob (?<id>\w+) +(?<size>\d+)\t(?<path>[^\0]+)/g,
    );
    return {
      branch: git("symbolic-ref", "--short", "HEAD"),
      commit: git("rev-parse", "HEAD"),
      // The newest may be spam that the host has since hidden.
      pull: middleOf([...pulls.matchAll(/\/(\d+)\/head/g)].map(([, number]) => Number(number))),
      files: [...files].map(({ groups }) => ({ ...groups, size: Number(groups.size) })),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function middleOf(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}
