import { repositoryOf } from "../access.mjs";
import { quotaOf } from "../api-rules.mjs";
import { notFound, Reply, redirect, refusal } from "../replies.mjs";
import { rootOf } from "../world.mjs";

/** With `repository.hasObjectStore`, LFS contents are here, and only GitLab's pages may read them. */
export const OBJECT_STORE = "https://objects.storage.example/lfs";
const ARCHIVES_A_MINUTE = 5;

const bytesReply = (bytes) =>
  bytes ? new Reply(200, bytes, { "content-type": "application/octet-stream" }) : notFound();

async function file(request) {
  const repository = repositoryOf(request);
  const commit = repository.resolve(`${request.query.ref ?? "HEAD"}^{commit}`);
  const entry = commit && repository.entryAt(commit, request.params.file_path);
  const bytes = entry && (await repository.readBlob(entry.sha));
  const isLfs = bytes && request.query.lfs === "true" && repository.lfsContentOf(bytes);
  return isLfs && repository.hasObjectStore ? redirect(OBJECT_STORE) : bytesReply(isLfs || bytes);
}

/** A commit that has the contents in place of their pointers. */
async function withLfsContents(repository, commit) {
  const files = {};
  for (const { type, path, sha } of repository.tree(commit, { recursive: true })) {
    if (type === "blob") {
      const bytes = await repository.readBlob(sha);
      files[path] = repository.lfsContentOf(bytes) ?? bytes;
    }
  }
  return repository.commit("refs/archives/lfs", files);
}

/** GitLab doesn't document where paths begin. With `archivesFromFolder` they begin at the folder. */
async function archive(request) {
  const repository = repositoryOf(request);
  const { sha = "HEAD", path = "" } = request.query;
  if (/cors/.test(request.headers["sec-fetch-mode"])) {
    return refusal(406, "406 Not Acceptable");
  }
  const recent = request.world.topic(`archives ${request.host}`, () => []);
  if (request.host === "gitlab.com" && recent.push(sha) > ARCHIVES_A_MINUTE) {
    return refusal(429, "This archive has been requested too many times.", { "retry-after": 60 });
  }
  const commit = repository.resolve(`${sha}^{commit}`);
  if (!commit) {
    return notFound();
  }
  if (request.query.include_lfs_blobs !== "false") {
    return bytesReply(repository.tarball(await withLfsContents(repository, commit), path));
  }
  return bytesReply(
    repository.archivesFromFolder
      ? repository.tarball(repository.resolve(`${commit}:${path}`))
      : repository.tarball(commit, path),
  );
}

/**
 * The site's own routes take no token, and always give LFS contents in place of pointers. With
 * `repository.hasExternalStorage` they lead to a host that only the site's pages may read.
 */
const onSite = (handler, queryOf) => (request) => {
  const { world, host, params, siteUser: user } = request;
  const quota = quotaOf(world, { host, user });
  // gitlab.com's rate limit counts web requests too.
  if (host === "gitlab.com" && quota.remaining === 0) {
    return new Reply(429, "Retry later", { "retry-after": 3600 });
  }
  quota.remaining -= host === "gitlab.com" ? 1 : 0;
  const repository = world.findRepository(host, params.id);
  if (!user && (repository?.private || repository?.isCodeForMembers)) {
    return redirect(`${rootOf(host)}/users/sign_in`);
  }
  if (repository?.hasExternalStorage) {
    return redirect(OBJECT_STORE);
  }
  return handler({ ...request, user, query: queryOf(request) });
};

export const routes = {
  "gitlab-web": {
    "GET /{id+}/-/raw/{ref}/{file_path+}": onSite(file, ({ params }) => ({
      ref: params.ref,
      lfs: "true",
    })),
    "GET /{id+}/-/archive/{sha}/{name}.tar.gz": onSite(archive, ({ params, query }) => ({
      sha: params.sha,
      path: query.path,
    })),
  },
  "gitlab-api": {
    "GET /projects/{id}/repository/blobs/{sha}/raw": async (request) =>
      bytesReply(await repositoryOf(request).readBlob(request.params.sha)),
    "GET /projects/{id}/repository/files/{file_path}/raw": file,
    "GET /projects/{id}/repository/archive.tar.gz": archive,
  },
};
