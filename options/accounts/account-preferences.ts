/** On the card of one of a host's several accounts: whether it is the default, and for whom it is. */
namespace Gangway.AccountPreferences {
  const OWNER = /^[\w.][\w.-]*(\/[\w.-]+)*$/;

  /** `tokens` are all of the host's, the default first. */
  export function defaultMark(account: AccountSummary, [first]: AccountSummary[]): HTMLElement {
    const makeDefault = () => Accounts.amend(account, { rank: (first?.rank ?? 0) - 1 });
    return account === first
      ? Dom.el("span", { class: "label" }, "Default")
      : Views.button("Make default", makeDefault, "gw-small");
  }

  export function pins(account: AccountSummary): HTMLElement {
    const problem = Dom.el("p", { class: "problem", role: "alert" });
    const input = Dom.el("input", {
      class: "gw-input",
      placeholder: "acme, my-team",
      spellcheck: "false",
      value: account.pinnedOwners.join(", "),
      "data-key": `pins-${account.accountId}`,
    });
    input.addEventListener("change", () => {
      const owners = read(input.value, account);
      const wrong = owners.find((owner) => !OWNER.test(owner));
      problem.textContent = wrong
        ? `“${wrong}” isn't the name of a user, an organisation or a group.`
        : "";
      input.ariaInvalid = String(Boolean(wrong));
      if (!wrong) {
        Toast.attempt(() => pin(account, owners));
      }
    });
    const field = Views.field("Always use it for these owners", input);
    field.classList.add("small");
    field.append(problem);
    return field;
  }

  function read(text: string, server: Host): string[] {
    const entries = text.toLowerCase().match(/[^\s,;"']+/g) ?? [];
    const bare = entries.map((entry) =>
      entry
        .replace(/^https?:\/\//, "")
        .replace(`${server.host}${Places.subPath(server)}/`, "")
        .replace(/^@|^(orgs|groups)\/|\/\*?$/g, ""),
    );
    return [...new Set(bare)];
  }

  /** An owner has one account, so it is taken from any other. */
  async function pin(account: AccountSummary, owners: string[]): Promise<void> {
    for (const other of (await Accounts.all()).filter(({ host }) => host === account.host)) {
      const rest = other.pinnedOwners.filter((owner) => !owners.includes(owner));
      await Accounts.amend(other, {
        pinnedOwners: other.accountId === account.accountId ? owners : rest,
      });
    }
  }
}
