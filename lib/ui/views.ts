/** The building blocks of the extension's own pages: layout, buttons, notices and dialogs. */
namespace Gangway.Views {
  type Tone = "info" | "success" | "warning" | "error";

  interface Question {
    title: string;
    /** What will happen. */
    text: string;
    confirm: string;
    /** Replaces "Cancel", where that word would be unclear. */
    decline?: string;
  }

  const TONE_ICONS: Record<Tone, IconName> = {
    info: "info",
    success: "check",
    warning: "alert",
    error: "stop",
  };

  export function row(...children: Dom.Child[]): HTMLElement {
    return Dom.el("div", { class: "row" }, ...children);
  }

  /** A link to the web. An address with any other scheme stays plain text. */
  export function link(url: string | null | undefined, ...children: Dom.Child[]) {
    const href = /^https?:$/.test(URL.parse(url ?? "")?.protocol ?? "") && (url ?? "");
    return Dom.el("a", { href, target: "_blank", rel: "noreferrer" }, ...children);
  }

  /** A labelled control, with an optional note below it. */
  export function field(label: string, control: HTMLElement, ...note: Dom.Child[]): HTMLElement {
    control.id ||= Dom.uniqueId();
    const help =
      note.length > 0 && Dom.el("p", { id: Dom.uniqueId(), class: "gw-muted small" }, ...note);
    if (help) {
      control.setAttribute("aria-describedby", help.id);
    }
    return Dom.el(
      "div",
      { class: "field" },
      Dom.el("label", { for: control.id }, label),
      control,
      help,
    );
  }

  /** `variant` is any of the classes `primary`, `danger`, `quiet` and `gw-small`. */
  export function button(label: string, action: (event: Event) => unknown, variant = "") {
    const onclick = (event: Event) => Toast.attempt(() => action(event));
    return Dom.el("button", { type: "button", class: `gw-button ${variant}`, onclick }, label);
  }

  export function iconButton(icon: IconName, label: string, action: (event: Event) => unknown) {
    const onclick = (event: Event) => Toast.attempt(() => action(event));
    const attributes = { type: "button", title: label, "aria-label": label, onclick };
    const style = "gw-button gw-small quiet icon-only";
    return Dom.el("button", { ...attributes, class: style }, Dom.icon(icon));
  }

  export function copyButton(label: string, text: () => string): HTMLElement {
    const element = button(
      label,
      async () => {
        await Copying.write(text());
        element.textContent = "Copied";
      },
      "gw-small",
    );
    element.ariaLive = "polite";
    element.addEventListener("blur", () => {
      element.textContent = label;
    });
    return element;
  }

  export function accountsButton(label: string): HTMLElement {
    return button(label, () => Messages.send("options.open", { section: "accounts" }), "gw-small");
  }

  /** A button for slow `work`, whose outcome shows in `result`. Enter clicks a form's first one. */
  export function asyncButton(
    label: string,
    variant: string,
    result: HTMLElement,
    work: () => Promise<string | undefined>,
  ) {
    const button = Dom.el("button", { class: `gw-button ${variant}` }, label);
    button.addEventListener("click", (event) => {
      event.preventDefault();
      runAndShowResult(button, result, work);
    });
    return button;
  }

  /** The `result` of an `asyncButton`. */
  export function resultArea(): HTMLElement {
    return Dom.el("div", { class: "result" });
  }

  /** Runs `work` with `button` disabled, and shows what it returns or throws in `result`. */
  async function runAndShowResult(
    button: HTMLButtonElement,
    result: HTMLElement,
    work: () => Promise<string | undefined>,
  ): Promise<void> {
    if (button.ariaDisabled === "true") {
      return;
    }
    // `disabled` would take the focus away.
    button.ariaDisabled = "true";
    result.replaceChildren();
    try {
      const message = await work();
      Dom.fill(result, message && notice("success", message));
    } catch (error) {
      Dom.fill(result, failure(ApiError.infoOf(error)));
    } finally {
      button.ariaDisabled = null;
    }
  }

  export function notice(tone: Tone, ...children: Dom.Child[]): HTMLElement {
    return Dom.el(
      "div",
      { class: `notice ${tone}`, role: tone === "error" ? "alert" : "status" },
      Dom.icon(TONE_ICONS[tone]),
      Dom.el("div", { class: "grow" }, ...children),
    );
  }

  /** An error with its next step, and buttons for the actions that can fix it. */
  export function failure(error: Api.ErrorInfo, retry?: () => void): HTMLElement {
    const element = notice("error", Dom.el("p", {}, `${error.message} ${error.nextStep}`.trim()));
    const isOnAccounts = location.hash === "#accounts";
    const site = error.offersSiteSignIn;
    // Trying again with a refused token can't help.
    const retryButton = retry && error.kind !== "bad-token" && button("Retry", retry, "gw-small");
    if (retryButton) {
      // Once the error is gone, `Repaint` moves the focus to the view's Refresh button.
      retryButton.dataset.key = "refresh retry";
    }
    const actions = [
      error.link && link(error.link, `Continue on ${URL.parse(error.link)?.host}`),
      !isOnAccounts && accountRemedy(error),
      site && retry && siteSignInButton(site, retry),
      error.offersAccounts && accountChoices(error.offersAccounts, retry),
      retryButton,
    ];
    element.lastElementChild?.append(row(...actions));
    return element;
  }

  function accountRemedy(error: Api.ErrorInfo): Dom.Child {
    if (error.kind === "bad-token") {
      return Toast.replaceTokenButton(error);
    }
    if (error.offersSiteSignIn) {
      return accountsButton("Add an account");
    }
    return error.isAboutAccount && accountsButton("Accounts");
  }

  /**
   * A button for each account that the user can choose in this private window or container. Put the
   * result in a `row`. The buttons replace it when the worker has named the accounts.
   */
  export function accountChoices(offer: AccountOffer, onChosen?: () => void): HTMLElement {
    const placeholder = Dom.el("span", { hidden: true });
    const choiceButton = ({ accountId, login }: { accountId: string; login: string }) => {
      const choose = async () => {
        await Messages.send("accounts.useHere", { ...offer, accountId });
        onChosen?.();
      };
      return button(`Use ${login} here`, choose, "gw-small");
    };
    Messages.send("accounts.listChoices", offer).then(
      (choices) => placeholder.replaceWith(...choices.map(choiceButton)),
      ApiError.ignore,
    );
    return placeholder;
  }

  function siteSignInButton(host: Host, retry: () => void): HTMLElement {
    const turnOn = async () => {
      await Messages.send("accounts.useSiteSignIn", { host });
      retry();
    };
    return button(`Use my ${host.host} sign-in`, turnOn, "gw-small");
  }

  /** Warns if the page is signed in as another user than our token. `what` is, say, "The review". */
  export function otherUserWarning(
    what: string,
    logins: string[],
    viewer?: string,
  ): HTMLElement | undefined {
    const isViewer = (login: string) => login.toLowerCase() === viewer?.toLowerCase();
    if (!viewer || logins.length === 0 || logins.some(isViewer)) {
      return undefined;
    }
    const text = `${what} is sent as ${logins.join(" or ")}, whose token Gangway has. The page is signed in as ${viewer}.`;
    return notice("warning", text);
  }

  export function loading(label: string): HTMLElement {
    const spinner = Dom.el("span", { class: "spinner" });
    return Dom.el("div", { class: "blank-slate", role: "status" }, spinner, label);
  }

  /** An empty state. */
  export function blank(icon: IconName, text: string, ...more: Dom.Child[]): HTMLElement {
    return Dom.el("div", { class: "blank-slate" }, Dom.icon(icon), Dom.el("p", {}, text), ...more);
  }

  /** Shows a modal dialog, and resolves with whether the user confirmed. */
  export function askToConfirm({ title, text, confirm, decline }: Question): Promise<boolean> {
    const heading = Dom.el("h2", { id: Dom.uniqueId() }, title);
    const explanation = Dom.el("p", { id: Dom.uniqueId() }, text);
    const dialog = Dom.el("dialog", {
      class: "confirmation stack",
      role: "alertdialog",
      "aria-labelledby": heading.id,
      "aria-describedby": explanation.id,
    });
    // Cancel comes first, so that it gets the focus.
    const cancel = button(decline ?? "Cancel", () => dialog.close());
    const confirmButton = button(confirm, () => dialog.close("yes"), "danger");
    dialog.append(heading, explanation, Dom.el("div", { class: "row" }, cancel, confirmButton));
    showModal(dialog);
    return new Promise((resolve) => {
      dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"));
    });
  }

  /** Adds the dialog to the page until it is closed. */
  export function showModal(dialog: HTMLDialogElement): void {
    dialog.addEventListener("close", () => dialog.remove());
    dialog.addEventListener("keydown", (event) => {
      if (event.key === "Escape") {
        // The browser would close the popup around the dialog too.
        event.preventDefault();
        dialog.close();
      }
    });
    document.body.append(dialog);
    dialog.showModal();
  }

  /** Opens the browser's own page for rebinding the popup's shortcut. */
  export function openShortcutSettings(): void {
    const firefox = chrome.commands as { openShortcutSettings?(): void };
    if (firefox.openShortcutSettings) {
      firefox.openShortcutSettings();
    } else {
      chrome.tabs.create({ url: "chrome://extensions/shortcuts" });
    }
  }
}
