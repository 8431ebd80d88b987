const filler = (name, count) =>
  Array.from({ length: count }, (_, index) => `const ${name}${index + 1} = ${index};\n`).join("");

const cart = (...body) =>
  [
    'import { round } from "./money";',
    "",
    "export function total(items, rate) {",
    "  const subtotal = sum(items);",
    ...body,
    "}",
    "",
  ].join("\n");

const BEFORE = {
  "src/cart.ts": cart("  return subtotal;"),
  "src/legacy.ts": "export const legacy = true;\n",
  "src/old-money.ts": filler("coin", 20),
};

/** Changes a file, adds two, deletes one and renames one. */
export const AFTER = {
  "docs/100% C#.md": filler("note", 40),
  "src/cart.ts": cart(
    "  const total_tax = subtotal * rate;",
    `  // The total is rounded once, ${"and not for each of the items, ".repeat(9)}as the law asks.`,
    "  const größe = items.length;",
    "  return round(subtotal + total_tax, größe);",
  ),
  "src/money.ts": `${filler("coin", 20)}export const round = Math.round;\n`,
  "src/zones.ts": "export const zones = [];\n",
};

export const DIFF_VIEWS = ["changes", "files"];

/** Pull request 1 is from a branch, 2 from a fork, 3 by octocat, and 4 is merged. */
export function addShop(world, { name = "acme/shop", ...more } = {}) {
  const fork = world.addRepository(`hubot/${name.split("/")[1]}-fork`, {
    branches: { "fix/#7": AFTER },
    ...more,
  });
  return world.addRepository(name, {
    branches: { main: BEFORE, "feature/tax": AFTER },
    pulls: {
      1: { title: "Add tax to the total", branch: "feature/tax" },
      2: { title: "Round once", branch: "fix/#7", fork },
      3: { title: "My own <b>change</b>", branch: "feature/tax", author: "octocat" },
      4: { title: "Landed", branch: "fix/#7", fork, merged: true },
    },
    ...more,
  });
}

/** Opens a page, and waits until it has hydrated and the content scripts have acted on their settings. */
export async function openReady(extension, address) {
  const page = await extension.open(address);
  await settle(extension, page);
  return page;
}

export function settle(extension, page) {
  return extension.inContentScript(page, async () => {
    await Gangway.Settings.load();
    await Gangway.Settings.load();
    while (document.querySelector(Gangway.GitHubSite.NOT_HYDRATED)) {
      await new Promise(requestAnimationFrame);
    }
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
  });
}

/** Opens a page, and then its list of IDEs. */
export async function openIdeMenu(extension, address) {
  const page = await openReady(extension, address);
  await page.getByRole("button", { name: /^Open in (another )?IDE$/ }).click();
  await page.getByRole("option").first().waitFor();
  return page;
}
