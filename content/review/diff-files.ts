/**
 * Helpers for the files of a diff: a button that opens each file in the default IDE (or else the
 * first one), and the commands that move to the next and previous file.
 */
namespace Gangway.DiffFiles {
  /** What the buttons of all the files have in common. */
  interface Destination {
    head: Place;
    /** Holds the commit, for an IDE that can't parse the branch's name. */
    facts: PageFacts;
    target: Target;
    settings: Settings.Values;
  }

  /** The height of the site's sticky toolbar, which covers the top of the window. */
  const TOOLBAR_HEIGHT = 60;

  let destination: Destination | undefined;

  function headOf(page: Page): Place | undefined {
    const { place, view } = page;
    if (view === "compare") {
      const head = place.ref ? page.locate().place : GitHubDiff.comparedFile(place);
      return head ? { ...Places.repository(head), kind: "tree", ref: head.ref } : undefined;
    }
    const branch = GitHubPayload.commitInAddress() ? undefined : page.describe().facts.head;
    // The base repository has a fork's commits too, even after the branch is deleted.
    return branch ?? { ...Places.repository(place), ref: commitOf(page) };
  }

  function commitOf({ place, view }: Page): string | undefined {
    return view === "compare"
      ? GitHubDiff.comparedFile(place)?.ref
      : (place.commit ?? ViewedCommit.of(place));
  }

  function destinationOf(page: Page): Destination | undefined {
    const { settings } = page;
    const head = headOf(page);
    if (!head?.ref) {
      return undefined;
    }
    const offer = IdeOptions.byDefault(head, settings) ?? IdeOptions.forPlace(head, settings)[0];
    if (!offer) {
      return undefined;
    }
    const base =
      RepoUrl.fromUrl(location.href.replace(/\/compare\/.*/, ""), [page.place]) ?? page.place;
    return {
      head,
      facts: { commit: commitOf(page), baseRepository: Places.repository(base) },
      target: offer.target,
      settings,
    };
  }

  function requestFor(file: Element, path: string): IdeLink.Request | undefined {
    const lines = Routes.lines(GitHubDiff.selectedLines(file));
    return (
      destination && {
        target: destination.target,
        facts: destination.facts,
        place: { ...destination.head, kind: "blob", path, ...lines },
        readLines: () => GitHubDiff.newLines(file),
      }
    );
  }

  function describe(link: HTMLAnchorElement, request?: IdeLink.Request): void {
    if (request) {
      IdeLink.describe(link, request);
    }
  }

  Features.add({
    name: "diff-file-buttons",
    views: ["pr", "commit", "compare"],
    anchors(page) {
      const { featureReviewHelpers, featureOpenInIde, showDiffFileButtons } = page.settings;
      const isOn = featureReviewHelpers && featureOpenInIde && showDiffFileButtons;
      const files = isOn ? GitHubDiff.files() : [];
      destination = files.length > 0 ? destinationOf(page) : undefined;
      if (!destination) {
        return [];
      }
      const deletions = GitHubDiff.deletions(page.place);
      return files.filter((file) => GitHubDiff.exists(file, deletions));
    },
    keys: ({ settings }, file) => [settings, destination?.head.ref, GitHubDiff.pathOf(file)],
    mount(file) {
      const path = GitHubDiff.pathOf(file);
      const anchor = GitHubDiff.actionsAnchor(file);
      if (!destination || !path || !anchor) {
        return [];
      }
      const { target } = destination;
      const label = `Open ${path} in ${target.name}`;
      const link = Dom.el(
        "a",
        { class: "gw-button gw-small", rel: "noreferrer", "aria-label": label },
        IdeIcon.of(target),
        // A logo alone, such as GitHub's for github.dev, doesn't say what the button does.
        "Open",
      );
      const currentRequest = () => requestFor(file, path);
      for (const type of ["pointerenter", "focus"]) {
        link.addEventListener(type, () => describe(link, currentRequest()));
      }
      describe(link, currentRequest());
      IdeLink.connect(link, currentRequest);
      const control = Dom.el(
        "div",
        { class: "gw gw-open-file", "data-gangway": "open-file" },
        link,
      );
      Features.insertAt(control, anchor, GitHubDiff.FILE_ACTIONS);
      return [control];
    },
  });

  /** The next file for a `step` of 1, and the previous one for -1. */
  function adjacentFile(step: number): Element | undefined {
    const all = GitHubDiff.files().filter((file) => file.checkVisibility());
    // The last files can't scroll to the top, so a focused file that is in view is the current one.
    const current = all.findIndex((file) => {
      const { top, bottom } = file.getBoundingClientRect();
      return file.matches(":focus-within") && bottom > TOOLBAR_HEIGHT && top < innerHeight;
    });
    if (current >= 0) {
      return all[current + step];
    }
    const inOrder = step > 0 ? all : all.reverse();
    return inOrder.find((file) => (file.getBoundingClientRect().top - TOOLBAR_HEIGHT) * step > 1);
  }

  function moveToFile(step: number): void {
    const file = adjacentFile(step);
    if (file) {
      scrollBy({ top: file.getBoundingClientRect().top - TOOLBAR_HEIGHT, behavior: "instant" });
      file.querySelector<HTMLElement>(GitHubDiff.FILE_LINK)?.focus({ preventScroll: true });
    } else {
      Toast.show(step > 0 ? "No next file" : "No previous file", "info");
    }
  }

  const appliesTo = () => GitHubDiff.files().length > 0;
  Commands.addWithShortcut({ id: "next-file", appliesTo, run: () => moveToFile(1) });
  Commands.addWithShortcut({ id: "previous-file", appliesTo, run: () => moveToFile(-1) });
}
