namespace Gangway.AsyncButtons {
  /** Runs `work` with `button` disabled, and shows what it returns or throws in `result`. */
  async function run(
    button: HTMLButtonElement,
    result: HTMLElement,
    work: () => Promise<string | undefined>,
  ): Promise<void> {
    if (button.ariaDisabled === "true") {
      return;
    }
    // Not `disabled`, which would take the focus away.
    button.ariaDisabled = "true";
    result.replaceChildren();
    try {
      const message = await work();
      Dom.fill(result, message && Views.notice("success", message));
    } catch (error) {
      Dom.fill(result, Views.failure(ApiError.factsOf(error)));
    } finally {
      button.ariaDisabled = null;
    }
  }

  /** A button that does `work` as `run` does. In a form, the first one takes Enter. */
  export function create(
    label: string,
    variant: string,
    result: HTMLElement,
    work: () => Promise<string | undefined>,
  ) {
    const button = Dom.el("button", { class: `gw-button ${variant}` }, label);
    button.addEventListener("click", (event) => {
      event.preventDefault();
      run(button, result, work);
    });
    return button;
  }

  export function resultArea(): HTMLElement {
    return Dom.el("div", { class: "result" });
  }
}
