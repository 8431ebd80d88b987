import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, held } from "../stand-in/faults.mjs";
import { assertAccessible } from "../support/accessibility.mjs";
import { closedBy, dialogFrame } from "../support/dialogs.mjs";
import { assertSizesAsInGit, bar, folderUrl, numberedFiles } from "../support/file-list.mjs";
import { useGangway } from "../support/gangway.mjs";
import { untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const kilobytes = (count) => "x".repeat(count * 1024);
const files = {
  "src/app.ts": kilobytes(10),
  "src/ui/C#.bin": kilobytes(50),
  "docs/guide.md": kilobytes(25),
  "<b>.txt": kilobytes(15),
  "hollow/empty.txt": "",
  ...numberedFiles("tiny", 3),
  "a.txt": "a",
};
const branches = { main: { "other.txt": "other" }, "release/19.x": files };
const github = world.addRepository("acme/widgets", { branches });
const gitlab = world.addRepository("acme/tools/widgets", { branches, host: "gitlab.com" });

const tiles = (frame) =>
  frame.locator(".tile").evaluateAll((all) => all.map((one) => one.ariaLabel));
const largest = (frame) => frame.getByRole("list", { name: "Largest files" }).getByRole("link");

async function openByBar(page) {
  await bar(page)
    .getByRole("button", { name: /^This folder: \d/ })
    .click();
  return dialogFrame(page, "space");
}

async function openByCommand(page) {
  await bar(page).waitFor();
  await extension.inContentScript(page, () => Gangway.Commands.run("space"));
  return dialogFrame(page, "space");
}

test("the treemap has areas in proportion, drills down and back, and costs no request", async () => {
  const page = await extension.open(folderUrl(github, "release/19.x"));
  const frame = await openByBar(page);
  const top = ["src/ 60 KB", "docs/ 25 KB", "<b>.txt 15 KB", "2 smaller items 7 B"];
  await untilEqual(() => tiles(frame), top);
  const area = (locator) => locator.evaluate((one) => one.offsetWidth * one.offsetHeight);
  const source = frame.getByRole("button", { name: "src/ 60 KB" });
  const share = (await area(source)) / (await area(frame.getByRole("group", { name: "Treemap" })));
  assert.ok(Math.abs(share - 0.6) < 0.01, `${share}`);
  const names = await largest(frame).locator(".name").allTextContents();
  assert.deepEqual(names.slice(0, 4), ["C#.bin", "guide.md", "<b>.txt", "app.ts"]);
  await assertAccessible(page, { frame });

  await source.click();
  await untilEqual(() => tiles(frame), ["ui/ 50 KB", "app.ts 10 KB"]);
  assert.equal(
    await largest(frame).first().getAttribute("href"),
    `${github.url}/blob/${github.resolve("release/19.x")}/src/ui/C%23.bin`,
  );
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Enter");
  await untilEqual(() => tiles(frame), top);
  await frame.getByRole("button", { name: "2 smaller items" }).click();
  await untilEqual(() => tiles(frame), ["tiny/ 6 B", "a.txt 1 B"]);
  await closedBy(frame, frame.getByRole("button", { name: "Close" }).click());
  await page.getByRole("dialog").waitFor({ state: "detached" });
  assert.match(await page.locator(":focus").textContent(), /This folder/);
  assert.equal(standIn.apiRequests.length, 2);
});

test("the command opens it on GitLab before any click, at a phone's width", async () => {
  const page = await extension.open(folderUrl(gitlab, "release/19.x", "src"));
  await page.setViewportSize({ width: 360, height: 640 });
  const frame = await openByCommand(page);
  await untilEqual(() => tiles(frame), ["ui/ 50 KB", "app.ts 10 KB"]);
  assert.ok(await frame.locator("main").evaluate((main) => main.scrollWidth <= innerWidth));
  await frame.getByRole("button", { name: "widgets" }).click();
  await frame.getByText("100 KB in 9 files").waitFor();
  await closedBy(frame, page.keyboard.press("Escape"));
  await assertSizesAsInGit(page, gitlab, "release/19.x", "src");
});

test("it has a loading, an error and an empty state", async () => {
  await extension.setSettings({ sizes: "click" });
  const hold = Object.assign(held(), answer(403, { message: "Not today" }));
  const release = standIn.fail(/git\/trees/, hold);
  const page = await extension.open(folderUrl(github, "release/19.x", "hollow"));
  const frame = await openByCommand(page);
  await frame.getByText("Measuring…").waitFor();
  hold.release();
  await frame.getByRole("alert").getByText("github.com said: Not today").waitFor();
  await assertAccessible(page, { frame });
  release();
  await frame.getByRole("button", { name: "Retry" }).click();
  await frame.getByText("Nothing here takes any space.").waitFor();
});
