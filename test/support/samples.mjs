const lines = (count) =>
  Array.from({ length: count }, (_, index) => `const line${index + 1} = 0;\n`).join("");

const WIDGETS = {
  "package.json": "{}\n",
  "README.md": "# Widgets\n",
  "src/app.ts": lines(60),
  "src/ui/button.ts": lines(5),
  "docs/guide.md": "Read me.\n",
};

/** A small repository with a slashed branch, a slashed tag and a pull request. */
export function addWidgets(world, { host = "github.com", name = "acme/widgets", ...more } = {}) {
  return world.addRepository(name, {
    host,
    branches: { main: WIDGETS, "release/19.x": WIDGETS, "fix-#12": WIDGETS },
    tags: { "api/v1.0": WIDGETS, "v2.0": WIDGETS },
    pulls: { 12: { title: "Backport the button", branch: "release/19.x" } },
    ...more,
  });
}
