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
  const LIST = new Intl.ListFormat("en-GB");

  /** What one account adds to the badge. */
  export interface AccountCount {
    account: AccountSummary;
    count: number;
    failure?: Api.ErrorInfo;
    /** Organisations that need single sign-on are missing from the count. */
    isPartial?: boolean;
    /** The site has more pull requests than it lists. */
    isTruncated?: boolean;
  }

  /** Otherwise the badge counts the unread notifications. */
  export function countsYourTurn({ featureWork, badgeCounts }: Settings.Values): boolean {
    return featureWork && badgeCounts === "your-turn";
  }

  /** `unit` follows the number in the tooltip. `shownUser` is set if only one user is counted. */
  export function of(
    counts: AccountCount[],
    unit = "unread",
    shownUser?: AccountSummary,
  ): Appearance {
    const count = counts.reduce((sum, one) => sum + one.count, 0);
    const problems = counts.flatMap((one) => problemOf(one, counts) ?? []);
    const worstFirst = [STATES.needsSignIn, STATES.stale, STATES.truncated];
    const { mark, color } =
      worstFirst.find((one) => problems.some(({ state }) => state === one)) ?? STATES.current;
    const heading = count > 0 ? `Gangway: ${count.toLocaleString("en")} ${unit}` : "Gangway";
    return {
      text: textOf(count, mark),
      color,
      title: [
        heading,
        ...(shownUser ? [`Only ${Accounts.userLabel(shownUser)}`] : []),
        ...new Set(problems.map(({ line }) => line)),
      ].join("\n"),
    };
  }

  function textOf(count: number, mark: string): string {
    const exact = `${count || ""}${mark}`;
    return exact.length <= MAX_CHARACTERS ? exact : `${Math.floor(count / 1000)}k${mark}`;
  }

  function problemOf(counted: AccountCount, all: AccountCount[]) {
    const { account, failure, isPartial, isTruncated } = counted;
    const { host } = account;
    const userLabel = Accounts.shortUserLabel(
      account,
      all.map((one) => one.account),
    );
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
    const line =
      failure.kind === "offline" ? offlineLine(all) : Failures.naming(userLabel, failure).message;
    return { state: STATES.stale, line };
  }

  /** One line for all accounts, because they usually go offline together. */
  function offlineLine(all: AccountCount[]): string {
    const offline = all.filter(({ failure }) => failure?.kind === "offline");
    const users = new Set(offline.map(({ account }) => Accounts.userLabel(account)));
    return `Offline: can't update the count for ${LIST.format(users)}`;
  }
}
