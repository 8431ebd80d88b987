declare namespace Gangway.Work {
  /** The adapter that reads one account's lists and runs from its provider. */
  interface Source {
    queues(more?: More): Promise<Lists>;
    inRepository(repository: Repository, more?: More): Promise<Lists>;
    runs(repository: Repository): Promise<Runs>;
    run(repository: Repository, id: number): Promise<Run>;
    command(repository: Repository, id: number, command: RunCommand): Promise<void>;
  }
}

declare namespace Gangway.Api {
  interface GitLabIssue {
    id: number;
    iid: number;
    title: string;
    web_url: string;
    updated_at: string;
    author: { username: string } | null;
  }

  type IssueFilter = { state: "opened"; order_by: "updated_at"; per_page: number; page: string };

  interface GitLabRoutes {
    "GET /merge_requests": {
      parameters: {
        scope: "created_by_me";
        state: "opened";
        with_merge_status_recheck: true;
        order_by: "updated_at";
        per_page: number;
      };
      reply: unknown[];
    };
    "GET /issues": { parameters: IssueFilter & { scope: string }; reply: GitLabIssue[] };
    "GET /projects/{id}/issues": { parameters: IssueFilter & { id: string }; reply: GitLabIssue[] };
    "GET /projects/{id}/pipelines/{pipeline_id}": {
      parameters: { id: string; pipeline_id: number };
      reply: GitLabPipeline;
    };
    "POST /projects/{id}/pipelines/{pipeline_id}/cancel": GitLabRoutes["GET /projects/{id}/pipelines/{pipeline_id}"];
    "POST /projects/{id}/pipelines/{pipeline_id}/retry": GitLabRoutes["GET /projects/{id}/pipelines/{pipeline_id}"];
    "GET /projects/{id}/pipelines/{pipeline_id}/jobs": {
      parameters: { id: string; pipeline_id: number; scope: "failed"; per_page: number };
      reply: { name: string; web_url: string; allow_failure: boolean }[];
    };
  }
}
