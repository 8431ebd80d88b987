// The first release is built from its commit, used, and then replaced by this build in the same profile.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { ROOT } from "../../scripts/lib/root.mjs";
import { SOURCE_FOLDERS } from "../../scripts/lib/surfaces.mjs";
import { held } from "../stand-in/faults.mjs";
import { addThread } from "../stand-in/routes/github-notifications.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { run } from "../support/distribution.mjs";
import { assertSizesAsInGit } from "../support/file-list.mjs";
import { needsCommit } from "../support/history.mjs";
import { addWidgets } from "../support/samples.mjs";

const FIRST_RELEASE = "2c293f0";
const scratch = mkdtempSync(path.join(tmpdir(), "gangway-upgrade-"));
const root = path.join(scratch, "extension");
const standIn = await StandIn.start();
const { world } = standIn;
let extension;

after(async () => {
  await extension?.context.close();
  standIn.stop();
  rmSync(scratch, { recursive: true, force: true });
});

async function buildFirstRelease() {
  const archive = path.join(scratch, "first.tar");
  await run(ROOT, "git", "archive", "-o", archive, FIRST_RELEASE);
  await run(root, "tar", "-xf", archive);
  symlinkSync(path.join(ROOT, "node_modules"), path.join(root, "node_modules"), "junction");
  await run(root, "npm", "run", "prepare");
  await run(root, "npm", "exec", "tsc");
}

function installThisBuild() {
  for (const name of [...SOURCE_FOLDERS, "dist", "icons", "manifest.json"]) {
    rmSync(path.join(root, name), { recursive: true, force: true });
    cpSync(path.join(ROOT, name), path.join(root, name), { recursive: true });
  }
}

async function readDatabase() {
  const settled = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const database = await settled(indexedDB.open("gangway"));
  const store = (name) => database.transaction(name).objectStore(name);
  const accounts = await settled(store("accounts").getAll());
  const keys = await settled(store("values").getAllKeys());
  database.close();
  return { version: database.version, accounts, keys: keys.map(String) };
}

test(
  "a profile from the first release keeps all its data, and accepts a second account",
  needsCommit(FIRST_RELEASE),
  async () => {
    await buildFirstRelease();
    const vault = addWidgets(world, { private: true });
    const repository = { provider: "github", host: "github.com", owner: "acme", repo: "widgets" };
    const draft = { id: "1", title: "Unsent issue", body: "", labels: [] };
    addThread(
      world,
      { host: "github.com", login: "octocat" },
      { repository: vault, title: "Kept" },
    );
    extension = await Extension.launch(standIn, { root, profile: path.join(scratch, "profile") });
    await extension.signIn();
    await extension.signIn({ host: "gitlab.com", login: "hubot" });
    await extension.send("issues.saveDraft", { repository, draft });
    await assertSizesAsInGit(await extension.open(vault.url), vault, "main");
    const before = await extension.control.evaluate(readDatabase);
    assert.equal(before.version, 1);

    const release = standIn.fail(/notifications|todos/, held());
    installThisBuild();
    await extension.reload();
    await (await extension.openPopup({ hash: "#inbox" })).getByText("Kept").waitFor();
    release();
    const upgraded = await extension.control.evaluate(readDatabase);
    const byHost = (a, b) => a.host.localeCompare(b.host);
    assert.equal(upgraded.version, 2);
    assert.deepEqual(
      upgraded.accounts.toSorted(byHost),
      before.accounts.map((account) => ({ ...account, rank: 0, pinnedOwners: [] })),
    );
    assert.deepEqual(
      before.keys.filter((key) => !upgraded.keys.includes(key)),
      [],
    );
    assert.deepEqual((await extension.send("issues.draft", repository)).reply, draft);
    await extension.signIn({ login: "mona" });
    assert.deepEqual(
      (await extension.accounts()).map(({ login }) => login),
      ["octocat", "mona", "hubot"],
    );
    assert.deepEqual(extension.errors, []);
  },
);
