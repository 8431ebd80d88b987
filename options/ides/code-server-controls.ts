/** The settings for VS Code on the user's own server: code-server or openvscode-server. */
namespace Gangway.CodeServerControls {
  export function render(signal: AbortSignal): HTMLElement {
    const addressWording = { label: "Server address", placeholder: "https://code.example.com" };
    const folderWording = {
      label: "Folder on the server",
      placeholder: "/home/coder/{repo}",
      note: "Where your clones are on that server. It may use {host}, {owner} and {repo}.",
    };
    const address = Controls.text(signal, "codeServerUrl", addressWording, addressProblem);
    const folder = Controls.text(signal, "codeServerFolder", folderWording, folderProblem);
    const addressInput = address.querySelector("input") as HTMLInputElement;
    const tidy = () => {
      addressInput.value = serverAddress(addressInput.value) ?? addressInput.value;
    };
    addressInput.addEventListener("change", tidy, { capture: true });
    FolderPattern.completeOnChange(folder.querySelector("input") as HTMLInputElement);
    const intro =
      "For code-server or openvscode-server. When both fields are filled in, “code-server” appears in the IDE menu.";
    return Dom.el(
      "div",
      { class: "stack" },
      Dom.el("p", { class: "gw-muted" }, intro),
      address,
      folder,
    );
  }

  /** People paste it from the address bar, with `?folder=…`, or type it without a scheme. */
  export function serverAddress(text: string): string | undefined {
    const typed = text.trim();
    const scheme = /^(localhost|[\d.]+|\[[\da-f:]+\])([:/]|$)/i.test(typed) ? "http" : "https";
    const url = URL.parse(typed.includes("://") ? typed : `${scheme}://${typed}`);
    return url && /^https?:$/.test(url.protocol) && !/\s/.test(typed)
      ? url.origin + url.pathname.replace(/\/+$/, "")
      : undefined;
  }

  function addressProblem(text: string): string | null {
    return !text.trim() || serverAddress(text)
      ? null
      : "Write the address that you open in the browser, such as https://code.example.com.";
  }

  function folderProblem(text: string): string | null {
    const isOnServer = !text.trim() || CloneSettings.parseFolder(text)?.kind === "posix";
    return isOnServer ? FolderPattern.problem(text) : "Write the whole path, beginning with /.";
  }
}
