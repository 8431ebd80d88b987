/** A page's permalink, commit and branch. The host is asked only for what the page didn't say. */
namespace Gangway.PageNames {
  type Request = Messages.Table["page.name"]["request"];

  /** The user is waiting to paste. */
  const OPTIONS = { attempts: 1, timeoutMs: 4000 };
  const FULL_COMMIT_ID = /^([\da-f]{40}|[\da-f]{64})$/;

  async function nameOf(given: Request): Promise<string> {
    const place = given.facts.refIsExact ? given.place : await Refs.resolve(given.place, OPTIONS);
    const request = { ...given, place };
    if (request.wanted === "branch") {
      return branchOf(request);
    }
    const commit = await commitOf(request);
    return request.wanted === "commit" ? commit : Permalinks.of(place, commit, request.address);
  }

  async function commitOf({ place, commit }: Request): Promise<string> {
    if (!commit && place.pr) {
      return (await headOf(place)).commit;
    }
    const ref = commit ?? place.commit ?? place.ref ?? "HEAD";
    return FULL_COMMIT_ID.test(ref) ? ref : Forges.of(place, OPTIONS).commitOf(ref);
  }

  async function branchOf({ place, facts }: Request): Promise<string> {
    const { ref = "HEAD", pr, commit } = place;
    if (pr) {
      return facts.head?.ref ?? (await headOf(place)).branch;
    }
    if (commit || Places.isCommitId(ref)) {
      throw new Error("This page shows a commit, not a branch.");
    }
    return ref === "HEAD" ? (facts.defaultBranch ?? defaultBranchOf(place)) : ref;
  }

  async function headOf(place: Place): Promise<{ commit: string; branch: string }> {
    const { owner, repo, pr = 0 } = place;
    const api = Transport.client(place).with({}, OPTIONS);
    if (place.provider === "gitlab") {
      const { data } = await api.request("GET /projects/{id}/merge_requests/{merge_request_iid}", {
        id: Places.project(place),
        merge_request_iid: pr,
      });
      return { commit: data.sha, branch: data.source_branch };
    }
    const { data } = await api.request("GET /repos/{owner}/{repo}/pulls/{pull_number}", {
      owner,
      repo,
      pull_number: pr,
    });
    return { commit: data.head.sha, branch: data.head.ref };
  }

  async function defaultBranchOf(place: Place): Promise<string> {
    const { owner, repo } = place;
    const api = Transport.client(place).with({}, OPTIONS);
    const { data } = await (place.provider === "gitlab"
      ? api.request("GET /projects/{id}", { id: Places.project(place) })
      : api.request("GET /repos/{owner}/{repo}", { owner, repo }));
    if (!data.default_branch) {
      throw Failures.emptyRepository();
    }
    return data.default_branch;
  }

  Router.handle("page.name", Router.ownRepository, nameOf);
}
