/** Makes a text's items out of a listing, or out of a list of changes. */
namespace Gangway.TextItems {
  /** A file or its diff, and whether it goes into the text. */
  export interface Item {
    kind: "file" | "diff";
    path: string;
    /** What to fetch. A diff has come already, and a submodule has nothing to give. */
    entry?: TreeEntry;
    bytes?: number;
    /** Why it is left out unless it is ticked. */
    reason?: string;
    isIncluded: boolean;
    /** The user's tick stands, whatever the content turns out to be. */
    isSetByUser?: boolean;
    content?: TextDecoding.Content;
    /** Why it could not be fetched. */
    failure?: Api.ErrorInfo;
  }

  export function ofEntry(entry: TreeEntry): Item {
    const { path, type, size } = entry;
    if (type === "commit") {
      return { kind: "file", path, reason: "Submodule", isIncluded: false };
    }
    const reason = TextRules.byListing(path, size);
    return { kind: "file", path, entry, bytes: size, reason, isIncluded: !reason };
  }

  export function ofChange(file: Changes.File): Item {
    const { path, formerPath, patch, isOnlyRenamed } = file;
    if (!patch && !isOnlyRenamed) {
      const reason = `No diff was given for this ${file.status} file: it is binary, empty or large`;
      return { kind: "diff", path, reason, isIncluded: false };
    }
    const content = TextDecoding.contentOf(diffOf(file));
    const reason =
      TextRules.byContent(path, content) ??
      TextRules.byListing(path, content.bytes) ??
      TextRules.byListing(formerPath ?? path);
    return { kind: "diff", path, bytes: content.bytes, content, reason, isIncluded: !reason };
  }

  /** Notes what the fetched bytes turned out to be. */
  export function receive(item: Item, bytes: ByteArray): void {
    const { content, reason } = TextDecoding.decode(bytes);
    item.bytes = bytes.length;
    item.content = content;
    const found =
      reason ??
      TextRules.byContent(item.path, content) ??
      TextRules.byListing(item.path, item.bytes);
    // The user ticked it without knowing this, and must tick it again.
    if (found === TextRules.SECRET && item.reason !== found) {
      Object.assign(item, { reason: found, isSetByUser: false });
    }
    leaveOut(item, found);
  }

  export function leaveOut(item: Item, reason: string | undefined): void {
    item.reason ??= reason;
    if (reason && !item.isSetByUser) {
      item.isIncluded = false;
    }
  }

  export function isInText(item: Item): item is Item & { content: TextDecoding.Content } {
    return item.isIncluded && item.content !== undefined;
  }

  export function whyLeftOut({ isIncluded, failure, reason }: Item): string {
    return isIncluded && failure ? `Could not be had: ${failure.message}` : (reason ?? "Unticked");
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
