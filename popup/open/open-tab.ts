/**
 * The Open tab. It shows a list of IDEs when the text box holds an address, and Quick jump for any
 * other text. If one of those two features is off, the other gets all text.
 *
 * On a repository's page only the IDEs are needed at first. So Quick jump's files, in `popup/jump/`,
 * load after the list is shown, or as soon as the text isn't an address.
 */
namespace Gangway.OpenTab {
  export interface Pane {
    element: HTMLElement;
    /** Handles the text box's keys until `signal` aborts. */
    attach(signal: AbortSignal): void;
  }

  /** Gives Quick jump the new state. Returns its pane if that should be shown. */
  type UpdateJumpPane = (state: AddressBox.State) => Pane | undefined;

  const COMBOBOX_ATTRIBUTES = [
    "role",
    "aria-autocomplete",
    "aria-controls",
    "aria-expanded",
    "aria-activedescendant",
  ];

  let updateJumpPane: UpdateJumpPane | undefined;

  /** Quick jump's file calls this as it loads. */
  export function setJumpPane(update: UpdateJumpPane): void {
    updateJumpPane = update;
  }

  async function show(panel: HTMLElement, signal: AbortSignal): Promise<void> {
    const ides = await createIdePane();
    if (signal.aborted) {
      return;
    }
    const nothing: Pane = {
      element: Views.blank("repo", "Paste the address of a repository on GitHub or GitLab."),
      attach: removeComboboxAttributes,
    };
    let shown: { pane: Pane; controller: AbortController } | undefined;
    signal.addEventListener("abort", () => {
      shown?.controller.abort();
      removeComboboxAttributes();
    });

    function render(state: AddressBox.State): void {
      const jumpPane = mayShowJump(state) ? updateJumpPane?.(state) : undefined;
      const pane = jumpPane ?? (ides.update(state) ? ides : nothing);
      if (pane !== shown?.pane) {
        shown?.controller.abort();
        shown = { pane, controller: new AbortController() };
        Dom.fill(panel, pane.element);
        pane.attach(shown.controller.signal);
      }
    }

    let latest: AddressBox.State | undefined;
    AddressBox.watch(async (state) => {
      latest = state;
      const needsJump = !state.place || !state.settings.featureOpenInIde;
      if (needsJump && mayShowJump(state) && !updateJumpPane) {
        // Empty the list, so that Enter can't open the previous address in the meantime.
        ides.clear();
        await LazyFiles.load("jump").catch(Popup.report);
      }
      if (state === latest && !signal.aborted) {
        render(state);
      }
    }, signal);
    if (latest?.settings.featureQuickJump) {
      Popup.preload("jump");
    }
  }

  /** Quick jump has nothing to say about another site's address. The line below the box does. */
  function mayShowJump({ text, place, settings }: AddressBox.State): boolean {
    const isOnOtherSite =
      !place &&
      (UnknownAddress.otherProduct(text) ??
        UnknownAddress.possibleServer(text, Hosts.all(settings)));
    return settings.featureQuickJump && !isOnOtherSite;
  }

  function removeComboboxAttributes(): void {
    for (const name of COMBOBOX_ATTRIBUTES) {
      AddressBox.input.removeAttribute(name);
    }
  }

  /** The same list of IDEs as in a page, for the address in the text box. */
  async function createIdePane() {
    const clicks = await IdeOptions.loadClicks();
    let current: AddressBox.State;
    const list = new IdeList({
      // The popup closes when the browser's prompt appears, so the advice must come before the click.
      desktopAdvice: IdeOptions.hasOpenedDesktopIde(clicks)
        ? undefined
        : IdeOptions.firstLinkAdvice(undefined, true),
      connect(link, option) {
        link.href = option.url;
        link.addEventListener("click", (event) => {
          event.preventDefault();
          openInIde(current, option);
        });
      },
    });
    return {
      element: list.element,
      attach(signal: AbortSignal): void {
        list.listbox.controlFrom(AddressBox.input, signal);
        addEventListener("keydown", (event) => list.handleSlash(event), { signal });
      },
      clear: () => list.show(),
      /** Returns whether there is a place to list IDEs for. Words filter the current page's IDEs. */
      update(state: AddressBox.State): boolean {
        const { kind, words } = JumpQuery.read(state.text, []);
        const filtersPage = !state.place && (kind === "words" || kind === "empty");
        current = filtersPage ? { ...state, ...state.page } : state;
        const { place, settings, facts } = current;
        if (!place || !settings.featureOpenInIde) {
          return false;
        }
        list.show({ place, settings, facts, clicks }, filtersPage ? words : "");
        return true;
      },
    };
  }

  async function openInIde(
    { place, facts, tabId }: AddressBox.State,
    { target, variant }: IdeOption,
  ): Promise<void> {
    try {
      if (place) {
        const request = { place, facts, targetId: target.id, variant, tabId, hasShownAdvice: true };
        await Messages.send("ide.open", request);
        await Popup.finish();
      }
    } catch (error) {
      Popup.report(error);
    }
  }

  Tabs.add("open", show);
}
