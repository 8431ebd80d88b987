/** Lists what a scan found and skipped, and lets the user choose among a repository's clones. */
namespace Gangway.FoundClonesView {
  export function details(
    codeFolder: Clones.CodeFolder,
    codeFolders: Clones.CodeFolder[],
    settings: Settings.Values,
  ): Dom.Child[] {
    const found = codeFolder.clones.flatMap(({ worktrees, remotes }) => {
      const names = [...new Set(remotes.map((remote) => nameOf(remote, settings)))].join(", ");
      return worktrees
        .filter(({ path }) =>
          isInCodeFolder(CodeFolders.absolutePath(codeFolder, path), codeFolders),
        )
        .map(({ path, gitPath }) => {
          const isLinked = /\/worktrees\/[^/]+$/.test(gitPath);
          return row(path, isLinked ? `worktree of ${names}` : names);
        });
    });
    const worktrees = new Set(codeFolders.flatMap(worktreePaths));
    const skipped = codeFolder.skipped
      // The scan of another code folder may have found its clone.
      .filter(({ path }) => !worktrees.has(CodeFolders.absolutePath(codeFolder, path)))
      .map(({ path, reason }) => row(path, reason));
    return [
      disclosure("Show the clones", found),
      disclosure(`${Format.count(skipped.length, "folder")} skipped`, skipped),
    ];
  }

  function isInCodeFolder(path: string, codeFolders: Clones.CodeFolder[]): boolean {
    return codeFolders.some((codeFolder) => CodeFolders.contains(codeFolder, path));
  }

  function worktreePaths(codeFolder: Clones.CodeFolder): string[] {
    return codeFolder.clones
      .flatMap(({ worktrees }) => worktrees)
      .map(({ path }) => CodeFolders.absolutePath(codeFolder, path));
  }

  function nameOf(remote: Clones.Remote, settings: Settings.Values): string {
    const repository = CodeFolders.repositoryOf(remote, settings);
    return repository ? labelOf(repository) : `${remote.host}/${remote.path}`;
  }

  function labelOf(repository: Repository): string {
    const host = repository.host === Hosts.GITHUB.host ? "" : `${repository.host}/`;
    return host + Places.project(repository);
  }

  function row(path: string, text: string): HTMLElement {
    const name = Dom.el("code", {}, path || "(the folder itself)");
    return Dom.el("li", {}, name, Dom.el("span", { class: "gw-muted" }, text));
  }

  function disclosure(summary: string, rows: HTMLElement[]): Dom.Child {
    const list = Dom.el(
      "ul",
      { class: "found-clones", tabindex: 0, "aria-label": summary },
      ...rows,
    );
    return (
      rows.length > 0 && Dom.el("details", { class: "small" }, Dom.el("summary", {}, summary), list)
    );
  }

  /** One choice for each repository that has more than one clone. */
  export async function choices(codeFolders: Clones.CodeFolder[], settings: Settings.Values) {
    const chosenPaths = await CodeFolders.chosenPaths();
    const rows = repeatedRepositories(codeFolders, settings).flatMap((repository) => {
      const paths = CodeFolders.matches(repository, codeFolders, settings).map(({ path }) => path);
      return paths.length > 1
        ? [choice(repository, paths, chosenPaths[Places.key(repository)])]
        : [];
    });
    const heading = Dom.el("h3", {}, "Repositories with several clones");
    return (
      rows.length > 0 &&
      Dom.el("div", { class: "stack" }, heading, Dom.el("ul", { class: "box" }, ...rows))
    );
  }

  /** Grouping by name first spares comparing every repository with every clone. */
  function repeatedRepositories(codeFolders: Clones.CodeFolder[], settings: Settings.Values) {
    const remotes = codeFolders.flatMap(({ clones }) => clones.flatMap((clone) => clone.remotes));
    const byName = Map.groupBy(remotes, ({ path }) =>
      path.split("/").slice(-2).join("/").toLowerCase(),
    );
    const repositories = [...byName.values()]
      .filter((group) => group.length > 1)
      .flat()
      .map((remote) => CodeFolders.repositoryOf(remote, settings) ?? likelyRepository(remote));
    return [...new Map(repositories.map((one) => [Places.key(one), one])).values()];
  }

  /** For an SSH alias that doesn't show its host. The choice has an effect only if this is right. */
  function likelyRepository({ path }: Clones.Remote): Repository {
    const names = path.split("/");
    return { ...Hosts.GITHUB, owner: names.slice(0, -1).join("/"), repo: names.at(-1) ?? "" };
  }

  function choice(repository: Repository, paths: string[], chosenPath?: string): HTMLElement {
    const save = () => CodeFolders.choose(repository, select.value || undefined);
    const select = Dom.el(
      "select",
      { class: "gw-input", onchange: () => Toast.attempt(save) },
      Dom.el("option", { value: "" }, `Automatic: ${paths[0]}`),
      ...paths.map((path) =>
        Dom.el("option", { value: path, selected: path === chosenPath }, path),
      ),
    );
    return Dom.el("li", {}, Views.field(`Open ${labelOf(repository)} in`, select));
  }
}
