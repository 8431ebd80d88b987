/** What each kind of host calls things, and what it has, so that views needn't know the kinds. */
namespace Gangway.WorkWords {
  const WORDS = {
    github: {
      pulls: "Pull requests",
      pullSign: "#",
      runs: "Runs",
      noRuns: "No workflow has run here yet.",
      hasWorkflows: true,
      hasBoards: true,
      createsIssues: true,
    },
    gitlab: {
      pulls: "Merge requests",
      pullSign: "!",
      runs: "Pipelines",
      noRuns: "No pipeline has run here yet.",
      hasWorkflows: false,
      hasBoards: false,
      createsIssues: false,
    },
  };

  export function of({ provider }: Host) {
    return WORDS[provider];
  }
}
