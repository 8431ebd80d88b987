import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { answer } from "../stand-in/faults.mjs";
import { assertAccessible, assertFitsNarrowScreen } from "../support/accessibility.mjs";
import { addressInFront, download, noise, pasted, startDownload } from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";
import { serverNamed } from "../support/servers.mjs";
import {
  contentsOf,
  fakeGitHubToken,
  pem,
  reasonsIn,
  savedAgain,
  shownTokens,
} from "../support/texts.mjs";
import { until } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const TEXT = { as: "text" };
const KEY = pem("OPENSSH PRIVATE KEY");

const FILES = {
  "README.md": "# Shop\n\n````js\nrun();\n````\n",
  "src/cart.js": "export const cart = [];\n",
  "src/till.js": "export const till = 0;",
  "notes/bom.txt": "\ufeffWith a mark\n",
  "notes/wide.txt": Buffer.from("\ufeffGrüße 中文\n", "utf16le"),
  "notes/latin.txt": Buffer.from("Schöne Grüße aus München\n", "latin1"),
  "odd/deploy": KEY,
  "odd/data": noise(3000),
  "odd/bundle.js": `${"a();".repeat(2000)}\n`,
  "odd/model.csv": { lfs: "a,b\n1,2\n" },
  "odd/vendor": { submodule: "1".repeat(40) },
  ".env.local": "TOKEN=hunter2\n",
  "logo.png": noise(2000, "logo"),
  "yarn.lock": "# yarn lockfile v1\n",
  "app.min.js": "a()\n",
  "big.txt": "All work and no play.\n".repeat(60_000),
};
const REASONS = {
  ".env.local": "Credential file",
  "app.min.js": "Generated or minified",
  "big.txt": "Over 1 MB",
  "logo.png": "Binary",
  "odd/bundle.js": "Generated or minified",
  "odd/data": "Binary",
  "odd/deploy": "Credential file",
  "odd/model.csv": "Stored in LFS",
  "odd/vendor": "Submodule",
  "yarn.lock": "Lock file",
};

const [shop, lab] = ["github.com", "gitlab.com"].map((host) =>
  world.addRepository("acme/shop", { host, branches: { main: FILES } }),
);

for (const repository of [shop, lab]) {
  test(`a repository on ${repository.host} is one text, with a reason for each omitted file`, async () => {
    const { file, name, page } = await download(extension, repository.url, TEXT);
    const text = readFileSync(file, "utf8");
    assert.equal(name, "shop.md");
    assert.ok(text.includes(`- Commit: \`${repository.resolve("main")}\``));
    assert.match(text, /^src\/\n {2}cart\.js\n {2}till\.js$/m);
    assert.deepEqual(contentsOf(text), {
      "README.md": FILES["README.md"],
      "notes/bom.txt": "With a mark\n",
      "notes/latin.txt": "Schöne Grüße aus München\n",
      "notes/wide.txt": "Grüße 中文\n",
      "src/cart.js": FILES["src/cart.js"],
      "src/till.js": `${FILES["src/till.js"]}\n`,
    });
    assert.deepEqual(reasonsIn(text), REASONS);
    const unwanted = [".env.local", "logo.png", "yarn.lock", "app.min.js", "big.txt"];
    const marks = unwanted.flatMap((path) => [path, repository.resolve(`main:${path}`)]);
    const isUnwanted = ({ url }) =>
      [...marks, "lfs", "media", "tar"].some((one) => url.href.includes(one));
    assert.deepEqual(standIn.requests.filter(isUnwanted), []);
    await assertAccessible(page);
    await assertFitsNarrowScreen(page);
  });
}

test("files are ticked in and out, largest first, and the figures follow", async () => {
  const { page } = await download(extension, shop.url, TEXT);
  const figures = async () => (await page.locator("dd").allTextContents()).slice(0, 2);
  const tokens = await shownTokens(page);
  assert.deepEqual(await figures(), ["6", "10"]);
  const notes = page.getByRole("listitem").filter({ hasText: /^notes/ });
  assert.match(await notes.getByRole("listitem").last().textContent(), /^bom\.txt 4 tokens$/);
  for (const path of [".env.local", "odd/model.csv", "logo.png", "README.md"]) {
    await page.getByRole("checkbox", { name: path, exact: true }).click();
  }
  const text = await savedAgain(page);
  const contents = contentsOf(text);
  assert.equal(contents[".env.local"], FILES[".env.local"]);
  assert.equal(contents["odd/model.csv"], "a,b\n1,2\n");
  assert.deepEqual(Buffer.from(contents["logo.png"], "base64"), FILES["logo.png"]);
  assert.equal(reasonsIn(text)["README.md"], "Unticked");
  assert.deepEqual(await figures(), ["8", "44"]);
  assert.ok((await shownTokens(page)) > tokens + 1000);
});

test("a ticked file that turns out to hold a key stays out until it is ticked again", async () => {
  const main = { "a.txt": "a\n", "keys.generated.json": KEY };
  const { page } = await download(
    extension,
    world.addRepository("acme/keys", { branches: { main } }).url,
    TEXT,
  );
  const box = page.getByRole("checkbox", { name: "keys.generated.json", exact: true });
  await box.click();
  assert.deepEqual(reasonsIn(await savedAgain(page)), { "keys.generated.json": "Credential file" });
  await box.check();
  assert.equal(contentsOf(await savedAgain(page))["keys.generated.json"], KEY);
});

test("a text read with GitHub's own sign-in says that it is unchecked", async () => {
  const secret = world.addRepository("octocat/secret", {
    private: true,
    branches: { main: { "a.txt": "a\n" } },
  });
  world.addUser();
  await extension.signInToSite("github.com", "octocat");
  await extension.send("accounts.useSiteSignIn", { host: serverNamed("github.com") });
  const { file, page } = await download(extension, secret.url, TEXT);
  assert.match(readFileSync(file, "utf8"), /^- Warning: .* aren't verified/m);
  await page.getByText("the files aren't verified").waitFor();
});

test("ticked rows are copied from the page, which the user never leaves", async () => {
  const page = await extension.open(`${shop.url}/tree/main/src`);
  await page.getByRole("checkbox", { name: /cart\.js/ }).check();
  await page.getByRole("button", { name: "Copy or save as text" }).click();
  await page.getByRole("menuitem", { name: "Copy as text" }).click();
  await page.getByText(/Copied 1 file as text, about \d+ tokens/).waitFor();
  assert.equal(await addressInFront(extension), page.url());
  await page.getByRole("button", { name: "Details" }).click();
  await until(async () => (await addressInFront(extension)).includes("download.html"));
  assert.deepEqual(Object.keys(contentsOf(await pasted(extension))), ["src/cart.js"]);
});

test("a file's page, the popup and the context menu lead to the text", async () => {
  const address = `${shop.url}/blob/main/src/till.js`;
  world.site.hasOwnDownload = false;
  const page = await extension.open(address);
  const popup = await extension.openPopup({ url: address });
  const choose = async (surface, menu) => {
    await surface.getByRole("button", { name: menu }).click();
    await surface.getByRole("menuitem", { name: "Save as text" }).click();
  };
  for (const start of [
    () => choose(page, "Copy or save as text"),
    () => choose(popup, "More download options"),
    () => extension.clickContextMenu("link command save-as-text", { page, linkUrl: address }),
  ]) {
    const tab = await extension.tabOpenedBy(start);
    await tab.bringToFront();
    await tab.getByText("Saved till.js.md").waitFor();
    assert.deepEqual(Object.keys(contentsOf(await savedAgain(tab))), ["src/till.js"]);
  }
});

test("the tab comes to the front when something was left out of a copy", async () => {
  const page = await extension.open(shop.url);
  const copy = () => extension.clickContextMenu("page command copy-as-text", { page });
  await (await extension.tabOpenedBy(copy)).getByText(/Copied 6 files/).waitFor();
  await until(async () => (await addressInFront(extension)).includes("download.html"));
  assert.deepEqual(reasonsIn(await pasted(extension)), REASONS);
});

test("a file that can't be downloaded stops the saving, until it is retried", async () => {
  const lift = standIn.fail(/cart\.js|git\/blobs/, answer(403, { message: "Blocked" }));
  const { page, saves } = await startDownload(extension, `${shop.url}/tree/main/src`, TEXT);
  await page.getByText("1 file could not be downloaded").waitFor();
  assert.deepEqual(saves, []);
  lift();
  await page.getByRole("button", { name: "Retry" }).click();
  assert.deepEqual(Object.keys(contentsOf(await savedAgain(page))), ["src/cart.js", "src/till.js"]);
});

test("over the limit the list opens before anything is fetched, and unticking makes the text", async () => {
  const megabyte = "x\n".repeat(2 ** 19);
  const many = Array.from({ length: 26 }, (_, index) => [`many/${index}.txt`, megabyte]);
  const main = {
    ...Object.fromEntries(many),
    "one/a.txt": "a\n",
    "one/huge.txt": megabyte.repeat(26),
  };
  const heavy = world.addRepository("acme/heavy", { branches: { main } });
  const { page, saves } = await startDownload(extension, heavy.url, TEXT);
  const warning = page.getByText(/too large: 26 MB\. A text is limited to 10,000 files and 25 MB/);
  await warning.waitFor();
  assert.deepEqual(
    standIn.requests.filter(({ url }) => /raw|tar|blobs/.test(url.href)),
    [],
  );
  assert.deepEqual(saves, []);
  await page.getByRole("checkbox", { name: "many/", exact: true }).uncheck();
  const text = await savedAgain(page);
  assert.deepEqual(contentsOf(text), { "one/a.txt": "a\n" });
  assert.deepEqual(reasonsIn(text), { "many/": "Unticked", "one/huge.txt": "Over 1 MB" });

  await page.getByRole("checkbox", { name: "one/huge.txt" }).check();
  await warning.waitFor();
  assert.equal(await page.getByRole("button", { name: "Save as text" }).isDisabled(), true);
});

for (const repository of [shop, lab]) {
  test(`a pull request on ${repository.host} is its title, description and diff`, async () => {
    const changed = {
      ...FILES,
      "src/cart.js": "export const cart = [1];\n",
      ".env.local": "TOKEN=new\n",
    };
    repository.commit("topic", changed, { parent: repository.resolve("main") });
    repository.pulls = { 7: { title: "Fill the cart", body: "Why:\n```\nopen", branch: "topic" } };
    const route = repository === lab ? "-/merge_requests" : "pull";
    const { file, page } = await download(extension, `${repository.url}/${route}/7`, TEXT);
    const text = readFileSync(file, "utf8");
    assert.ok(text.includes("- Title: `Fill the cart`"));
    assert.ok(text.includes("````md\nWhy:\n```\nopen\n````"));
    assert.deepEqual(contentsOf(text, "Diff"), {
      "src/cart.js":
        "--- a/src/cart.js\n+++ b/src/cart.js\n@@ -1 +1 @@\n" +
        "-export const cart = [];\n+export const cart = [1];\n",
    });
    await page.getByLabel("Also include the full files").check();
    const whole = await savedAgain(page);
    assert.deepEqual(contentsOf(whole), { "src/cart.js": changed["src/cart.js"] });
    assert.doesNotMatch(whole, /TOKEN=/);
  });
}

test("a pull request's title, description and diff lose their secrets and generated files", async () => {
  const [inTitle, inBody, inDiff] = [1, 2, 3].map(fakeGitHubToken);
  const main = {
    ".gitattributes": "api.js linguist-generated\n",
    "a.py": "a\nb\n",
    "api.js": "1\n",
  };
  const repository = world.addRepository("acme/leaky", { branches: { main } });
  const changed = { ...main, "a.py": `a\nb\nTOKEN = "${inDiff}"\n`, "api.js": "2\n" };
  repository.commit("topic", changed, { parent: repository.resolve("main") });
  repository.pulls = { 1: { title: `Use ${inTitle}`, body: `Try:\n${inBody}`, branch: "topic" } };
  const { file, page } = await download(extension, `${repository.url}/pull/1`, TEXT);
  const text = readFileSync(file, "utf8");
  assert.doesNotMatch(text, /ghp_/);
  assert.equal(reasonsIn(text)["api.js"], "Marked linguist-generated");
  assert.deepEqual(await page.locator(".secret-list .grow").allTextContents(), [
    "Title, line 1 GitHub token",
    "Description, line 2 GitHub token",
    "a.py (diff), line 3 GitHub token",
  ]);
});
