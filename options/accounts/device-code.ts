/** The code of a device-flow sign-in, for as long as the worker waits for it. */
namespace Gangway.DeviceCode {
  type StoredFlow = { deviceFlow?: { prompt: DevicePrompt } };

  /** `isOwn` says whether the sign-in began in the form that this stands in. */
  export function render(
    signal: AbortSignal,
    isOwn: (prompt: DevicePrompt) => boolean,
    reveal: () => void,
  ): HTMLElement {
    const area = Views.resultArea();
    const countdown = Dom.el("span", { class: "gw-muted", role: "timer" });
    let shown: DevicePrompt | null = null;

    function tick(): void {
      const seconds = Math.max(Math.ceil(((shown?.expiresAt ?? 0) - Date.now()) / 1000), 0);
      countdown.textContent = `Expires in ${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    }

    async function refresh(): Promise<void> {
      // Read where the worker keeps it, since the worker may be stopped at any moment.
      const stored = await chrome.storage.session.get<StoredFlow>("deviceFlow");
      const { prompt: latest } = stored.deviceFlow ?? {};
      const prompt = latest && isOwn(latest) ? latest : null;
      if (JSON.stringify(prompt) === JSON.stringify(shown) || (shown?.outcome && !prompt)) {
        return;
      }
      shown = prompt;
      tick();
      Dom.fill(area, prompt && viewOf(prompt, countdown));
      if (prompt?.outcome) {
        // It is said once, and not each time that this page opens.
        await Messages.send("accounts.cancelDeviceFlow", undefined);
      } else if (prompt) {
        reveal();
      }
    }

    const timer = setInterval(tick, 1000);
    chrome.storage.session.onChanged.addListener(refresh);
    signal.addEventListener("abort", () => {
      clearInterval(timer);
      chrome.storage.session.onChanged.removeListener(refresh);
    });
    refresh();
    return area;
  }

  function viewOf(prompt: DevicePrompt, countdown: HTMLElement): HTMLElement {
    if (prompt.outcome) {
      return Views.notice("success", prompt.outcome);
    }
    return prompt.failure ? Views.failure(prompt.failure) : card(prompt, countdown);
  }

  function card({ userCode, verificationUrl }: DevicePrompt, countdown: HTMLElement): HTMLElement {
    const cancel = () => Messages.send("accounts.cancelDeviceFlow", undefined);
    return Views.notice(
      "info",
      Dom.el("p", {}, "Enter this code at ", Views.link(verificationUrl, verificationUrl)),
      Views.row(
        Dom.el("code", { class: "user-code" }, userCode),
        Views.copyButton("Copy code", () => userCode),
        Views.button("Cancel", cancel, "gw-small"),
        countdown,
      ),
    );
  }
}
