/**
 * Fills link templates such as `https://ide.example/{owner}/{repo}?file={path}`.
 *
 * Values are URL-encoded according to their position. In a query parameter a value is encoded
 * whole, and in a path it keeps its slashes. A target's quirks can change that for single characters.
 */
namespace Gangway.Template {
  export type Values = Record<string, string | undefined>;

  export const PLACEHOLDER = /\{([^{}]*)\}/g;
  /** These values are already encoded, or are documented as never encoded. */
  const NEVER_ENCODED = ["repo_url", "repo_url_encoded", "project_encoded", "ssh_query"];
  /** These values are already valid parts of a URL. They are encoded only inside a parameter. */
  const URL_PARTS = [
    "repo_git_url",
    "page_url",
    "host",
    "server_url",
    "folder_in_url",
    "folder_from_drive",
    "path_in_url",
    "code_server",
    "ssh_authority",
    "repo_ssh_url",
    "clone_url",
    "clone_address",
    "clone_address_or_page",
  ];
  const QUIRK_OF: Record<string, keyof Quirks> = {
    ref: "ref",
    branch: "ref",
    path: "path",
    clone_url: "cloneUrl",
  };

  export function values(place: Place, facts: PageFacts): Values {
    const { ref, commit, path, line, column = 1 } = place;
    const repoUrl = RepoUrl.pageUrl(Places.repository(place));
    const isCommit = Places.isAtCommit(place);
    return {
      host: place.host,
      server_url: Places.root(place),
      owner: place.owner,
      repo: place.repo,
      project: Places.project(place),
      project_encoded: Encoding.component(Places.project(place)),
      ref: ref ?? commit ?? facts.defaultBranch,
      branch: isCommit || ref === "HEAD" ? undefined : ref,
      commit: isCommit ? ref : commit,
      path,
      path_in_url: path && Encoding.segments(path),
      line: line?.toString(),
      line_from_zero: line ? String(line - 1) : undefined,
      column: line ? String(column) : undefined,
      column_from_zero: String(column - 1),
      line_end: place.lineEnd?.toString(),
      pr: place.pr?.toString(),
      repo_url: repoUrl,
      repo_url_encoded: Encoding.component(repoUrl),
      repo_git_url: `${repoUrl}.git`,
      page_url: RepoUrl.pageUrl({ ...place, line: undefined }),
    };
  }

  /** Gives `null` when a placeholder has no value. */
  export function fill(template: string, given: Values, quirks: Quirks = {}): string | null {
    let isComplete = true;
    const url = template.replace(PLACEHOLDER, (_, name: string, offset: number) => {
      const value = Object.hasOwn(given, name) ? given[name] : undefined;
      isComplete &&= value !== undefined;
      const kind = QUIRK_OF[name];
      const { decodesTwice = "", neverEncoded = "" } = (kind && quirks[kind]) ?? {};
      const prepared = [...(value ?? "")].map((mark) =>
        decodesTwice.includes(mark) ? Encoding.component(mark) : mark,
      );
      const encoded = encode(name, prepared.join(""), isParameter(template.slice(0, offset)));
      return [...neverEncoded].reduce(
        (text, mark) => text.replaceAll(Encoding.component(mark), mark),
        encoded,
      );
    });
    return isComplete ? url : null;
  }

  /** Whether the text that follows `before` is in a query, or after a `=` in a fragment. */
  export function isParameter(before: string): boolean {
    return /^[^#]*\?[^#]*$|#.*=/.test(before);
  }

  /** False for an address that would run code or read the disk. */
  export function isSafe(url: string): boolean {
    const scheme = URL.parse(url)?.protocol;
    return scheme !== undefined && !isForbiddenScheme(scheme.slice(0, -1));
  }

  export function isForbiddenScheme(scheme: string): boolean {
    return /^(javascript|vbscript|data|file|filesystem|blob|view-source|about|jar|chrome|chrome-extension|moz-extension)$/.test(
      scheme,
    );
  }

  function encode(name: string, value: string, asParameter: boolean): string {
    if (NEVER_ENCODED.includes(name)) {
      return value;
    }
    if (asParameter) {
      return Encoding.component(value);
    }
    return URL_PARTS.includes(name) ? value : Encoding.segments(value);
  }
}
