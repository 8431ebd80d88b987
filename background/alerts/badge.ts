/** Computes the text, colour and tooltip of the toolbar button's badge. */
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
    truncated: { mark: "+", color: "#0969da" },
    stale: { mark: "?", color: "#59636e" },
    needsSignIn: { mark: "!", color: "#cf222e" },
  };
  /** Browsers cut off a longer text. */
  const MAX_CHARACTERS = 4;

  /** What one account adds to the badge. */
  export interface AccountCount {
    account: AccountSummary;
    count: number;
    failure?: Api.ErrorInfo;
    /** Organisations that need single sign-on are missing from the count. */
    isPartial?: boolean;
    /** The host has more pull requests than it lists. */
    isTruncated?: boolean;
  }

  /** `unit` follows the number in the tooltip. `shownUser` is set if only one user is counted. */
  export function of(
    counts: AccountCount[],
    unit = "unread",
    shownUser?: AccountSummary,
  ): Appearance {
    const accounts = counts.map(({ account }) => account);
    const count = counts.reduce((sum, one) => sum + one.count, 0);
    const problems = counts.flatMap((one) => problemOf(one, accounts) ?? []);
    const worstFirst = [STATES.needsSignIn, STATES.stale, STATES.truncated];
    const { mark, color } =
      worstFirst.find((one) => problems.some(({ state }) => state === one)) ?? STATES.current;
    const heading = count > 0 ? `Gangway: ${count.toLocaleString("en")} ${unit}` : "Gangway";
    return {
      text: (digitsOf(count) + mark).slice(0, MAX_CHARACTERS),
      color,
      title: [
        heading,
        ...(shownUser ? [`Only ${Accounts.userLabel(shownUser)}`] : []),
        ...problems.map(({ line }) => line),
      ].join("\n"),
    };
  }

  function digitsOf(count: number): string {
    return count < 10_000 ? String(count || "") : `${Math.floor(count / 1000)}k`;
  }

  function problemOf(counted: AccountCount, all: AccountSummary[]) {
    const { account, failure, isPartial, isTruncated } = counted;
    const { host } = account;
    const userLabel = Accounts.shortUserLabel(account, all);
    if (failure ? failure.kind === "sso" : isPartial) {
      return { state: STATES.needsSignIn, line: `${userLabel} needs single sign-on` };
    }
    if (!failure) {
      const line = `${userLabel} lists only the 1,000 most recently updated pull requests`;
      return isTruncated ? { state: STATES.truncated, line } : undefined;
    }
    if (SIGN_IN_KINDS.includes(failure.kind)) {
      return {
        state: STATES.needsSignIn,
        line: `Sign in ${userLabel === host ? "to" : "as"} ${userLabel} again`,
      };
    }
    const line = failure.kind === "offline" ? `Offline: can't reach ${host}` : failure.message;
    return { state: STATES.stale, line };
  }
}
