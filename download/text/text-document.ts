/**
 * Writes the Markdown document. Each code fence is longer than any run of backticks inside it, so a
 * file's content or name can't end its block or start a heading.
 */
namespace Gangway.TextDocument {
  export interface Subject {
    place: Place;
    commit: string;
    /** The folder or file that was asked for. */
    root: string;
    changes?: Changes.List;
    /** Set if the text may differ from the commit. */
    warning?: string;
  }

  /** About right for code and English, in the usual models. */
  const BYTES_PER_TOKEN = 4;

  export function compose(subject: Subject, items: TextItems.Item[]): string {
    const { place, commit, root, changes, warning } = subject;
    const inOrder = items.toSorted(byPath);
    const header = [
      `- Repository: ${code(RepoUrl.pageUrl(Places.repository(place)))}`,
      place.pr !== undefined && `- Pull request: ${code(Places.pullLabel(place))}`,
      place.ref && !Places.isAtCommit(place) && `- Ref: ${code(place.ref)}`,
      `- Commit: ${code(commit)}`,
      root && `- Path: ${code(root)}`,
      changes && `- Title: ${code(changes.title)}`,
      warning && `- Warning: ${warning}`,
    ];
    const leftOut = inOrder.filter((item) => !TextItems.isInText(item)).map(leftOutLine);
    const included = inOrder.filter(TextItems.isInText);
    const sections = (kind: TextItems.Item["kind"]) =>
      included.filter((item) => item.kind === kind).map(section);
    const parts = [
      `# ${Places.project(place)}`,
      header.filter(Boolean).join("\n"),
      ...under("Description", changes?.description ? [fenced(changes.description, "md")] : []),
      ...under("Tree", [fenced(tree(inOrder))]),
      ...under("Left out", leftOut.length > 0 ? [leftOut.join("\n")] : []),
      ...under("Diff", sections("diff")),
      ...under("Files", sections("file")),
    ];
    return `${parts.join("\n\n")}\n`;
  }

  export function tokensIn(bytes: number): number {
    return Math.ceil(bytes / BYTES_PER_TOKEN);
  }

  function byPath(a: TextItems.Item, b: TextItems.Item): number {
    // A folder's files stay together, though `-` and `.` come before `/`.
    const [first = "", second = ""] = [a, b].map(({ path }) => path.replaceAll("/", "\0"));
    return first < second ? -1 : Number(first > second);
  }

  function under(title: string, parts: string[]): string[] {
    return parts.length > 0 ? [`## ${title}`, ...parts] : [];
  }

  function leftOutLine(item: TextItems.Item): string {
    const reason = TextItems.whyLeftOut(item).replace(/\s+/g, " ");
    return `- ${code(item.path)}${item.kind === "diff" ? " (diff)" : ""}: ${reason}`;
  }

  function section({
    kind,
    path,
    entry,
    content,
  }: TextItems.Item & { content: TextDecoding.Content }): string {
    const isLink = entry?.mode === "120000";
    const note = content.isBase64 ? " (Base64)" : isLink ? " (symbolic link)" : "";
    const extension = note ? "" : /[^/]\.(\w{1,12})$/.exec(path)?.[1];
    return `### ${code(path)}${note}\n\n${fenced(content.text, kind === "diff" ? kind : extension)}`;
  }

  function tree(inOrder: TextItems.Item[]): string {
    const lines = new Map<string, string>();
    for (const { path } of inOrder) {
      for (const [depth, inner] of ArchiveNames.withAncestors(path).entries()) {
        const name = oneLine(inner.split("/").at(-1) ?? "") + (inner === path ? "" : "/");
        lines.set(inner === path ? inner : `${inner}/`, "  ".repeat(depth) + name);
      }
    }
    return [...lines.values()].join("\n");
  }

  function fenced(text: string, language = ""): string {
    const fence = "`".repeat(Math.max(longestBackticks(text) + 1, 3));
    return `${fence}${language}\n${text}${!text || text.endsWith("\n") ? "" : "\n"}${fence}`;
  }

  function code(text: string): string {
    const ticks = "`".repeat(longestBackticks(text) + 1);
    const padding = /^[` ]|[` ]$|^$/.test(text) ? " " : "";
    return ticks + padding + oneLine(text) + padding + ticks;
  }

  function oneLine(text: string): string {
    return /\p{Cc}/u.test(text) ? JSON.stringify(text) : text;
  }

  function longestBackticks(text: string): number {
    return (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  }
}
