// A new user's whole way from the tour to the right line in a real editor.
import { after, test } from "node:test";
import { CodeFolder, setUpReadAccess } from "../support/clones.mjs";
import { dropFolder, lastingAccessTo } from "../support/folders.mjs";
import { useGangway } from "../support/gangway.mjs";
import { openReady } from "../support/pulls.mjs";
import { withRealEditors } from "../support/real-editors.mjs";
import { untilEqual } from "../support/until.mjs";
import { Zed } from "../support/zed.mjs";

const lines = (count, text) =>
  Array.from({ length: count }, (_, index) => `${text(index + 1)}\n`).join("");
const ON_PAGE = lines(60, (number) => `const value${number} = ${number};`);
const AT_TOP = lines(10, (number) => `import "./local-${number}";`);

await withRealEditors(async () => {
  const code = new CodeFolder();
  after(() => code.remove());
  const zed = await Zed.start();
  // The profile is fresh, except for the user's answers to the browser's two prompts.
  const { world, extension } = await useGangway(zed.launchOptions(lastingAccessTo([code.path])));
  const widgets = world.addRepository("acme/widgets", {
    branches: { main: { "src/app.ts": ON_PAGE } },
  });

  test("after the tour, line 42 opens at line 52 of a clone with another name and ten more lines", async () => {
    code.addClone(
      "my-project",
      { origin: `${widgets.url}.git` },
      { "src/app.ts": AT_TOP + ON_PAGE },
    );
    const tour = await extension.open("options/welcome/welcome.html");
    const next = tour.getByRole("button", { name: "Next" });
    await next.click();
    await next.click();
    await tour.getByRole("checkbox", { name: "Zed" }).check();
    await next.click();
    await dropFolder(tour, tour.locator(".drop-zone"), code.path);
    await tour.getByLabel("Full path of “code”").fill(code.path);
    // Next adds a folder that the user has forgotten to confirm.
    await next.click();
    await tour.getByText(/^1 clone · scanned/).waitFor();
    const reopened = await setUpReadAccess(extension, tour);
    await reopened.getByRole("button", { name: "Next" }).click();
    await reopened.getByRole("heading", { name: "Get there from anywhere" }).waitFor();
    await reopened.close();

    const page = await openReady(extension, `${widgets.url}/blob/main/src/app.ts#L42`);
    await page.getByRole("link", { name: "Open in Zed" }).click();
    await untilEqual(() => zed.caret(), {
      file: code.at("my-project/src/app.ts"),
      line: 52,
      column: 1,
    });
  });
});
