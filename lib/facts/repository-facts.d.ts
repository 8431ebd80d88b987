declare namespace Gangway {
  /**
   * What the Repo tab shows. `null` means that there is none, and `undefined` that it is unknown.
   */
  interface RepositoryFacts {
    /** The current name, which differs from the requested one after a rename. */
    repository: Jump.Identified;
    description: string | null;
    isArchived?: boolean;
    isPrivate: boolean;
    isInternal?: boolean;
    stars: number;
    forks?: number;
    openIssues?: number | null;
    openPulls?: number | null;
    language?: string | null;
    licence?: string | null;
    /** The size on the host, including the history. */
    bytes?: number;
    defaultBranch?: string | null;
    lastCommit?: { title: string; at: string; url: string } | null;
    /** Shown instead of the last commit when that would need another request. */
    lastActivity?: { label: string; at: string };
    latestRelease?: { name: string; at: string | null; url: string } | null;
    checks?: "passing" | "failing" | "pending" | "blocked" | null;
    /** Read without an account. Fewer facts are read then, to save the small rate limit. */
    isAnonymous: boolean;
    /** Why some facts are missing. */
    gap?: Api.ErrorInfo;
  }
}

declare namespace Gangway.Messages {
  interface Table {
    "facts.read": { request: WithLogin<Repository>; reply: RepositoryFacts };
  }
}

declare namespace Gangway.Api {
  interface GitLabPipeline {
    id: number;
    iid?: number;
    name?: string | null;
    ref: string | null;
    status: string;
    source?: string;
    created_at: string;
    updated_at: string;
    web_url: string;
  }

  interface GitLabRoutes {
    "GET /projects/{id}/merge_requests": {
      parameters: { id: string; state: "opened"; per_page: number };
      reply: unknown[];
    };
    "GET /projects/{id}/languages": { parameters: { id: string }; reply: Record<string, number> };
    "GET /projects/{id}/releases": {
      parameters: { id: string; per_page: number };
      reply: { tag_name?: string; name: string; released_at: string; upcoming_release?: boolean }[];
    };
    "GET /projects/{id}/repository/commits": {
      parameters: { id: string; per_page: number };
      reply: { title: string; committed_date: string; web_url: string }[];
    };
    "GET /projects/{id}/pipelines": {
      parameters: { id: string; ref?: string; per_page: number };
      reply: GitLabPipeline[];
    };
  }
}
