// What the pages load: the sites' own CSS and React, from npm, and the files in assets/.
import { readdirSync, readFileSync } from "node:fs";

const PACKAGES = new URL("../../../node_modules/", import.meta.url);

/** A package's file. A style sheet comes with those that it imports. */
function fromPackage(name, base = PACKAGES) {
  const file = new URL(name, base);
  const text = readFileSync(file, "utf8");
  return text.replace(/^@import '(.*)';$/gm, (_, imported) => fromPackage(imported, file));
}

const own = (name) => readFileSync(new URL(`assets/${name}`, import.meta.url), "utf8");

function primerReactStyles() {
  const names = readdirSync(new URL("@primer/react/dist/", PACKAGES), { recursive: true });
  return names
    .filter((name) => name.endsWith(".css"))
    .sort()
    .map((name) => fromPackage(`@primer/react/dist/${name}`));
}

const ASSETS = {
  "github.css": () => [
    fromPackage("@primer/primitives/dist/css/primitives.css"),
    fromPackage("@primer/primitives/dist/css/functional/themes/light.css"),
    fromPackage("@primer/primitives/dist/css/functional/themes/dark.css"),
    fromPackage("@primer/css/dist/core.css"),
    fromPackage("@primer/view-components/app/assets/styles/primer_view_components.css"),
    ...primerReactStyles(),
    own("github-code.css"),
    own("github-diff.css"),
  ],
  "github.js": () => [
    fromPackage("react/umd/react.production.min.js"),
    fromPackage("react-dom/umd/react-dom.production.min.js"),
    own("hydration.js"),
    own("navigation.js"),
    own("diff-lines.js"),
    own("sticky-header.js"),
  ],
  "gitlab.css": () => [
    fromPackage("@gitlab/ui/dist/index.css"),
    fromPackage("@gitlab/ui/src/tokens/build/css/tokens.dark.css"),
    own("gitlab.css"),
  ],
  "gitlab.js": () => [own("gitlab-rendering.js"), own("navigation.js")],
};

const built = new Map();

export function assetText(name) {
  if (!built.has(name)) {
    built.set(name, ASSETS[name]?.().join("\n"));
  }
  return built.get(name);
}

/** The generated class of a Primer React component's part, such as `Button-ButtonBase`. */
export function prc(part) {
  if (!built.has(part)) {
    built.set(
      part,
      new RegExp(`prc-${part}-[\\w-]{5}(?![\\w-])`).exec(assetText("github.css"))?.[0],
    );
  }
  return built.get(part);
}
