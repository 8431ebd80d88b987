namespace Gangway {
  const TOKEN_KINDS: Record<TokenKind, string> = {
    classic: "Classic token",
    "fine-grained": "Fine-grained token",
    "oauth-app": "OAuth App",
    "github-app": "GitHub App",
    gitlab: "GitLab token",
    site: "Your sign-in on the site",
  };
  const OWNER = /^[\w.][\w.-]*(\/[\w.-]+)*$/;
  const TOKEN_ACTIONS: [TokenAction, string, string][] = [
    ["check", "Check token", ""],
    ["reset", "Reset token", ""],
    ["revoke-token", "Revoke token", "danger"],
    ["revoke-grant", "Revoke all access", "danger"],
  ];

  /** Shows a card for each account: its user, its token, and what the token can't do. */
  export class AccountCards {
    private readonly list = Dom.el("ul", { class: "box", "aria-label": "Accounts" });
    private readonly result = Views.resultArea();
    readonly element = Dom.el("div", { class: "stack accounts" }, this.list, this.result);
    /** By account id, so that redrawing the list doesn't ask the site for the status again. */
    private readonly statuses = new Map<string, HTMLElement>();
    /** By account id, so that redrawing the list keeps a token that is being typed. */
    private readonly replacements = new Map<string, TokenReplacement>();
    private rendered = "";

    async refresh(): Promise<void> {
      const accounts = await Accounts.all();
      const rendered = JSON.stringify(
        accounts.map((account) => ({ ...account, pinnedOwners: [] })),
      );
      // A change of pinned owners alone doesn't redraw, because the user may be typing in another
      // card.
      if (rendered !== this.rendered) {
        this.rendered = rendered;
        const focused = this.list.querySelector<HTMLElement>(":focus");
        Dom.fill(this.list, ...accounts.map((account) => this.card(account, accounts)));
        focused?.focus();
        this.openRequestedReplacement(accounts);
      }
      for (const { accountId, pinnedOwners } of accounts) {
        const input = Repaint.keyed(this.list, `pins-${accountId}`);
        if (
          input instanceof HTMLInputElement &&
          input !== document.activeElement &&
          input.ariaInvalid !== "true"
        ) {
          input.value = pinnedOwners.join(", ");
        }
      }
    }

    /** A Replace token button in another view leads here, with the account in the address. */
    private openRequestedReplacement(accounts: AccountSummary[]): void {
      const url = new URL(location.href);
      const wanted = url.searchParams.get("replaceToken");
      if (!wanted) {
        return;
      }
      url.searchParams.delete("replaceToken");
      history.replaceState(null, "", url);
      const account =
        accounts.find(({ accountId }) => accountId === wanted) ??
        accounts.find(({ host, isRejected }) => host === wanted && isRejected);
      this.replacements.get(account?.accountId ?? "")?.open();
    }

    private replacementFor(account: AccountSummary): TokenReplacement {
      const showOutcome = (message: string) =>
        Dom.fill(this.result, Views.notice("success", message));
      const replacement =
        this.replacements.get(account.accountId) ?? new TokenReplacement(account, showOutcome);
      this.replacements.set(account.accountId, replacement);
      replacement.button.classList.toggle("primary", account.isRejected);
      return replacement;
    }

    private card(account: AccountSummary, all: AccountSummary[]): HTMLElement {
      const { host, accountId, login, avatarUrl, scopes } = account;
      const tokens = all.filter((other) => other.host === host && Accounts.canWrite(other));
      const isOneOfSeveral = tokens.length > 1 && tokens.includes(account);
      const limits = Accounts.tokenLimits(account).map((limit) => Dom.el("p", {}, limit));
      const disconnect = async () =>
        (await AccountConfirmations.beforeDisconnecting(account))
          ? Messages.send("accounts.disconnect", { host, accountId })
          : undefined;
      const replacement = Accounts.canWrite(account) ? this.replacementFor(account) : undefined;
      const controls = Views.row(
        isOneOfSeveral && defaultControl(account, tokens),
        replacement?.button,
        Views.asyncButton("Disconnect", "gw-small danger", this.result, disconnect),
      );
      const avatar = avatarUrl.startsWith("https://") && avatarUrl;
      return Dom.el(
        "li",
        { class: "stack account" },
        Views.row(
          avatar &&
            Dom.el("img", {
              src: avatar,
              alt: "",
              width: 32,
              height: 32,
              referrerpolicy: "no-referrer",
            }),
          Dom.el(
            "p",
            { class: "grow" },
            Dom.el("strong", {}, login || "Your sign-in"),
            ` on ${host}`,
          ),
          controls,
        ),
        Dom.el(
          "div",
          { class: "row small" },
          Dom.el("span", { class: "gw-muted" }, describeKind(account)),
          ...(scopes ?? []).map((scope) => Dom.el("span", { class: "label" }, scope)),
        ),
        login && this.statusOf(account),
        replacement?.form,
        isOneOfSeveral && pinnedOwnersField(account),
        limits.length > 0 && Views.notice("warning", ...limits),
        account.hasClientSecret && Views.row(...this.tokenActions(account)),
      );
    }

    private tokenActions(account: AccountSummary): HTMLElement[] {
      const { host, accountId } = account;
      return TOKEN_ACTIONS.map(([action, label, variant]) =>
        Views.asyncButton(label, `gw-small ${variant}`, this.result, async () =>
          (await AccountConfirmations.beforeRevoking(account, action))
            ? Messages.send("accounts.manageToken", { host, accountId, action })
            : undefined,
        ),
      );
    }

    private statusOf(account: AccountSummary): HTMLElement {
      const { accountId } = account;
      const known = this.statuses.get(accountId);
      if (known) {
        return known;
      }
      const status = Dom.el("div", { class: "small" });
      this.statuses.set(accountId, status);
      fillStatus(status, account);
      return status;
    }
  }

  function describeKind(account: AccountSummary): string {
    const { tokenKind, tokenEnding } = account;
    const kind = TOKEN_KINDS[tokenKind];
    if (tokenKind === "site") {
      return `${kind} · for ${Providers.of(account).abilities.siteSignIn} only`;
    }
    return `${kind} ending in ${tokenEnding} · ${expiryOf(account)}`;
  }

  function expiryOf({ tokenExpiresAt, refreshes }: AccountSummary): string {
    if (refreshes || !tokenExpiresAt) {
      return refreshes ? "renewed automatically" : "no expiry";
    }
    const day = new Date(tokenExpiresAt).toLocaleDateString("en", { dateStyle: "medium" });
    return `${tokenExpiresAt < Date.now() ? "expired" : "expires"} ${day}`;
  }

  async function fillStatus(status: HTMLElement, account: AccountSummary): Promise<void> {
    Dom.fill(status, Dom.el("p", { class: "gw-muted" }, "Checking…"));
    try {
      const { quota, installations } = await Messages.send("accounts.status", account);
      const quotaLine = Dom.el(
        "p",
        { class: "gw-muted" },
        account.tokenKind === "site" ? "Signed in." : describeQuota(quota),
      );
      Dom.fill(status, quotaLine, installations && installationList(installations));
    } catch (error) {
      Dom.fill(
        status,
        Views.failure(ApiError.infoOf(error), () => fillStatus(status, account)),
      );
    }
  }

  function describeQuota({ remaining, limit, resetAt = 0 }: Quota): string {
    if (remaining === undefined || limit === undefined) {
      return "This site reports no rate limit.";
    }
    const counts = `${remaining.toLocaleString("en")} of ${limit.toLocaleString("en")}`;
    return `${counts} requests left. The limit resets ${Format.age(resetAt)}.`;
  }

  function installationList(installations: Installation[]): HTMLElement {
    const items = installations.map(({ account, hasAllRepositories, url }) =>
      Dom.el(
        "p",
        {},
        "Installed on ",
        Views.link(url, account),
        `: ${hasAllRepositories ? "all" : "selected"} repositories`,
      ),
    );
    return Dom.el(
      "div",
      {},
      ...(items.length > 0 ? items : ["The app isn't installed on any of your accounts."]),
    );
  }

  /** `tokens` are all of the site's, the default first. */
  function defaultControl(account: AccountSummary, [first]: AccountSummary[]): HTMLElement {
    const makeDefault = () => Accounts.update(account, { rank: (first?.rank ?? 0) - 1 });
    return account === first
      ? Dom.el("span", { class: "label" }, "Default")
      : Views.button("Make default", makeDefault, "gw-small");
  }

  function pinnedOwnersField(account: AccountSummary): HTMLElement {
    const problem = Dom.el("p", { class: "problem", role: "alert" });
    const input = Dom.el("input", {
      class: "gw-input",
      placeholder: "acme, my-team",
      spellcheck: "false",
      value: account.pinnedOwners.join(", "),
      "data-key": `pins-${account.accountId}`,
    });
    input.addEventListener("change", () => {
      const owners = parseOwners(input.value, account);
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

  function parseOwners(text: string, server: Host): string[] {
    const entries = text.toLowerCase().match(/[^\s,;"']+/g) ?? [];
    const bare = entries.map((entry) =>
      entry
        .replace(/^https?:\/\//, "")
        .replace(`${server.host}${Places.subPath(server)}/`, "")
        .replace(/^@|^(orgs|groups)\/|\/\*?$/g, ""),
    );
    return [...new Set(bare)];
  }

  /** An owner can be pinned to only one account, so this removes it from the others. */
  async function pin(account: AccountSummary, owners: string[]): Promise<void> {
    for (const other of (await Accounts.all()).filter(({ host }) => host === account.host)) {
      const rest = other.pinnedOwners.filter((owner) => !owners.includes(owner));
      await Accounts.update(other, {
        pinnedOwners: other.accountId === account.accountId ? owners : rest,
      });
    }
  }
}
