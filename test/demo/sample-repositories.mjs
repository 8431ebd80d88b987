import { noise } from "../support/downloads.mjs";
import { WORKFLOWS } from "./work-samples.mjs";

const BUTTON = `import { classes } from "../styles/classes";

export interface ButtonProps {
  label: string;
  variant?: "default" | "primary" | "danger";
  onPress(): void;
}

export function button({ label, variant = "default", onPress }: ButtonProps) {
  const element = document.createElement("button");
  element.className = classes("button", variant);
  element.textContent = label;
  element.addEventListener("click", onPress);
  return element;
}
`;

/** Source files of believable, different sizes. */
function sources(folder, names, extension = "ts") {
  const filler = (name) => `export const ${name.replace(/\W/g, "_")} = true;\n`;
  const lengthOf = (name) => 40 + ((name.length * 97 + name.codePointAt(0) * 31) % 400);
  return Object.fromEntries(
    names.map((name) => [`${folder}/${name}.${extension}`, filler(name).repeat(lengthOf(name))]),
  );
}

const WIDGETS = {
  ...WORKFLOWS,
  ".devcontainer/devcontainer.json": '{ "image": "node:20" }\n',
  ".gitattributes": "*.mp4 filter=lfs diff=lfs merge=lfs -text\n",
  LICENSE: "MIT\n",
  "README.md": "# Widgets\n\nSmall, accessible parts for web pages.\n",
  "package.json": '{ "name": "@acme/widgets", "version": "2.14.0" }\n',
  "assets/fonts/mono.woff2": noise(92_000, "mono"),
  "assets/fonts/sans.woff2": noise(148_000, "sans"),
  "assets/hero.png": noise(310_000, "hero"),
  "assets/tour.mp4": { lfs: noise(900_000, "tour") },
  "scripts/release.sh": { executable: "#!/bin/sh\nnpm publish\n" },
  "src/components/button.ts": BUTTON,
  ...sources("src/components", [
    "carousel",
    "date-picker",
    "dialog",
    "menu",
    "table",
    "tabs",
    "tooltip",
  ]),
  ...sources("src/styles", ["classes", "themes", "tokens"]),
  ...sources("test", ["button", "carousel", "date-picker", "dialog", "table"], "test.ts"),
  ...sources("docs", ["getting-started", "theming", "accessibility"], "md"),
};

const BACKPORT = {
  ...WIDGETS,
  "README.md": `${WIDGETS["README.md"]}\nButtons can be disabled.\n`,
  "src/components/button.ts": BUTTON.replace(
    "  onPress():",
    "  isDisabled?: boolean;\n  onPress():",
  ),
};

export function addSampleRepositories(world) {
  const docs = {
    "README.md": "# Guides\n",
    ...sources("guides", ["quick-start", "theming"], "md"),
  };
  const api = {
    "go.mod": "module acme.example/api\n",
    ...sources("server", ["orders", "webhooks"], "go"),
  };
  world.addRepository("acme/tools/pipelines", { host: "gitlab.com", branches: { main: api } });
  return [
    world.addRepository("acme/widgets", {
      branches: { main: WIDGETS, "release/19.x": BACKPORT },
      tags: { "v2.14.0": WIDGETS },
      pulls: { 12: { title: "Backport the button", branch: "release/19.x" } },
    }),
    world.addRepository("acme/api", { branches: { main: api }, private: true }),
    world.addRepository("acme/docs", { branches: { main: docs } }),
  ];
}
