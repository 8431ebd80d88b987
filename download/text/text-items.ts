/** The files and diffs that a text can include, and what the rules say about each of them. */
namespace Gangway.TextItems {
  export interface Item {
    kind: "file" | "diff";
    path: string;
    /** What to fetch. Unset for a diff, which is already loaded, and for a submodule. */
    entry?: TreeEntry;
    /** Its size in the text once it has been read, and before that its size in the repository. */
    bytes?: number;
    /** `bytes` is the size in the text. */
    wasRead?: boolean;
    /** The site lists no size, and only the start of the file was read. */
    isSizeMinimum?: boolean;
    /** Why a rule leaves it out. */
    reason?: string;
    /** The repository's file that gave the `reason`, such as `.repomixignore`. */
    ruleSource?: string;
    /** The repository says so, which overrides our own rules for generated files. */
    isNotGenerated?: boolean;
    /** The user ticked this very file after seeing that it is a credential file or binary. */
    isConfirmed?: boolean;
    /** Why the user's ticks, patterns or the rules leave it out. `TextSelection` sets it. */
    leftOutBecause?: string;
    /** A file has content only while it is included. */
    content?: TextContent.Content;
    /** A detected encoding, which is used again if the file is fetched again. */
    encoding?: string;
    /** Why it could not be fetched. */
    failure?: Api.ErrorInfo;
  }

  export type Loaded = Item & { content: TextContent.Content };

  export function ofEntry(entry: TreeEntry, rules: RepositoryRules): Item {
    const { path, type, size } = entry;
    if (type === "commit") {
      return { kind: "file", path, reason: "Submodule" };
    }
    // The listed size of an LFS file is its pointer's, which would mislead the user.
    const isPointer = size !== undefined && size < LfsPointer.MAX_BYTES && rules.isInLfs(path);
    const item: Item = { kind: "file", path, entry, bytes: isPointer ? undefined : size };
    applyPathRules(item, rules);
    if (!Notebooks.isNotebook(path)) {
      addReason(item, TextRules.bySize(path, size ?? 0));
    }
    return item;
  }

  export function ofChange(file: Changes.File, rules: RepositoryRules): Item {
    const { path, formerPath = path, patch = "", isOnlyRenamed } = file;
    if (!patch && !isOnlyRenamed) {
      const reason = `No diff was given for this ${file.status} file, because it is binary, empty or large`;
      return { kind: "diff", path, reason };
    }
    const item: Item = { kind: "diff", path };
    applyPathRules(item, rules);
    const isKey = patch && [path, formerPath].some((one) => Secrets.isKeyFile(one, patch));
    addReason(item, isKey ? TextRules.CREDENTIALS : TextRules.byPath(formerPath));
    const startsAtTop = /^@@ \S+ \+1\b/.test(patch);
    const head = startsAtTop ? patch.replace(/^-.*\n|^[+ ]/gm, "") : "";
    setContent(item, TextContent.ofDiff(diffOf(file)), head);
    return item;
  }

  /** Gives a file its text, and applies the rules that depend on the content. */
  export function receiveText(item: Item, { text, encoding }: TextDecoding.Decoded): void {
    const content = Notebooks.isNotebook(item.path)
      ? TextContent.ofNotebook(text)
      : TextContent.of(text);
    if (item.entry?.mode === "120000") {
      Object.assign(content, { form: "symbolic link", language: "" });
    } else if (Secrets.isKeyFile(item.path, text) || isOnlyPrivateKey(content)) {
      addReason(item, TextRules.CREDENTIALS);
    }
    if (encoding) {
      content.form = [content.form, `decoded from ${encoding}`].filter(Boolean).join(", ");
    }
    setContent(item, content, text);
  }

  /** A file that isn't text is kept, as Base64, only if the user asked for it. */
  export function receiveBinary(item: Item, bytes: ByteArray): void {
    addReason(item, Secrets.isKeyFile(item.path, "") ? TextRules.CREDENTIALS : TextRules.BINARY);
    item.content = item.isConfirmed ? TextContent.ofBinary(bytes) : undefined;
    item.bytes = item.content?.bytes ?? bytes.length;
    item.wasRead = true;
  }

  /** The first reason stays, unless a later one needs the user's confirmation. */
  export function addReason(item: Item, reason: string | undefined): void {
    const isDenied = reason === TextRules.GENERATED && item.isNotGenerated;
    if (!reason || isDenied || reason === item.reason || item.reason === TextRules.CREDENTIALS) {
      return;
    }
    if (!item.reason || needsConfirmation({ reason })) {
      Object.assign(item, { reason, ruleSource: undefined, isConfirmed: false });
    }
  }

  /** Such a file is never included by a folder's tick, or by a remembered choice. */
  export function needsConfirmation({ reason }: Pick<Item, "reason">): boolean {
    return reason === TextRules.CREDENTIALS || reason === TextRules.BINARY;
  }

  export function canBeIncluded({ entry, content }: Item): boolean {
    return Boolean(entry ?? content);
  }

  export function isIncluded(item: Item): boolean {
    return !item.leftOutBecause;
  }

  export function isInText(item: Item): item is Loaded {
    return isIncluded(item) && item.content !== undefined;
  }

  export function whyLeftOut({ leftOutBecause, failure }: Item): string {
    return leftOutBecause ?? `Could not be downloaded${failure ? `: ${failure.message}` : ""}`;
  }

  /** What it adds to the text's size. For a notebook, that is unknown until it has been read. */
  export function expectedBytes({ path, bytes = 0, wasRead }: Item): number {
    return !wasRead && Notebooks.isNotebook(path) ? 0 : bytes;
  }

  /** By path. A folder's files stay together, though `-` and `.` come before `/`. */
  export function sorted(items: Item[]): Item[] {
    return items
      .map((item) => ({ item, key: item.path.replaceAll("/", "\0") }))
      .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
      .map(({ item }) => item);
  }

  function applyPathRules(item: Item, rules: RepositoryRules): void {
    const found = rules.reasonFor(item.path);
    item.reason = found?.reason;
    item.ruleSource = found?.source;
    item.isNotGenerated = rules.deniesGenerated(item.path);
    addReason(item, TextRules.byPath(item.path));
  }

  function setContent(item: Item, content: TextContent.Content, head: string): void {
    const { path } = item;
    Object.assign(item, { content, bytes: content.bytes, wasRead: true });
    if (TextRules.hasGeneratedMark(path, head) || TextRules.isMinified(path, content)) {
      addReason(item, TextRules.GENERATED);
    }
    addReason(item, TextRules.bySize(path, content.bytes));
    // A credential file is included only if the user asks for it, and then they want it whole.
    if (item.reason === TextRules.CREDENTIALS) {
      TextContent.setSecretsIncluded(content, content.secrets, true);
    }
  }

  function isOnlyPrivateKey({ pieces, secrets }: TextContent.Content): boolean {
    return (
      secrets.length > 0 &&
      pieces.every((piece) =>
        typeof piece === "string" ? !piece.trim() : piece.kind === Secrets.PRIVATE_KEY,
      )
    );
  }

  function diffOf({ path, formerPath, status, patch }: Changes.File): string {
    const lines = [
      formerPath && `rename from ${formerPath}\nrename to ${path}`,
      patch && `--- ${status === "added" ? "/dev/null" : `a/${formerPath ?? path}`}`,
      patch && `+++ ${status === "deleted" ? "/dev/null" : `b/${path}`}`,
      patch,
    ];
    return lines.filter(Boolean).join("\n");
  }
}
