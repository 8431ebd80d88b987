/**
 * Writes the Markdown document, whole or in parts. Each code fence is longer than any run of
 * backticks inside it, so a file's content or name can't end its block or start a heading.
 */
namespace Gangway.TextDocument {
  export interface Subject {
    place: Place;
    commit: string;
    /** The folder or file that was asked for. */
    root: string;
    /** Of a pull request, a commit or a comparison. */
    title?: TextContent.Content;
    description?: TextContent.Content;
    /** Set if the text may differ from the commit. */
    warning?: string;
  }

  /** A heading and what follows it. */
  export interface Section {
    heading: string;
    body: string;
    /** If it is set, the body is in a code fence. */
    language?: string;
    /** Set if the body is a file or a diff, whose tokens are counted once and kept. */
    content?: TextContent.Content;
  }

  export interface Part {
    sections: Section[];
    tokens: number;
  }

  export type CountTokens = (texts: string[]) => Promise<number[]>;

  /** A folder with more files than this, all left out for one reason, gets one line. */
  const MAX_LISTED_PER_FOLDER = 10;
  /** Room for the words that number a part, or a piece of a file. */
  const NUMBERING_TOKENS = 20;

  /** `items` are sorted by path. */
  export function sectionsOf(subject: Subject, items: TextItems.Item[]): Section[] {
    const { place, description } = subject;
    const rows = listedRows(items);
    const leftOut = rows.flatMap(({ notes }) => notes);
    const included = items.filter(TextItems.isInText);
    const sections = (kind: TextItems.Item["kind"], title: string) =>
      included
        .filter((item) => item.kind === kind)
        .map((item, index) => fileSection(item, index === 0 ? `## ${title}\n\n` : ""));
    return [
      { heading: `# ${Places.project(place)}`, body: header(subject) },
      ...(description?.text
        ? [{ heading: "## Description", body: description.text, language: "md" }]
        : []),
      { heading: "## Tree", body: tree(rows.map(({ path }) => path)), language: "" },
      ...(leftOut.length > 0 ? [{ heading: "## Left out", body: leftOut.join("\n") }] : []),
      ...sections("diff", "Diff"),
      ...sections("file", "Files"),
    ];
  }

  /** Not named `write`, because Mozilla's linter confuses that with the unsafe DOM method. */
  export function toMarkdown(sections: Section[]): string {
    return `${sections.map(writeSection).join("\n\n")}\n`;
  }

  /** The document without the files' contents. Its tokens and theirs add up to the total. */
  export function writeFrame(sections: Section[]): string {
    return toMarkdown(
      sections.map((section) => (section.content ? { ...section, body: "" } : section)),
    );
  }

  /** Splits between sections. Only a section that is larger than a part is cut, between lines. */
  export async function split(
    place: Place,
    sections: Section[],
    maxTokens: number,
    count: CountTokens,
  ): Promise<Part[]> {
    const title = `# ${Places.project(place)}`;
    const uncounted = (section: Section) =>
      section.content?.tokens === undefined ? section : { ...section, body: "" };
    const [titleTokens = 0, ...counts] = await count([
      title,
      ...sections.map((section) => toMarkdown([uncounted(section)])),
    ]);
    const reserved = titleTokens + NUMBERING_TOKENS;
    const room = maxTokens - reserved;
    const pieces: { section: Section; tokens: number }[] = [];
    for (const [index, section] of sections.entries()) {
      // The extra token is for the line break that a body may need before its closing fence.
      const tokens = (counts[index] ?? 0) + (section.content?.tokens ?? 0) + 1;
      pieces.push(...(tokens > room ? await cut(section, room, count) : [{ section, tokens }]));
    }
    return pack(pieces, room).map((group, index, { length }) => {
      const own = group.map(({ section }) => section);
      const numbered = { heading: `${title} (part ${index + 1} of ${length})`, body: "" };
      // The first part already starts with the title, which its numbered form replaces.
      const sections =
        index === 0
          ? [{ ...numbered, body: own[0]?.body ?? "" }, ...own.slice(1)]
          : [numbered, ...own];
      return { sections, tokens: tokensOf(group) + reserved };
    });
  }

  async function cut(section: Section, room: number, count: CountTokens) {
    // A rare character can take three tokens, and a slice must fit into a part.
    const slices = TextWorker.slices(section.body, Math.min(Math.floor(room / 4), 1000));
    const [frameTokens = 0, ...counts] = await count([
      toMarkdown([{ ...section, body: "" }]),
      ...slices,
    ]);
    const reserved = frameTokens + NUMBERING_TOKENS;
    const counted = slices.map((text, index) => ({ text, tokens: counts[index] ?? 0 }));
    return pack(counted, room - reserved).map((group, index, { length }) => {
      const heading = `${section.heading} (piece ${index + 1} of ${length})`;
      const body = group.map(({ text }) => text).join("");
      return {
        section: { heading, body, language: section.language },
        tokens: tokensOf(group) + reserved,
      };
    });
  }

  /** Groups neighbours, so that each group has at most `room` tokens. */
  function pack<T extends { tokens: number }>(pieces: T[], room: number): T[][] {
    const groups: T[][] = [];
    let used = Infinity;
    for (const piece of pieces) {
      if (used + piece.tokens > room) {
        groups.push([]);
        used = 0;
      }
      groups.at(-1)?.push(piece);
      used += piece.tokens;
    }
    return groups;
  }

  function tokensOf(pieces: { tokens: number }[]): number {
    return pieces.reduce((total, { tokens }) => total + tokens, 0);
  }

  function header({ place, commit, root, title, warning }: Subject): string {
    const lines = [
      `- Repository: ${code(RepoUrl.pageUrl(Places.repository(place)))}`,
      place.pr !== undefined && `- Pull request: ${code(Places.pullLabel(place))}`,
      place.ref && !Places.isAtCommit(place) && `- Ref: ${code(place.ref)}`,
      `- Commit: ${code(commit)}`,
      root && `- Path: ${code(root)}`,
      title && `- Title: ${code(title.text)}`,
      warning && `- Warning: ${warning}`,
    ];
    return lines.filter(Boolean).join("\n");
  }

  /** The paths for the tree, each with its lines for the list of what is left out. */
  function listedRows(items: TextItems.Item[]): { path: string; notes: string[] }[] {
    const folders = new Map<string, { files: number; reason?: string }>();
    const foldersOf = (path: string) => ArchiveNames.withAncestors(path).slice(0, -1);
    for (const { path, leftOutBecause: reason } of items) {
      for (const name of foldersOf(path)) {
        const folder = folders.get(name) ?? { files: 0, reason };
        folder.files += 1;
        folder.reason = folder.reason === reason ? reason : undefined;
        folders.set(name, folder);
      }
    }
    const isCollapsed = (name: string) => {
      const folder = folders.get(name);
      return folder?.reason && folder.files > MAX_LISTED_PER_FOLDER;
    };
    const rows: { path: string; notes: string[] }[] = [];
    for (const item of items) {
      const name = item.leftOutBecause && foldersOf(item.path).find(isCollapsed);
      if (!name) {
        rows.push({ path: item.path, notes: notesOn(item) });
      } else if (rows.at(-1)?.path !== `${name}/`) {
        const files = Format.count(folders.get(name)?.files ?? 0, "file");
        const note = `- ${code(`${name}/`)} (${files}): ${item.leftOutBecause}`;
        rows.push({ path: `${name}/`, notes: [note] });
      }
    }
    return rows;
  }

  function notesOn(item: TextItems.Item): string[] {
    const line = (text: string) =>
      `- ${code(item.path)}${item.kind === "diff" ? " (diff)" : ""}: ${text.replace(/\s+/g, " ")}`;
    if (!TextItems.isInText(item)) {
      return [line(TextItems.whyLeftOut(item))];
    }
    const { omissions, secrets } = item.content;
    const hidden = secrets.filter(({ isIncluded }) => !isIncluded).length;
    const removed = hidden > 0 ? [...omissions, Format.count(hidden, "secret")] : omissions;
    return removed.length > 0 ? [line(`Included without ${removed.join(" and ")}`)] : [];
  }

  function fileSection({ path, content }: TextItems.Loaded, before: string): Section {
    const heading = `${before}### ${code(path)}${content.form ? ` (${content.form})` : ""}`;
    const language = content.language ?? /[^/]\.(\w{1,12})$/.exec(path)?.[1] ?? "";
    return { heading, body: content.text, language, content };
  }

  function writeSection({ heading, body, language }: Section): string {
    const text = language === undefined ? body : fenced(body, language);
    return text ? `${heading}\n\n${text}` : heading;
  }

  /** A path that ends with "/" is a folder whose files aren't listed. */
  function tree(paths: string[]): string {
    const lines = new Map<string, string>();
    for (const path of paths) {
      for (const [depth, inner] of ArchiveNames.withAncestors(path).entries()) {
        const key = inner === path ? inner : `${inner}/`;
        if (!lines.has(key)) {
          const name = oneLine(inner.slice(inner.lastIndexOf("/") + 1));
          lines.set(key, "  ".repeat(depth) + name + (inner === path ? "" : "/"));
        }
      }
    }
    return [...lines.values()].join("\n");
  }

  function fenced(text: string, language: string): string {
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
