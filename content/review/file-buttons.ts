/** On each file of a pull request's diff: open it in the default IDE, or else the first one. */
namespace Gangway.FileButtons {
  /** What all the files have in common. */
  let shared: { head: Place; target: Target; settings: Settings.Values } | undefined;

  function survey(page: Page): typeof shared {
    const { place, settings } = page;
    const base = Places.repository(place);
    // A fork's commits are in the base repository too, and stay when the branch is deleted.
    const branch = !GitHubShown.inAddress() && page.describe().facts.head;
    const head = branch || { ...base, ref: ViewedCommit.of(place) };
    const { target } = Offers.byDefault(head, settings) ?? Offers.forPlace(head, settings)[0] ?? {};
    // A reviewer checks a fork's branch out in their own clone.
    const isLocal = target?.checkout && Checkouts.folder(base, settings);
    return head.ref && target
      ? { head: isLocal ? { ...head, ...base } : head, target, settings }
      : undefined;
  }

  function aim(link: HTMLAnchorElement, file: Element, path: string): void {
    if (shared) {
      const { head, target, settings } = shared;
      const lines = Routes.lines(GitHubDiff.selectedLines(file));
      const built = Links.build(target, { ...head, kind: "blob", path, ...lines }, settings);
      IdeLink.aim(link, built?.url ?? "", settings);
      link.title = `Open in ${target.name}: ${built?.opens}`;
    }
  }

  Features.add({
    name: "diff-file-buttons",
    views: ["pr"],
    anchors(page) {
      const files = GitHubDiff.files();
      shared = files[0] && page.settings.showDiffFileButtons ? survey(page) : undefined;
      return shared ? files : [];
    },
    keys: ({ settings }, file) => [settings, shared?.head.ref, GitHubDiff.pathOf(file)],
    mount(file) {
      const path = GitHubDiff.pathOf(file);
      if (!shared || !path || GitHubDiff.isEmptied(file)) {
        return [];
      }
      const { target } = shared;
      const label = `Open ${path} in ${target.name}`;
      const link = Dom.el(
        "a",
        { class: "gw-button gw-small", rel: "noreferrer", "aria-label": label },
        IdeIcon.of(target),
      );
      for (const type of ["pointerenter", "focus", "click"]) {
        link.addEventListener(type, () => aim(link, file, path));
      }
      aim(link, file, path);
      const control = Dom.el("div", { class: "gw", "data-gangway": "open-file" }, link);
      GitHubDiff.fileActions(file)?.prepend(control);
      return [control];
    },
  });
}
