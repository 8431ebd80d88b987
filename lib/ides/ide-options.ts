/**
 * Decides which IDEs are offered, and in which order. The page's menu, the popup, quick jump and
 * the context menu all use this list. It also counts the user's clicks, which can change the order.
 */
namespace Gangway.IdeOptions {
  /** How often each target was opened on this device, by its id. */
  export type Clicks = Record<string, number>;

  export const CLICKS_KEY = "ideClicks";
  /** Holds the id of the last target used. It is `true` once we have suggested a default IDE. */
  const DEFAULT_SUGGESTION_KEY = "defaultOffer";
  /** With smart sort, a marker file counts as much as this many clicks. */
  const MARKER_WEIGHT = 3;

  /** Built-in and custom targets, on or off, grouped by category in the user's order. */
  export function allTargets(settings: Settings.Values): Target[] {
    const builtIn = Catalog.TARGETS.map((target) => withProduct(target, settings.jetBrainsProduct));
    const custom = Object.entries(settings.customIdes).map(([id, { name, template }]): Target => {
      return { id, name, category: "custom", onByDefault: true, templates: { base: template } };
    });
    const targets = [...builtIn, ...custom];
    const ids = [...settings.ideOrder, ...targets.map(({ id }) => id)];
    targets.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
    return groupByCategory(targets, settings.ideOrder.length > 0);
  }

  export function isEnabled(target: Target, settings: Settings.Values): boolean {
    const isSetUp = Boolean(settings.codeServerUrl && settings.codeServerFolder);
    const isOnByDefault = target.isOnCodeServer ? isSetUp : Boolean(target.onByDefault);
    return !target.retired && (settings.ideSwitches[target.id] ?? isOnByDefault);
  }

  export function enabledTargets(
    settings: Settings.Values,
    clicks: Clicks = {},
    fileNames: string[] = [],
  ): Target[] {
    const targets = allTargets(settings).filter((target) => isEnabled(target, settings));
    if (!settings.smartSort) {
      return targets;
    }
    const score = ({ id, markerFiles }: Target) =>
      (clicks[id] ?? 0) + (fileNames.some((name) => markerFiles?.test(name)) ? MARKER_WEIGHT : 0);
    targets.sort((a, b) => score(b) - score(a));
    return groupByCategory(targets, true);
  }

  /** The targets that are switched off, and the JetBrains products that the user didn't choose. */
  function unlistedTargets(settings: Settings.Values): Target[] {
    return allTargets(settings).flatMap((target) => {
      const isOff = !target.retired && !isEnabled(target, settings);
      return [
        ...(isOff ? [target] : []),
        ...(target.id === "jetbrains" ? otherProducts(target) : []),
      ];
    });
  }

  export function findTarget(id: string, settings: Settings.Values): Target | undefined {
    return [...allTargets(settings), ...unlistedTargets(settings)].find((one) => one.id === id);
  }

  /** Gives the JetBrains target the name of one product. Other targets stay as they are. */
  export function withProduct(target: Target, product: string): Target {
    const name = DesktopTargets.JETBRAINS_PRODUCTS[product]?.name ?? target.name;
    return target.id === "jetbrains" ? { ...target, name, product } : target;
  }

  function otherProducts(jetBrains: Target): Target[] {
    return Object.keys(DesktopTargets.JETBRAINS_PRODUCTS)
      .filter((product) => product !== jetBrains.product)
      .map((product) => ({ ...withProduct(jetBrains, product), id: `jetbrains-${product}` }));
  }

  /** Once the user has ordered the list, each category comes where its first target is. */
  function groupByCategory(targets: Target[], isOrdered: boolean): Target[] {
    const categories = isOrdered
      ? new Set(targets.map(({ category }) => category))
      : Object.keys(Catalog.CATEGORIES);
    return [...categories].flatMap((name) => targets.filter(({ category }) => category === name));
  }

  /** The rows for a place: one for each target that is on and can open it. */
  export function forPlace(
    place: Place,
    settings: Settings.Values,
    facts: PageFacts = {},
    clicks: Clicks = {},
  ): IdeOption[] {
    const fileNames = [...(facts.fileNames ?? []), place.path?.split("/").at(-1) ?? ""];
    const targets = enabledTargets(settings, clicks, fileNames);
    return targets.flatMap((target) => optionOf(target, place, settings, facts) ?? []);
  }

  /** The rows that are shown only when the user types their name. */
  export function unlistedForPlace(
    place: Place,
    settings: Settings.Values,
    facts: PageFacts = {},
  ): IdeOption[] {
    const targets = unlistedTargets(settings);
    return targets.flatMap((target) => optionOf(target, place, settings, facts) ?? []);
  }

  /** The default IDE's row, if there is a default and it can open the place. */
  export function byDefault(place: Place, settings: Settings.Values, facts: PageFacts = {}) {
    const targets = settings.defaultIde ? enabledTargets(settings) : [];
    const target = targets.find(({ id }) => id === settings.defaultIde);
    return target && optionOf(target, place, settings, facts);
  }

  function optionOf(
    target: Target,
    place: Place,
    settings: Settings.Values,
    facts: PageFacts,
  ): IdeOption | undefined {
    const link = Links.build(target, place, settings, facts);
    if (!link) {
      // If this row were there only for a clone that was found, a site could tell from the list.
      const needsClone = Links.dependsOnCodeFolders(target, settings) && !place.isWiki;
      return needsClone ? { target, url: "", label: "No clone found", isPrivate: true } : undefined;
    }
    const variants: LinkVariant[] = target.clones ? ["plain", "clone"] : [];
    const links = variants.flatMap((variant) => {
      const other = Links.build(target, place, settings, facts, variant);
      return other ? [{ ...other, target, variant }] : [];
    });
    // A variant is offered only if it differs from the link before it.
    const others = links.filter(({ url }, index) => url !== (links[index - 1] ?? link).url);
    return { ...link, target, others };
  }

  /**
   * How well a target fits what the user typed: 3 for its whole name, 2 for the start of a word of
   * its name, 1 for any other match, and 0 for none.
   */
  export function matchScore({ name, aliases = "", category }: Target, text: string): number {
    const typed = text.trim().toLowerCase();
    const ownName = name.toLowerCase();
    const spellings = [ownName, ownName.replaceAll(" ", "")];
    if (spellings.includes(typed)) {
      return 3;
    }
    if (spellings.some((spelling) => ` ${spelling}`.includes(` ${typed}`))) {
      return 2;
    }
    const searched = [...spellings, aliases.toLowerCase(), category].join(" ");
    return typed.split(/\s+/).every((word) => searched.includes(word)) ? 1 : 0;
  }

  /** The IDEs, on or off, with a word in their name that starts with `text`. The best comes first. */
  export function named(text: string, place: Place, settings: Settings.Values, facts: PageFacts) {
    return [...enabledTargets(settings), ...unlistedTargets(settings)]
      .filter((target) => matchScore(target, text) >= 2)
      .sort((a, b) => matchScore(b, text) - matchScore(a, text))
      .flatMap((target) => optionOf(target, place, settings, facts) ?? []);
  }

  /** Asks the worker whether a clone of the place was found in the user's code folders. */
  export async function findClone(
    place: Place,
    settings: Settings.Values,
  ): Promise<CloneFolder | undefined> {
    return settings.hasCodeFolders
      ? Messages.send("clones.find", { place }).catch(ApiError.ignore)
      : undefined;
  }

  export async function loadClicks(): Promise<Clicks> {
    const { [CLICKS_KEY]: clicks } = await chrome.storage.local.get(CLICKS_KEY);
    return Shape.mapOf(Shape.count)(clicks) ? clicks : {};
  }

  export async function recordClick(targetId: string): Promise<void> {
    const stored = await chrome.storage.local.get(DEFAULT_SUGGESTION_KEY);
    const clicks = await loadClicks();
    await chrome.storage.local.set({
      [CLICKS_KEY]: { ...clicks, [targetId]: (clicks[targetId] ?? 0) + 1 },
      [DEFAULT_SUGGESTION_KEY]: stored[DEFAULT_SUGGESTION_KEY] === true || targetId,
    });
  }

  /** The last IDE used, if the user has no default yet. It is suggested only once. */
  export async function takeDefaultSuggestion(options: IdeOption[]): Promise<Target | undefined> {
    const stored = await chrome.storage.local.get(DEFAULT_SUGGESTION_KEY);
    const used = options.find(({ target }) => target.id === stored[DEFAULT_SUGGESTION_KEY]);
    if (!used || (await Settings.load()).defaultIde) {
      return undefined;
    }
    await chrome.storage.local.set({ [DEFAULT_SUGGESTION_KEY]: true });
    return used.target;
  }

  export function hasOpenedDesktopIde(clicks: Clicks): boolean {
    return DesktopTargets.ALL.some(({ id }) => clicks[id]);
  }

  export function isFirstDesktopLink(target: Target, clicks: Clicks): boolean {
    return !clicks[target.id] && !hasOpenedDesktopIde(clicks);
  }

  /** What to expect from a link to a desktop application, which may open nothing without any error. */
  export function firstLinkAdvice(target: Target | undefined, isFromExtension: boolean): string {
    // Chromium's prompt names an extension by its id.
    const showsId = isFromExtension && chrome.runtime.getURL("").startsWith("chrome-extension:");
    return [
      `Your browser asks before it opens ${target?.name ?? "a desktop IDE"}.`,
      ...(showsId ? [`It may call Gangway “${chrome.runtime.id.slice(0, 8)}…”.`] : []),
      "Tick “Always allow” to skip that next time.",
      `If nothing opens: ${installAdvice(target)}`,
    ].join(" ");
  }

  export function installAdvice(target: Target | undefined): string {
    const toolbox = target?.product ? " with the JetBrains Toolbox App" : "";
    return `Install ${target?.name ?? "the IDE"}${toolbox}, start it once, and try again.`;
  }
}
