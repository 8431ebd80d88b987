/** The icon, colour and label with which the popup's lists show a state. */
namespace Gangway.Marks {
  export interface Mark {
    icon: IconName;
    tone: "success" | "danger" | "attention" | "done" | "muted";
    label: string;
  }

  export const CHECKS: Record<string, Mark> = {
    SUCCESS: { icon: "check", tone: "success", label: "Checks passed" },
    FAILURE: { icon: "x", tone: "danger", label: "Checks failed" },
    ERROR: { icon: "x", tone: "danger", label: "Checks failed" },
    PENDING: { icon: "dot-fill", tone: "attention", label: "Checks running" },
    EXPECTED: { icon: "dot-fill", tone: "attention", label: "Checks expected" },
  };

  export const OWN_REVIEWS: Record<string, Mark> = {
    APPROVED: { icon: "person", tone: "success", label: "You approved" },
    CHANGES_REQUESTED: { icon: "person", tone: "danger", label: "You requested changes" },
    COMMENTED: { icon: "person", tone: "muted", label: "You commented" },
    PENDING: { icon: "person", tone: "attention", label: "Your review is unsent" },
  };
}
