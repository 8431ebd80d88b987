declare namespace Gangway.Work {
  interface Run {
    id: number;
    attempt: number;
    number: number;
    title: string;
    workflow: string;
    url: string;
    branch: string | null;
    /** The conclusion of a finished run, or else its status. */
    state: string;
    isFinished: boolean;
    startedAt: string;
    updatedAt: string;
    /** Set where the two times don't span the run, which then has no duration. */
    isUntimed?: boolean;
  }

  type RunCommand = "cancel" | "retry";

  interface Runs {
    runs: Run[];
    isQuotaLow: boolean;
    /** The ids of those whose end raises an alert. */
    watched?: number[];
  }

  interface Deployment {
    environment: string;
    state: string;
    /** A branch, a tag or a short commit id. */
    source: string;
    createdAt: string;
    url?: string;
    logUrl?: string;
  }

  interface WorkflowInput {
    name: string;
    description: string;
    type: string;
    isRequired: boolean;
    fallback: string;
    options: string[];
  }

  /** A workflow that can be started by hand. */
  interface Workflow {
    file: string;
    name: string;
    inputs: WorkflowInput[];
  }

  interface Workflows {
    workflows: Workflow[];
    unreadable: { file: string; problem: string }[];
    defaultBranch: string;
    refs: string[];
    environments: string[];
  }
}

declare namespace Gangway.Messages {
  interface Table {
    "actions.runs": { request: WithLogin<Repository>; reply: Work.Runs };
    "actions.command": {
      request: { repository: WithLogin<Repository>; id: number; command: Work.RunCommand };
      reply: undefined;
    };
    "actions.deployments": {
      request: WithLogin<Repository>;
      reply: { deployments: Work.Deployment[]; gaps: Api.ErrorInfo[] };
    };
    /** As the files are at `ref`, or on the default branch. */
    "actions.workflows": {
      request: { repository: WithLogin<Repository>; ref?: string };
      reply: Work.Workflows;
    };
  }
}
