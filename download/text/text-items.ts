/** Builds the list of a text's files and diffs, and decides which are included by default. */
namespace Gangway.TextItems {
  /** A file or a diff that can be included in the text. */
  export interface Item {
    kind: "file" | "diff";
    path: string;
    /** What to fetch. Unset for a diff, which is already loaded, and for a submodule. */
    entry?: TreeEntry;
    bytes?: number;
    /** Why it is left out by default. */
    reason?: string;
    isIncluded: boolean;
    /** The user ticked or unticked it, so rules about its content no longer change `isIncluded`. */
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

  /** Decodes the fetched bytes, and applies the rules that depend on the content. */
  export function receive(item: Item, bytes: ByteArray): void {
    const { content, reason } = TextDecoding.decode(bytes);
    item.bytes = bytes.length;
    item.content = content;
    const found =
      reason ??
      TextRules.byContent(item.path, content) ??
      TextRules.byListing(item.path, item.bytes);
    // The user included the file before the secret was found, so they must confirm it again.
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
