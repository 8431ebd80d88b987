/** How the popup shows GraphQL's states of a pull request's checks and of the user's review. */
namespace Gangway.PullMarks {
  type Marks = Record<string, StateMark>;

  export const CHECKS: Marks = {
    SUCCESS: ["check", "success", "Checks passed"],
    FAILURE: ["x", "danger", "Checks failed"],
    ERROR: ["x", "danger", "Checks failed"],
    PENDING: ["dot-fill", "attention", "Checks running"],
    EXPECTED: ["dot-fill", "attention", "Checks expected"],
  };

  export const OWN_REVIEWS: Marks = {
    APPROVED: ["person", "success", "You approved"],
    CHANGES_REQUESTED: ["person", "danger", "You requested changes"],
    COMMENTED: ["person", "muted", "You commented"],
    PENDING: ["person", "attention", "Your review is unsent"],
  };
}
