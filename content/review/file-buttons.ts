/** On each file of a diff: open it in the default IDE, or else the first one. */
namespace Gangway.FileButtons {
  /** What the buttons of all the files have in common. */
  interface Destination {
    head: Place;
    /** With the commit, for an editor that can't read the branch's name. */
    facts: PageFacts;
    target: Target;
    settings: Settings.Values;
  }

  let destination: Destination | undefined;

  function headOf(page: Page): Place | undefined {
    const { place, view } = page;
    if (view === "compare") {
      const head = place.ref ? page.locate().place : GitHubDiff.comparedFile(place);
      return head ? { ...Places.repository(head), kind: "tree", ref: head.ref } : undefined;
    }
    const branch = GitHubShown.inAddress() ? undefined : page.describe().facts.head;
    // A fork's commits are in the base repository too, and stay when the branch is deleted.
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
    // A reviewer checks a fork's branch out in their own clone.
    const base =
      RepoUrl.fromUrl(location.href.replace(/\/compare\/.*/, ""), [page.place]) ?? page.place;
    const isLocal = offer.target.checkout && Checkouts.of(base, settings);
    return {
      head: isLocal ? { ...head, ...Places.repository(base) } : head,
      facts: { commit: commitOf(page) },
      target: offer.target,
      settings,
    };
  }

  function aimAt(file: Element, path: string): IdeLink.Aim | undefined {
    const lines = Routes.lines(GitHubDiff.selectedLines(file));
    return (
      destination && {
        target: destination.target,
        facts: destination.facts,
        place: { ...destination.head, kind: "blob", path, ...lines },
      }
    );
  }

  function describe(link: HTMLAnchorElement, aim?: IdeLink.Aim): void {
    const settings = destination?.settings;
    const built = aim && settings && Links.build(aim.target, aim.place, settings, aim.facts);
    if (aim && built) {
      IdeLink.show(link, built);
      link.title = `Open in ${aim.target.name}: ${built.opens}`;
    }
  }

  Features.add({
    name: "diff-file-buttons",
    views: ["pr", "commit", "compare"],
    anchors(page) {
      const files = page.settings.showDiffFileButtons ? GitHubDiff.files() : [];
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
      );
      const aimNow = () => aimAt(file, path);
      for (const type of ["pointerenter", "focus"]) {
        link.addEventListener(type, () => describe(link, aimNow()));
      }
      describe(link, aimNow());
      IdeLink.wire(link, aimNow);
      const control = Dom.el(
        "div",
        { class: "gw gw-open-file", "data-gangway": "open-file" },
        link,
      );
      Features.insertAt(control, anchor, GitHubDiff.FILE_ACTIONS);
      return [control];
    },
  });
}
