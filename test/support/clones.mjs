// Real Git clones in a temporary code folder, and the steps by which a user adds such a folder.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { dropFolder } from "./folders.mjs";
import { until } from "./until.mjs";

const GIT_ENVIRONMENT = {
  ...process.env,
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
};

export class CodeFolder {
  /** Makes an empty folder called `name`. `remove` deletes it again. */
  constructor(name = "code") {
    this.parent = realpathSync(mkdtempSync(path.join(tmpdir(), "gangway-clones-")));
    this.path = path.join(this.parent, name);
    mkdirSync(this.path);
  }

  at(relative) {
    return path.join(this.path, relative);
  }

  git(folder, ...words) {
    const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
    const options = { cwd: this.at(folder), env: GIT_ENVIRONMENT, stdio: "pipe" };
    return execFileSync("git", [...identity, ...words], options).toString();
  }

  write(relative, content) {
    mkdirSync(path.dirname(this.at(relative)), { recursive: true });
    writeFileSync(this.at(relative), content);
  }

  /** Takes the addresses of the remotes by name, and the files of the one commit by path. */
  addClone(folder, remotes, files = {}) {
    mkdirSync(this.at(folder), { recursive: true });
    this.git(folder, "init", "--initial-branch=main");
    for (const [name, url] of Object.entries(remotes)) {
      this.git(folder, "remote", "add", name, url);
    }
    for (const [file, content] of Object.entries(files)) {
      this.write(`${folder}/${file}`, content);
    }
    this.git(folder, "add", "--all");
    this.git(folder, "commit", "--allow-empty", "--message=First");
  }

  empty() {
    rmSync(this.path, { recursive: true, force: true });
    mkdirSync(this.path);
  }

  remove() {
    rmSync(this.parent, { recursive: true, force: true });
  }
}

/** Drops the folder on the tour or on Settings, and confirms its path. */
export async function addCodeFolder(page, folderPath) {
  await dropFolder(page, page.locator(".drop-zone"), folderPath);
  await page.getByLabel(`Full path of “${path.basename(folderPath)}”`).fill(folderPath);
  await page.getByRole("button", { name: "Add folder" }).click();
  await page.getByRole("button", { name: `Forget ${folderPath}` }).waitFor();
}

/**
 * Sets up lasting access, which replaces `page`, and gives the new page. The browser's prompt must
 * be answered beforehand, with `lastingAccessTo`.
 */
export async function setUpReadAccess(extension, page) {
  const { context } = extension;
  const isOwn = (one) => one !== page && one.url().startsWith(extension.url(""));
  await Promise.all(
    context
      .pages()
      .filter(isOwn)
      .map((one) => one.close()),
  );
  const button = page.getByRole("button", { name: "Set up read access" });
  await button.waitFor();
  // The tab may close before the click is confirmed.
  await button.click().catch(() => undefined);
  const reopened = await until(() => context.pages().find(isOwn));
  await reopened.getByText("Read access is on").waitFor();
  extension.control = await extension.open("manifest.json");
  return reopened;
}

/** The names that a screen reader gets for a role. They include text that the site can't read. */
export async function accessibleNames(page, role) {
  return (await accessibleNodes(page, role)).map(({ name }) => name.value.trim());
}

/** A real click on a button that is inside a closed shadow root. */
export async function clickHiddenButton(page, name) {
  const find = async () =>
    (await accessibleNodes(page, "button")).find((one) => one.name.value === name);
  const { backendDOMNodeId } = await until(find);
  const session = await page.context().newCDPSession(page);
  const { model } = await session.send("DOM.getBoxModel", { backendNodeId: backendDOMNodeId });
  await session.detach();
  await page.mouse.click(model.border[0] + model.width / 2, model.border[1] + model.height / 2);
}

async function accessibleNodes(page, role) {
  const session = await page.context().newCDPSession(page);
  const { nodes } = await session.send("Accessibility.getFullAXTree");
  await session.detach();
  return nodes.filter((node) => !node.ignored && node.role?.value === role);
}

/** Waits until the page shows this text to the user, and gives all of it. */
export function untilShown(page, pattern) {
  return until(async () =>
    (await accessibleNames(page, "StaticText")).find((text) => pattern.test(text)),
  );
}
