/** How much of a place a link can carry, and the words for that. */
namespace Gangway.LinkScopes {
  /** From the narrowest to the widest. */
  export function of({ kind, ref, refKind, path, line, lineEnd }: Place): Scope[] {
    const applies: [Scope, unknown][] = [
      ["range", lineEnd],
      ["line", line],
      [kind === "blob" ? "file" : "folder", path],
      ["pr", kind === "pr"],
      ["commit", kind === "commit"],
      ["ref", kind === "commit" || (ref && ref !== "HEAD")],
      ["commit", Places.isAtCommit({ ref, refKind })],
      ["repo", true],
    ];
    return applies.filter(([, condition]) => condition).map(([scope]) => scope);
  }

  /** `carried` is the place in the link, which may be wider than the `asked` one, or at its commit. */
  export function describe(scope: Scope, carried: Place, asked = carried): string {
    const ref = Places.shortRef({ ref: carried.commit, ...carried });
    const pin = carried.ref === asked.ref ? "" : ` at ${ref}`;
    const labels: Record<Scope, string> = {
      range: Places.lineLabel(carried) + pin,
      line: `line ${carried.line}${pin}`,
      file: `file${pin}`,
      folder: (carried.path === asked.path ? "folder" : `folder ${carried.path} only`) + pin,
      pr: Places.pullLabel(carried),
      commit: `commit ${ref}`,
      ref: `root of ${ref}`,
      repo: of(asked).length > 1 ? "repository only" : "repository",
    };
    return labels[scope];
  }
}
