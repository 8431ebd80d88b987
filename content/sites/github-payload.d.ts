declare namespace Gangway {
  interface CodeRoute {
    repo?: { ownerLogin: string; name: string };
    refInfo?: { name: string; refType?: string; currentOid: string };
    path?: string;
  }

  interface ChangedFile {
    pathDigest: string;
    changeType?: string;
    status?: string;
  }

  /** What is read of GitHub's embedded JSON. Older servers have the code route at the top. */
  interface GitHubPayload extends CodeRoute {
    codeViewLayoutRoute?: CodeRoute;
    pullRequestsLayoutRoute?: {
      pullRequest?: { number: number; headSha: string };
      repository?: CodeRoute["repo"];
    };
    pullRequestsChangesRoute?: {
      comparison?: { fullDiff?: { headOid: string } };
      diffSummaries?: ChangedFile[];
    };
    /** On a commit's page. */
    commit?: { oid: string };
    diffEntryData?: ChangedFile[];
  }
}
