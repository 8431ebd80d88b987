/** Which features a token can't serve, judged by its kind and scopes. */
namespace Gangway.TokenLimits {
  export function readsNotifications({ tokenKind, scopes }: Profile): boolean {
    return (
      ["gitlab", "site"].includes(tokenKind) || holdsAny(scopes ?? [], ["notifications", "repo"])
    );
  }

  /** Of tokens that read them, only GitLab's may be known to be read-only. */
  export function marksNotifications({ tokenKind, scopes }: Profile): boolean {
    return tokenKind !== "gitlab" || holdsAny(scopes ?? ["api"], ["api"]);
  }

  export function canWrite({ tokenKind }: Profile): boolean {
    return tokenKind !== "site";
  }

  export function list(profile: Profile): string[] {
    const { tokenKind, scopes } = profile;
    // GitLab's fine-grained tokens have permissions instead, which it doesn't list.
    const hasScopes = scopes !== null && !scopes.includes("granular");
    const lacks = (...anyOf: string[]) => hasScopes && !holdsAny(scopes, anyOf);
    const limits: [boolean, string][] =
      tokenKind === "gitlab"
        ? [
            [lacks("api", "read_api"), "Private projects and to-dos need the read_api scope."],
            [lacks("api"), "Marking to-dos done needs the api scope."],
          ]
        : [
            [
              tokenKind === "fine-grained",
              "Fine-grained tokens can't read notifications or checks.",
            ],
            [tokenKind === "github-app", "GitHub App tokens can't read notifications."],
            [lacks("notifications", "repo"), "The inbox needs the notifications scope."],
            [lacks("repo"), "Private repositories, reviews and workflow runs need the repo scope."],
            [lacks("project"), "Adding to a Projects board needs the project scope."],
          ];
    return limits.filter(([applies]) => applies).map(([, limit]) => limit);
  }

  function holdsAny(scopes: string[], anyOf: string[]): boolean {
    return anyOf.some((scope) => scopes.includes(scope));
  }
}
