/**
 * The commands of a page, which the user runs from Quick jump or with a keyboard shortcut.
 * Features add their own. This file has the registry, the key listener, and the commands that
 * belong to no feature: copying, going to Actions, and the shortcut help.
 */
namespace Gangway.Commands {
  export interface Command {
    /** It is stored with the user's shortcuts, so never change one. */
    id: string;
    title: string;
    /** `page` is `null` outside repositories. */
    isAvailable(page: Page | null): boolean;
    run(page: Page | null): unknown;
  }

  interface ShortcutCommand {
    id: Shortcuts.Id;
    /** Default: every page of the site. */
    appliesTo?(page: Page | null): boolean;
    run: Command["run"];
  }

  const commands: Command[] = [];

  export function add(command: Command): void {
    commands.push(command);
  }

  /** Adds a command that is listed in `Shortcuts.ALL`, which has its title and its setting. */
  export function addWithShortcut({ id, appliesTo = () => true, run }: ShortcutCommand): void {
    function isAvailable(page: Page | null): boolean {
      const settings = Tab.settings.value;
      return settings !== undefined && Shortcuts.isOn(id, settings) && appliesTo(page);
    }
    add({ id, title: Shortcuts.ALL[id].title, isAvailable, run });
  }

  export function available(): Command[] {
    const page = Tab.page();
    return commands.filter((command) => command.isAvailable(page));
  }

  /** Returns whether the command is available here. Call it only for a trusted event. */
  export function run(id: string): boolean {
    const command = available().find((one) => one.id === id);
    Toast.attempt(() => command?.run(Tab.page()));
    return Boolean(command);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const settings = Tab.settings.value;
    if (!settings || !event.isTrusted || event.repeat || Dom.isTyping(event)) {
      return;
    }
    const chord = Shortcuts.fromEvent(event);
    const bound = Shortcuts.IDS.filter((id) => Shortcuts.chordOf(id, settings) === chord);
    if (chord && Tab.isAlive() && bound.some(run)) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }

  function showHelp(): void {
    const ids = available().map(({ id }) => id);
    FrameDialog.open({
      name: "shortcuts",
      title: "Keyboard shortcuts",
      parameters: { available: ids.join() },
      width: 480,
      height: 520,
    });
  }

  /** The toast shows `label` if there is one, and otherwise the copied text. */
  async function copy(pendingText: string | Promise<string>, label?: string): Promise<void> {
    let text: string | undefined;
    try {
      text = await pendingText;
      await Copying.write(text);
      Toast.show(`Copied ${label ?? text}`);
    } catch (error) {
      const { message, nextStep } = ApiError.infoOf(error);
      // If only the clipboard failed, the user can still copy the text by hand.
      const explanation = text ?? `${message} ${nextStep}`;
      Toast.show(`Not copied: ${explanation}`, "alert");
    }
  }

  /** The worker asks the API for whatever the page doesn't say. */
  function requestName(page: Page, wanted: PageName): Promise<string> {
    const { place, facts } = page.describe();
    const commit = ViewedCommit.of({ ref: facts.defaultBranch, ...place });
    return Messages.send("page.name", { wanted, place, facts, commit, address: location.href });
  }

  function addCopyCommand(wanted: PageName, label?: string): void {
    addWithShortcut({
      id: `copy-${wanted}`,
      appliesTo: (page) => page?.showsPlace ?? false,
      run: (page) => page && copy(requestName(page, wanted), label),
    });
  }

  function goToActions({ place }: Page): void {
    const { labels, urls } = Providers.of(place);
    Toast.show(`Going to ${labels.runsPage}…`, "play");
    location.assign(`${RepoUrl.pageUrl(Places.repository(place))}${urls.routePrefix}/${urls.runs}`);
  }

  addWithShortcut({ id: "shortcut-help", run: showHelp });
  addWithShortcut({ id: "copy-link", run: () => copy(location.href, "link") });
  addCopyCommand("permalink", "permalink");
  addCopyCommand("commit");
  addCopyCommand("branch");
  addWithShortcut({
    id: "go-to-actions",
    appliesTo: (page) => page !== null,
    run: (page) => page && goToActions(page),
  });
  addEventListener("keydown", onKeyDown, { capture: true, signal: Tab.signal });
}
