/** The one list of targets that the page, the popup and the context menu all show. */
namespace Gangway.IdeOptions {
  export type Clicks = Record<string, number>;

  /** A marker file counts for as much as this many clicks. */
  const MARKER_WEIGHT = 3;

  /** Built-in and custom targets, on or off, grouped by category in the user's order. */
  export function allTargets(settings: Settings.Values): Target[] {
    const custom = Object.entries(settings.customIdes).map(([id, { name, template }]): Target => {
      return { id, name, category: "custom", onByDefault: true, forms: { base: template } };
    });
    const targets = [...Catalog.TARGETS, ...custom];
    const ids = [...settings.ideOrder, ...targets.map(({ id }) => id)];
    targets.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
    return groupByCategory(targets, settings.ideOrder.length > 0);
  }

  export function isEnabled(target: Target, settings: Settings.Values): boolean {
    return !target.retired && (settings.ideSwitches[target.id] ?? target.onByDefault ?? false);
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
    const score = ({ id, markers }: Target) =>
      (clicks[id] ?? 0) + (fileNames.some((name) => markers?.test(name)) ? MARKER_WEIGHT : 0);
    targets.sort((a, b) => score(b) - score(a));
    return groupByCategory(targets, true);
  }

  export function forPlace(
    place: Place,
    settings: Settings.Values,
    facts: PageFacts = {},
    clicks: Clicks = {},
  ): IdeOption[] {
    const fileNames = [...(facts.fileNames ?? []), place.path?.split("/").at(-1) ?? ""];
    return enabledTargets(settings, clicks, fileNames).flatMap((target) => {
      const link = Links.build(target, place, settings, facts);
      if (!link) {
        return [];
      }
      const variants: LinkVariant[] = target.clones ? ["plain", "clone"] : [];
      const links = variants.flatMap((variant) => {
        const other = Links.build(target, place, settings, facts, variant);
        return other ? [{ ...other, target, variant }] : [];
      });
      // Each variant is offered only where it differs from the link before it.
      const others = links.filter(({ url }, index) => url !== (links[index - 1] ?? link).url);
      return [{ ...link, target, others }];
    });
  }

  /** The default IDE's offer, if one is set and it can open the place. */
  export function byDefault(place: Place, settings: Settings.Values, facts?: PageFacts) {
    const offers = settings.defaultIde ? forPlace(place, settings, facts) : [];
    return offers.find(({ target }) => target.id === settings.defaultIde);
  }

  /** Once the list is ordered, a category stands where its first target does. */
  function groupByCategory(targets: Target[], isOrdered: boolean): Target[] {
    const categories = isOrdered
      ? new Set(targets.map(({ category }) => category))
      : Object.keys(Catalog.CATEGORIES);
    return [...categories].flatMap((name) => targets.filter(({ category }) => category === name));
  }
}
