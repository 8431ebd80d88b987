/** What a token is for, and the least access that serves it. */
namespace Gangway.TokenPurposes {
  export interface Purpose {
    label: string;
    /** Of a classic token or an OAuth app. */
    gitHubScopes: string[];
    /** Left out where a fine-grained token can't serve the purpose. */
    fineGrained?: { permissions: Record<string, string>; note: string };
    gitLabScope: string;
  }

  const CODE: Purpose = {
    label: "Private code only",
    gitHubScopes: ["repo"],
    fineGrained: {
      permissions: { contents: "read", pull_requests: "read" },
      note: " that can only read",
    },
    gitLabScope: "read_api",
  };
  const INBOX: Purpose = {
    label: "Private code and the inbox",
    gitHubScopes: ["repo", "notifications"],
    gitLabScope: "api",
  };
  const EVERYTHING: Purpose = {
    label: "Everything",
    gitHubScopes: ["repo", "notifications", "project", "read:org"],
    fineGrained: {
      permissions: {
        contents: "read",
        deployments: "read",
        statuses: "read",
        actions: "write",
        issues: "write",
        pull_requests: "write",
      },
      note: " for all but the inbox",
    },
    gitLabScope: "api",
  };
  const ALL = [CODE, INBOX, EVERYTHING];

  export function picker(): [HTMLElement, () => Purpose] {
    const options = ALL.map((one) => Dom.el("option", { selected: one === INBOX }, one.label));
    const select = Dom.el("select", { class: "gw-input" }, ...options);
    return [select, () => ALL[select.selectedIndex] ?? INBOX];
  }
}
