/**
 * The keys that work in the whole popup: to change the tab, to move between rows, to reach the text
 * box, and to list the keys.
 *
 * A list that handles a key itself calls `preventDefault`, and the key is then ignored here.
 */
namespace Gangway.Keys {
  const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, j: 1, k: -1 };
  const ROW = "li, dd";

  const { input } = AddressBox;
  const panels = document.querySelector("#panels") as HTMLElement;
  /** Waits for the first row if the user pressed Down while the tab was loading. */
  const firstRowObserver = new MutationObserver(focusFirstRow);
  let openHelp: (() => void) | undefined;

  /** The file of the dialog that lists the keys calls this as it loads. */
  export function setHelp(open: () => void): void {
    openHelp = open;
  }

  function handleKey(event: KeyboardEvent): void {
    firstRowObserver.disconnect();
    if (event.defaultPrevented || event.isComposing || document.querySelector("dialog[open]")) {
      return;
    }
    if (changeTab(event) || showHelp(event) || moveToRow(event) || moveToBox(event)) {
      event.preventDefault();
    } else if (isMeantForBox(event)) {
      // The browser then types or pastes into the box.
      focusBox();
    }
  }

  /** Alt and a digit work everywhere. The digit alone works outside text fields. */
  function changeTab(event: KeyboardEvent): boolean {
    const digit = event.altKey ? /^Digit(\d)$/.exec(event.code)?.[1] : event.key;
    const tab = Tabs.list()[Number(digit) - 1];
    // On some Mac keyboards, Option and a digit type a character of an address, such as # or @.
    const typesText = Dom.isTyping(event) && (!event.altKey || /^[#@~[\]{}|]$/.test(event.key));
    if (!tab || typesText || event.ctrlKey || event.metaKey) {
      return false;
    }
    Tabs.choose(tab.id);
    Tabs.focusContent();
    return true;
  }

  /** No address starts with "?", so it also works in the box while it would replace all the text. */
  function showHelp(event: KeyboardEvent): boolean {
    const replacesAll = input.selectionStart === 0 && input.selectionEnd === input.value.length;
    const isFree = event.target === input ? replacesAll : !Dom.isTyping(event);
    if (event.key !== "?" || !isFree) {
      return false;
    }
    Toast.attempt(async () => {
      await LazyFiles.load("key-help");
      openHelp?.();
    });
    return true;
  }

  function moveToRow(event: KeyboardEvent): boolean {
    const step = STEPS[event.key];
    const isFree = event.target === input ? event.key === "ArrowDown" : !Dom.isTyping(event);
    if (!step || !isFree || hasModifier(event) || Tabs.current() === "open") {
      return false;
    }
    const links = rowLinks();
    const at = links.findIndex((link) => link.closest(ROW)?.matches(":focus-within"));
    if (at >= 0) {
      links[at + step]?.focus();
    } else if (step > 0) {
      firstRowObserver.observe(panels, { childList: true, subtree: true });
      focusFirstRow();
    }
    return at >= 0 || step > 0;
  }

  /** On the Open tab, the rows are chosen from the box, and "/" belongs to the IDE filter. */
  function moveToBox(event: KeyboardEvent): boolean {
    const key = Tabs.current() === "open" ? "ArrowDown" : "/";
    if (event.key !== key || Dom.isTyping(event)) {
      return false;
    }
    focusBox();
    return true;
  }

  /** Text that is pasted outside a field, or typed before the user has moved into the tab. */
  function isMeantForBox(event: KeyboardEvent): boolean {
    if (event.ctrlKey || event.metaKey) {
      return event.key.toLowerCase() === "v" && !Dom.isTyping(event);
    }
    const isOutsideContent = (event.target as Element).matches("body, [data-tab], [role=tab]");
    return isOutsideContent && /^[^\s/]$/u.test(event.key) && !event.altKey;
  }

  function hasModifier({ ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    return ctrlKey || metaKey || altKey;
  }

  function focusBox(): void {
    input.focus();
    input.select();
  }

  function rowLinks(): HTMLElement[] {
    const rows = [...panels.querySelectorAll(ROW)].filter((row) => row.checkVisibility());
    return rows.flatMap((row) => row.querySelector<HTMLElement>("a[href]") ?? []);
  }

  /** A tab without rows may have a button instead, such as Sign in. */
  function focusFirstRow(): void {
    const first = rowLinks()[0] ?? panels.querySelector<HTMLElement>(".blank-slate button");
    if (first) {
      firstRowObserver.disconnect();
      first.focus();
    }
  }

  document.addEventListener("keydown", handleKey);
  document.addEventListener("pointerdown", () => firstRowObserver.disconnect());
}
