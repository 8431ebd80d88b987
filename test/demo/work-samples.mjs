// Pull requests, issues, a board, workflows, runs and deployments for the demo and screenshots.
import { addDeployment, addRun } from "../stand-in/routes/github-actions.mjs";
import { addBoard } from "../stand-in/routes/github-projects.mjs";
import { addIssue, addPull } from "../stand-in/routes/github-work-items.mjs";

const LABELS = Object.entries({
  accessibility: "5319e7",
  bug: "d73a4a",
  documentation: "0075ca",
  enhancement: "a2eeef",
  "good first issue": "7057ff",
  performance: "fbca04",
}).map(([name, color]) => ({ name, color }));

export const WORKFLOWS = {
  ".github/workflows/ci.yml": `name: CI
on: [push, pull_request]
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - run: npm test
`,
  ".github/workflows/deploy.yml": `name: Deploy
on:
  workflow_dispatch:
    inputs:
      environment:
        description: Where to deploy
        type: environment
        default: staging
      version:
        description: The version to release
        required: true
      dry_run:
        description: Build everything, but publish nothing
        type: boolean
        default: true
jobs:
  deploy:
    runs-on: ubuntu-latest
    steps:
      - run: npm run deploy
`,
};

const ago = (minutes) => new Date(Date.now() - minutes * 60_000).toISOString();

/** `repositories` are acme/widgets, acme/api and acme/docs. Gives the board, to choose in settings. */
export function seed({ world, user, repositories }) {
  const named = (name) => Object.values(repositories).find((one) => one.name === name);
  const [widgets, api, docs] = ["widgets", "api", "docs"].map(named);
  for (const repository of [widgets, api, docs]) {
    repository.labels = LABELS;
  }
  const pulls = seedPulls(world, user.login, { widgets, api, docs });
  seedIssues(world, user.login, { widgets, api, docs });
  seedRuns(world, widgets);
  seedDeployments(world, widgets);
  const board = addBoard(world, { title: "Widgets 3.0" });
  board.cards.set(pulls[0].id, "In progress");
  return { board };
}

function seedPulls(world, me, { widgets, api, docs }) {
  const toReview = { reviewers: [me], reviewDecision: "REVIEW_REQUIRED" };
  const pulls = [
    [
      widgets,
      482,
      "Keep the focus inside open dialogs",
      "dialog-focus",
      18,
      { ...toReview, checks: "SUCCESS", mentioned: [me] },
    ],
    [
      api,
      211,
      "Page the orders endpoint by cursor",
      "cursor-paging",
      95,
      { ...toReview, checks: "FAILURE", author: "monalisa" },
    ],
    [
      docs,
      64,
      "Rewrite the theming guide",
      "theming-guide",
      400,
      { ...toReview, checks: "PENDING", isDraft: true },
    ],
    [
      widgets,
      476,
      "Drop the legacy date picker",
      "drop-date-picker",
      1700,
      {
        reviewers: [me],
        assigned: [me],
        checks: "SUCCESS",
        author: "monalisa",
        mergeable: "CONFLICTING",
        reviewDecision: "CHANGES_REQUESTED",
      },
    ],
    [
      widgets,
      479,
      "Render long tables in slices",
      "table-slices",
      50,
      { author: me, assigned: [me], checks: "SUCCESS", reviewDecision: "APPROVED" },
    ],
    [
      api,
      208,
      "Retry webhooks with back-off",
      "webhook-retries",
      3000,
      { author: me, checks: "PENDING", isDraft: true },
    ],
  ];
  return pulls.map(([repository, number, title, branch, minutes, more]) => {
    const pull = addPull(world, repository, {
      number,
      title,
      headRefName: branch,
      updatedAt: ago(minutes),
      ...more,
    });
    repository.git(["branch", "--force", branch, "HEAD"]);
    repository.pulls = { ...repository.pulls, [number]: { title, branch, author: pull.author } };
    return pull;
  });
}

function seedIssues(world, me, { widgets, api, docs }) {
  const issues = [
    [widgets, 481, "Tooltip is cut off at the edge of the screen", 70, { assigned: [me] }],
    [
      api,
      205,
      "Rate limit headers are missing on errors",
      1500,
      { assigned: [me], author: "monalisa" },
    ],
    [widgets, 470, "Support a compact density for tables", 4400, { author: me }],
    [docs, 61, "Search finds nothing for hyphenated words", 7300, { mentioned: [me] }],
  ];
  for (const [repository, number, title, minutes, more] of issues) {
    addIssue(world, repository, { number, title, updatedAt: ago(minutes), ...more });
  }
}

function seedRuns(world, repository) {
  const oldestFirst = [
    ["Deploy", 88, "Release 2.14.0", "main", "success", 1500, 6.2],
    ["CI", 1204, "Drop the legacy date picker", "drop-date-picker", "cancelled", 300, 0.8],
    ["CI", 1205, "Render long tables in slices", "table-slices", "success", 55, 3.4],
    ["CI", 1206, "Update the icon set", "main", "failure", 32, 2.7],
    ["CI", 1207, "Keep the focus inside open dialogs", "dialog-focus", null, 1.5, 0],
  ];
  for (const [name, number, title, branch, conclusion, minutes, length] of oldestFirst) {
    addRun(world, repository, {
      ...{ name, run_number: number, display_title: title, head_branch: branch, conclusion },
      status: conclusion ? "completed" : "in_progress",
      ...{ run_started_at: ago(minutes), updated_at: ago(minutes - length) },
    });
  }
}

function seedDeployments(world, repository) {
  const oldestFirst = [
    ["production", "main", 1490, "https://widgets.example.com"],
    ["staging", "main", 200, "https://staging.widgets.example.com"],
    ["preview", "table-slices", 50, "https://pr-479.widgets.example.com"],
  ];
  for (const [environment, ref, minutes, environmentUrl] of oldestFirst) {
    const status = { environmentUrl };
    addDeployment(world, repository, { environment, ref, createdAt: ago(minutes), status });
  }
}
