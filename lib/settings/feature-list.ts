/** The list of features, with a switch for each. Settings and the tour both show it. */
namespace Gangway.FeatureList {
  export type Name = Extract<Settings.Name, `feature${string}`>;

  interface Feature {
    title: string;
    description: string;
    icon: IconName;
  }

  export const ALL: Record<Name, Feature> = {
    featureOpenInIde: {
      title: "Open in IDE",
      description: "Open a repository, file, line or pull request in your IDE.",
      icon: "codespaces",
    },
    featureSizes: {
      title: "Sizes",
      description: "See the size of every file and folder.",
      icon: "database",
    },
    featureDownloads: {
      title: "Downloads",
      description: "Save a folder, a few files or the changed files as a ZIP.",
      icon: "download",
    },
    featureAsText: {
      title: "As text",
      description: "Copy a folder or a pull request as one text for an AI chat.",
      icon: "copy",
    },
    featureInbox: {
      title: "Inbox",
      description: "Read your notifications in the popup, with a count on the icon.",
      icon: "inbox",
    },
    featureWork: {
      title: "Pull requests and issues",
      description: "See what waits for you, and get alerts about your pull requests.",
      icon: "git-pull-request",
    },
    featureRuns: {
      title: "Workflow runs",
      description: "Follow, start and cancel GitHub's runs and GitLab's pipelines.",
      icon: "play",
    },
    featureQuickJump: {
      title: "Quick jump",
      description: "Go to any repository by typing a few letters of its name.",
      icon: "search",
    },
    featureRepositoryInfo: {
      title: "Repository info",
      description: "See a repository's stars, latest release and checks in the popup.",
      icon: "repo",
    },
    featureReviewHelpers: {
      title: "Review helpers",
      description: "Submit a review from the header, and move between changed files.",
      icon: "code-review",
    },
    featureCodeHelpers: {
      title: "Code helpers",
      description: "Copy permalinks by keyboard, and highlight a name in the code.",
      icon: "code",
    },
  };

  export const NAMES = Object.keys(ALL) as Name[];

  /**
   * Draws the switches. `save` stores a change. The caller passes the settings to `update` at the
   * start and after each change. `extra` adds something to the end of a row.
   */
  export function render(
    save: (values: Partial<Record<Name, boolean>>) => unknown,
    extra?: (name: Name) => Dom.Child,
  ) {
    const inputs = new Map<Name, HTMLInputElement>();

    function row(name: Name): HTMLElement {
      const { title, description, icon } = ALL[name];
      const input = Dom.el("input", {
        type: "checkbox",
        onchange: () => save({ [name]: input.checked }),
      });
      inputs.set(name, input);
      const field = Views.field(title, input, description);
      return Dom.el("li", {}, input, Dom.icon(icon), field, extra?.(name));
    }

    function keepOnly(kept: Name[]): unknown {
      return save(Object.fromEntries(NAMES.map((name) => [name, kept.includes(name)])));
    }

    function update(settings: Settings.Values): void {
      for (const [name, input] of inputs) {
        input.checked = settings[name];
      }
    }

    const element = Dom.el(
      "div",
      { class: "stack" },
      Views.row(
        Views.button("Keep only Open in IDE", () => keepOnly(["featureOpenInIde"])),
        Views.button("Turn on all features", () => keepOnly(NAMES)),
      ),
      Dom.el("ul", { class: "box feature-list", "aria-label": "Features" }, ...NAMES.map(row)),
    );
    return { element, update };
  }
}
