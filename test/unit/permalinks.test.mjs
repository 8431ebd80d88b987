import assert from "node:assert/strict";
import { test } from "node:test";
import { Gangway } from "../support/library.mjs";

const SHA = "0123456789abcdef0123456789abcdef01234567";
const HUB = "https://github.com/acme/blame";
const LAB = "https://gitlab.com/acme/tools/widgets/-";

const CASES = [
  [`${HUB}#readme`, `${HUB}/tree/${SHA}#readme`],
  [`${HUB}/blob/main/100%25/C%23.md#L3C2-L5C9`, `${HUB}/blob/${SHA}/100%25/C%23.md#L3C2-L5C9`],
  [`${HUB}/blame/main/blob/a.ts#L3`, `${HUB}/blame/${SHA}/blob/a.ts#L3`],
  [`${HUB}/commit/0123456#diff-1`, `${HUB}/commit/${SHA}#diff-1`],
  [`${HUB}/pull/7#top`, `${HUB}/pull/7/files/${SHA}`],
  [`${HUB}/pull/7#issuecomment-12`, `${HUB}/pull/7#issuecomment-12`],
  [`${HUB}/pull/7/changes/abcdef0..0123456`, `${HUB}/pull/7/changes/abcdef0..0123456`],
  [`${LAB}/blame/main/a.ts?ref_type=heads#L2-4`, `${LAB}/blame/${SHA}/a.ts#L2-4`],
  [`${LAB}/merge_requests/3`, `${LAB}/merge_requests/3/diffs?commit_id=${SHA}`],
];

for (const [address, permalink] of CASES) {
  test(`the permalink of ${address}`, () => {
    assert.equal(Gangway.Permalinks.of(Gangway.RepoUrl.fromUrl(address), SHA, address), permalink);
  });
}
