/**
 * Decides which files are in a text, from the user's choices and the rules, and remembers those
 * choices for each repository.
 *
 * A file's own tick comes first. Then come an unticked folder above it, the user's patterns, and
 * the rules. A folder's tick is stored once, so it also covers files that are added later.
 */
namespace Gangway {
  type Item = TextItems.Item;

  /** This is stored, so its field names must stay. */
  interface Choices {
    include: string;
    exclude: string;
    /** By path. A folder's path ends with "/", and the repository's root is "". */
    ticks: [path: string, isTicked: boolean][];
    /** The size of a part, in tokens, if the text is to be split. */
    partTokens?: number;
  }

  const UNTICKED = "Unticked";
  const NO_CHOICES: Choices = { include: "", exclude: "", ticks: [] };

  /** The choices name repositories and files, so they follow the rules for history. */
  const remembered = new HistoryCache<Choices>("text-choices", { entries: 200, bytes: 4_000_000 });

  export class TextSelection {
    include = "";
    exclude = "";
    partTokens?: number;
    /** A file that the user asked for by itself. No pattern or ordinary rule leaves it out. */
    chosenPath?: string;

    private readonly ticks: Map<string, boolean>;
    private reasonFromPatterns: (path: string) => string | undefined = () => undefined;

    /**
     * Ticks in a list of changes are about those changes only. So with `isForChanges`, stored ticks
     * are neither used nor replaced.
     */
    constructor(
      private readonly stored = NO_CHOICES,
      private readonly isForChanges = false,
    ) {
      this.ticks = new Map(isForChanges ? [] : stored.ticks);
      this.partTokens = stored.partTokens;
      this.setPatterns(stored.include, stored.exclude);
    }

    static async load(place: Place, isForChanges: boolean): Promise<TextSelection> {
      const stored = await remembered.get(Accounts.anonymous(place), idOf(place));
      return new TextSelection(stored, isForChanges);
    }

    async save(place: Place): Promise<void> {
      const { include, exclude, partTokens } = this;
      const ticks = this.isForChanges ? this.stored.ticks : [...this.ticks];
      const choices = { include, exclude, ticks, partTokens };
      const isEmpty = !include && !exclude && ticks.length === 0 && !partTokens;
      const change = () => (isEmpty ? undefined : choices);
      const bytes = JSON.stringify(choices).length;
      await remembered.update(Accounts.anonymous(place), idOf(place), change, bytes);
    }

    get hasChoices(): boolean {
      return Boolean(this.include || this.exclude || this.ticks.size);
    }

    /** Sets `leftOutBecause`, and frees the content of the files that are left out. */
    apply(items: Item[]): void {
      for (const item of items) {
        item.leftOutBecause = this.whyLeftOut(item);
        if (item.leftOutBecause && item.entry) {
          item.content = undefined;
        }
      }
    }

    /** True if the user asked for this very file, so that its size is no reason to leave it out. */
    overridesRules(item: Item): boolean {
      return Boolean(item.isConfirmed || this.tickOf(item));
    }

    setPatterns(include: string, exclude: string): void {
      Object.assign(this, { include, exclude });
      const isIncluded = PathPatterns.includeMatcher(include);
      const isExcluded = PathPatterns.ignoreMatcher([{ folder: "", text: exclude }]);
      const known = new Map<string, string | undefined>();
      const decide = (path: string) => {
        if (isIncluded && !isIncluded(path)) {
          return "Not in the include patterns";
        }
        return exclude && isExcluded(path) ? "Matches an exclude pattern" : undefined;
      };
      this.reasonFromPatterns = (path) => {
        if (!known.has(path)) {
          known.set(path, decide(path));
        }
        return known.get(path);
      };
    }

    tickFile(item: Item, isTicked: boolean): void {
      if (item.path === this.chosenPath && !isTicked) {
        this.chosenPath = undefined;
      }
      this.ticks.delete(keyOf(item));
      if (TextItems.needsConfirmation(item)) {
        item.isConfirmed = isTicked;
      } else if (isTicked === Boolean(this.whyLeftOut(item))) {
        this.ticks.set(keyOf(item), isTicked);
      }
    }

    /**
     * Ticks or unticks `items` together. `folder` is given if they are all of that folder's files.
     * Ticking leaves out what the rules leave out, unless that is everything.
     */
    toggleGroup(items: Item[], folder?: string): void {
      const ordinary = items.filter(
        (item) => TextItems.canBeIncluded(item) && !TextItems.needsConfirmation(item),
      );
      const wanted = ordinary.some(({ reason }) => !reason)
        ? ordinary.filter(({ reason }) => !reason)
        : ordinary;
      const isTicked = !wanted.every(TextItems.isIncluded);
      if (folder !== undefined) {
        this.tickFolder(folder && `${folder}/`, isTicked);
      }
      for (const item of isTicked ? wanted : items) {
        this.tickFile(item, isTicked);
      }
    }

    reset(items: Item[]): void {
      this.ticks.clear();
      this.setPatterns("", "");
      for (const item of items) {
        item.isConfirmed = false;
      }
    }

    private tickFolder(prefix: string, isTicked: boolean): void {
      for (const [key, wasTicked] of this.ticks) {
        const isFolder = key === "" || key.endsWith("/");
        if (key.startsWith(prefix) && (isFolder || !(isTicked && wasTicked))) {
          this.ticks.delete(key);
        }
      }
      if (isTicked === this.isInUntickedFolder(prefix)) {
        this.ticks.set(prefix, isTicked);
      }
    }

    private whyLeftOut(item: Item): string | undefined {
      if (!TextItems.canBeIncluded(item)) {
        return item.reason;
      }
      if (TextItems.needsConfirmation(item)) {
        return item.isConfirmed ? undefined : item.reason;
      }
      const tick = this.tickOf(item);
      if (tick !== undefined) {
        return tick ? undefined : UNTICKED;
      }
      return this.isInUntickedFolder(item.path)
        ? UNTICKED
        : (this.reasonFromPatterns(item.path) ?? item.reason);
    }

    private tickOf(item: Item): boolean | undefined {
      return item.path === this.chosenPath || this.ticks.get(keyOf(item));
    }

    /** The nearest folder that has a tick decides. */
    private isInUntickedFolder(path: string): boolean {
      for (let end = path.lastIndexOf("/"); end > 0; end = path.lastIndexOf("/", end - 1)) {
        const tick = this.ticks.get(path.slice(0, end + 1));
        if (tick !== undefined) {
          return !tick;
        }
      }
      return this.ticks.get("") === false;
    }
  }

  /** A changed file can be listed twice: as a diff, and whole. */
  function keyOf({ kind, path }: Item): string {
    return kind === "diff" ? `${path}\0diff` : path;
  }

  function idOf(place: Place): string {
    return Places.project(place).toLowerCase();
  }
}
