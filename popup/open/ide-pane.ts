/** The same IDEs as in the page, for the address in the paste box. */
namespace Gangway.IdePane {
  async function open(
    { place, facts, tabId }: Subject.State,
    { target, variant }: IdeOption,
  ): Promise<void> {
    try {
      if (place) {
        await Messages.send("ide.open", { place, facts, targetId: target.id, variant, tabId });
        await Popup.finish();
      }
    } catch (error) {
      Popup.report(error);
    }
  }

  export async function create() {
    const clicks = await Clicks.load();
    let current: Subject.State;
    const list = new IdeList((link, offer) => {
      link.href = offer.url;
      link.addEventListener("click", (event) => {
        event.preventDefault();
        open(current, offer);
      });
    });
    return {
      element: list.element,
      attach(signal: AbortSignal): void {
        list.listbox.controlFrom(Subject.input, signal);
        addEventListener("keydown", (event) => list.handleSlash(event), { signal });
      },
      update(state: Subject.State): void {
        const { place, settings, facts } = state;
        current = state;
        list.show(place ? IdeOptions.forPlace(place, settings, facts, clicks) : []);
      },
    };
  }
}
