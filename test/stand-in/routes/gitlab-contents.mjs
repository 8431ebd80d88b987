import { repositoryOf } from "../access.mjs";
import { notFound, Reply, refusal } from "../replies.mjs";

const bytesReply = (bytes) =>
  bytes ? new Reply(200, bytes, { "content-type": "application/octet-stream" }) : notFound();

async function file(request) {
  const repository = repositoryOf(request);
  const commit = repository.resolve(`${request.query.ref ?? "HEAD"}^{commit}`);
  const entry = commit && repository.entryAt(commit, request.params.file_path);
  const bytes = entry && (await repository.readBlob(entry.sha));
  return bytesReply(
    (bytes && request.query.lfs === "true" && repository.lfsContentOf(bytes)) || bytes,
  );
}

/** Whether paths begin at the root is undocumented: `repository.archivesFromFolder` says no. */
function archive(request) {
  const repository = repositoryOf(request);
  const { sha = "HEAD", path = "" } = request.query;
  if (/cors/.test(request.headers["sec-fetch-mode"])) {
    return refusal(406, "406 Not Acceptable");
  }
  const commit = repository.resolve(`${sha}^{commit}`);
  if (!commit) {
    return notFound();
  }
  return bytesReply(
    repository.archivesFromFolder
      ? repository.tarball(repository.resolve(`${commit}:${path}`))
      : repository.tarball(commit, path),
  );
}

export const routes = {
  "gitlab-api": {
    "GET /projects/{id}/repository/blobs/{sha}/raw": async (request) =>
      bytesReply(await repositoryOf(request).readBlob(request.params.sha)),
    "GET /projects/{id}/repository/files/{file_path}/raw": file,
    "GET /projects/{id}/repository/archive.tar.gz": archive,
    "GET /projects/{id}/merge_requests/{iid}": (request) => {
      const repository = repositoryOf(request);
      const branch = repository.pulls?.[request.params.iid]?.branch;
      return branch ? { sha: repository.resolve(branch) } : notFound();
    },
  },
};
