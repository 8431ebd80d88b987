/** The line under the paste box, which says what the text was taken for. */
namespace Gangway.AddressSummary {
  const ACCEPTED =
    "Paste a GitHub or GitLab link, a clone address or command, or owner/repo. " +
    "Add a self-hosted server under Accounts first.";

  export function render({ text, place }: Subject.State): void {
    const line = document.querySelector("#address-summary") as HTMLElement;
    Dom.fill(line, ...(place ? parts(place) : [hint(text)]));
  }

  function hint(text: string): string {
    const reason = UnknownAddress.reason(text);
    if (reason) {
      return reason;
    }
    const { kind } = JumpQuery.read(text, []);
    if (kind === "words") {
      return "Finding by name. Paste a GitHub or GitLab link, or owner/repo.";
    }
    return kind === "empty" ? "No repository yet." : `Not a repository address. ${ACCEPTED}`;
  }

  function parts(place: Place): Dom.Child[] {
    const { host, kind, ref, path, line, pr, commit } = place;
    const name = `${host === "github.com" ? "" : `${host}/`}${Places.project(place)}`;
    return [
      part("repo", Dom.el("strong", {}, name)),
      place.isWiki && part("book", "wiki"),
      ref && part(place.refKind === "tags" ? "tag" : "git-branch", Places.shortRef(place)),
      path && part(kind === "blob" ? "file" : "file-directory", path),
      line !== undefined && part("hash", Places.lineLabel(place)),
      pr !== undefined && part("git-pull-request", Places.pullLabel(place)),
      commit && part("git-commit", `commit ${commit.slice(0, 7)}`),
    ];
  }

  function part(icon: IconName, content: Dom.Child): HTMLElement {
    return Dom.el("span", {}, Dom.icon(icon), content, " ");
  }
}
