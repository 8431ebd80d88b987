// Files, archives and LFS contents, on the API and on GitHub's file hosts.
import { filledRepositoryOf, repositoryOf } from "../access.mjs";
import { notFound, Reply, redirect, refusal } from "../replies.mjs";
import { OBJECT_STORE } from "./gitlab-contents.mjs";

export const LINK_TOKEN = "signed-link";
const OCTETS = { "content-type": "application/octet-stream" };

const holderOfLink = ({ query }) => query.token === LINK_TOKEN && { seesAll: true };

/** The file hosts honour `Range`; the API doesn't. */
function ranged({ headers }, bytes) {
  if (!bytes) {
    return notFound();
  }
  const start = Number(/^bytes=(\d+)-$/.exec(headers.range)?.[1] ?? 0);
  const range = { "content-range": `bytes ${start}-${bytes.length - 1}/${bytes.length}` };
  const common = { ...OCTETS, "access-control-allow-origin": "*" };
  return new Reply(start ? 206 : 200, bytes.subarray(start), { ...common, ...(start && range) });
}

async function publicFile(request) {
  const repository = repositoryOf({ ...request, user: holderOfLink(request) });
  const commit = repository.resolve(`${request.params.ref}^{commit}`);
  const entry = commit && repository.entryAt(commit, request.params.path);
  if (entry?.type !== "blob") {
    throw notFound();
  }
  return { repository, bytes: await repository.readBlob(entry.sha) };
}

async function blob(request) {
  const { file_sha: sha } = request.params;
  const bytes = await filledRepositoryOf(request).readBlob(sha);
  if (!bytes) {
    return notFound();
  }
  return request.headers.accept.includes(".raw")
    ? new Reply(200, bytes, OCTETS)
    : { sha, size: bytes.length, encoding: "base64", content: bytes.toString("base64") };
}

function tarballLink(request) {
  const repository = repositoryOf(request);
  const query = repository.private ? `?token=${LINK_TOKEN}` : "";
  const path = `${repository.fullName}/legacy.tar.gz/${request.params.ref}`;
  return redirect(`https://codeload.${request.host}/${path}${query}`);
}

function tarball(request) {
  const repository = repositoryOf({ ...request, user: holderOfLink(request) });
  const commit = repository.resolve(`${request.params.ref}^{commit}`);
  return commit
    ? new Reply(200, repository.tarball(commit), { "content-type": "application/x-gzip" })
    : notFound();
}

function lfsBatch(request) {
  const { world, host, headers, body } = request;
  const basic = /^Basic (.*)/.exec(headers.authorization)?.[1];
  const user = basic && world.findUser(host, atob(basic).split(":")[1]);
  if (basic && !user) {
    return refusal(401, "Bad credentials");
  }
  const repository = repositoryOf({ ...request, user });
  const answer = ({ oid, size }) => {
    const href = repository.hasObjectStore
      ? OBJECT_STORE
      : `https://github-cloud.githubusercontent.com/lfs/${repository.id}/${oid}`;
    return repository.lfsObjects.has(oid)
      ? { oid, size, actions: { download: { href, header: { "x-signature": LINK_TOKEN } } } }
      : { oid, size, error: { code: 404, message: "Object does not exist on the server" } };
  };
  return { objects: body.objects.map(answer) };
}

export const routes = {
  "github-api": {
    "GET /repos/{owner}/{repo}/git/blobs/{file_sha}": blob,
    "GET /repos/{owner}/{repo}/tarball/{ref}": tarballLink,
  },
  "github-raw": {
    "GET /{owner}/{repo}/{ref}/{path+}": async (request) =>
      ranged(request, (await publicFile(request)).bytes),
  },
  "github-media": {
    "GET /media/{owner}/{repo}/{ref}/{path+}": async (request) => {
      const { repository, bytes } = await publicFile(request);
      return ranged(request, repository.lfsContentOf(bytes));
    },
  },
  "github-codeload": { "GET /{owner}/{repo}/legacy.tar.gz/{ref}": tarball },
  "github-web": { "POST /{owner}/{repo}.git/info/lfs/objects/batch": lfsBatch },
  "gitlab-web": { "POST /{id+}.git/info/lfs/objects/batch": lfsBatch },
  "github-storage": {
    "GET /lfs/{number}/{oid}": (request) => {
      const { world, params, headers } = request;
      return headers["x-signature"] === LINK_TOKEN
        ? ranged(request, world.repositories[params.number - 1].lfsObjects.get(params.oid))
        : refusal(403, "The link is not signed.");
    },
  },
};
