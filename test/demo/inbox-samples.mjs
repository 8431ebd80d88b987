import { addThread } from "../stand-in/routes/github-notifications.mjs";

const MINUTE_MS = 60_000;

const THREADS = {
  "acme/widgets": [
    {
      minutesAgo: 4,
      type: "PullRequest",
      number: 12,
      title: "Backport the button",
      reason: "review_requested",
      subject: { checks: "SUCCESS" },
    },
    {
      minutesAgo: 38,
      number: 87,
      title: "Date picker loses focus after choosing a month",
      reason: "mention",
    },
    {
      minutesAgo: 190,
      type: "PullRequest",
      number: 91,
      title: "Respect reduced motion in the carousel",
      reason: "comment",
      subject: { state: "MERGED", checks: "SUCCESS", review: "APPROVED" },
    },
  ],
  "acme/api": [
    {
      minutesAgo: 17,
      type: "PullRequest",
      number: 342,
      title: "Retry webhooks with exponential back-off",
      reason: "author",
      subject: { checks: "FAILURE" },
    },
    {
      minutesAgo: 21,
      type: "CheckSuite",
      title: "CI workflow run failed for main branch",
      reason: "ci_activity",
    },
    { minutesAgo: 1500, type: "Release", title: "v3.2.0", tag: "v3.2.0" },
  ],
  "acme/docs": [
    {
      minutesAgo: 320,
      type: "Discussion",
      number: 28,
      title: "Should the guides be versioned?",
      reason: "team_mention",
    },
    {
      minutesAgo: 2900,
      number: 25,
      title: "Broken links in the quick start",
      reason: "assign",
      subject: { state: "CLOSED" },
    },
  ],
};

/** Fills the inbox of `user`. `repositories` holds acme/widgets, acme/api and acme/docs. */
export function seed({ world, user, repositories }) {
  const now = Math.floor(Date.now() / MINUTE_MS) * MINUTE_MS;
  for (const repository of Object.values(repositories)) {
    for (const { minutesAgo, ...thread } of THREADS[repository.fullName] ?? []) {
      addThread(world, user, { ...thread, repository, updatedAt: now - minutesAgo * MINUTE_MS });
    }
  }
}
