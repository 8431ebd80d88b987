/** What the toolbar button shows. Each state has its own mark, colour and tooltip. */
namespace Gangway.Badge {
  export interface Appearance {
    text: string;
    color: string;
    title: string;
  }

  const SIGN_IN_KINDS: Api.FailureKind[] = [
    "bad-token",
    "needs-account",
    "missing-permission",
    "sso",
    "app-blocked",
  ];
  const STATES = {
    current: { mark: "", color: "#0969da" },
    stale: { mark: "?", color: "#59636e" },
    needsSignIn: { mark: "!", color: "#cf222e" },
  };
  /** Browsers cut off the rest. */
  const MAX_CHARACTERS = 4;

  /** What one account adds to the badge. */
  export interface Share {
    account: AccountSummary;
    count: number;
    failure?: Api.ErrorInfo;
    /** Single sign-on kept something out. */
    isPartial?: boolean;
  }

  /** `counted` follows the number. `only` is the user that was picked to be shown alone. */
  export function of(shares: Share[], counted = "unread", only?: AccountSummary): Appearance {
    const accounts = shares.map(({ account }) => account);
    const count = shares.reduce((sum, share) => sum + share.count, 0);
    const troubles = shares.flatMap((share) => troubleOf(share, accounts) ?? []);
    const worst = troubles.find(({ state }) => state === STATES.needsSignIn) ?? troubles[0];
    const { mark, color } = worst?.state ?? STATES.current;
    const heading = count > 0 ? `Gangway: ${count.toLocaleString("en")} ${counted}` : "Gangway";
    return {
      text: (digitsOf(count) + mark).slice(0, MAX_CHARACTERS),
      color,
      title: [
        heading,
        ...(only ? [`Only ${Accounts.userLabel(only)}`] : []),
        ...troubles.map(({ line }) => line),
      ].join("\n"),
    };
  }

  function digitsOf(count: number): string {
    return count < 10_000 ? String(count || "") : `${Math.floor(count / 1000)}k`;
  }

  function troubleOf({ account, failure, isPartial }: Share, all: AccountSummary[]) {
    const { host } = account;
    const whose = Accounts.shortUserLabel(account, all);
    if (failure ? failure.kind === "sso" : isPartial) {
      return { state: STATES.needsSignIn, line: `${whose} needs single sign-on` };
    }
    if (!failure) {
      return undefined;
    }
    if (SIGN_IN_KINDS.includes(failure.kind)) {
      return {
        state: STATES.needsSignIn,
        line: `Sign in ${whose === host ? "to" : "as"} ${whose} again`,
      };
    }
    const line = failure.kind === "offline" ? `Offline: can't reach ${host}` : failure.message;
    return { state: STATES.stale, line };
  }
}
