import { execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { BlobReader } from "./blob-reader.mjs";

/** With these, Git treats names and line endings on Windows and macOS as it does on Linux. */
const SETTINGS = ["ignoreCase=false", "protectNTFS=false", "precomposeUnicode=false", "eol=lf"];
const GIT_ENV = {
  ...process.env,
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_CONFIG_PARAMETERS: SETTINGS.map((setting) => `'core.${setting}'`).join(" "),
};
const AUTHOR = "Stand-in <stand-in@example.com> 1790000000 +0000";
/**
 * Starting Git is slow, so the output of these read-only commands is cached until another command
 * runs.
 */
const QUERIES = [
  "rev-parse",
  "for-each-ref",
  "ls-tree",
  "log",
  "count-objects",
  "diff",
  "merge-base",
];
const KEPT_ARCHIVE_BYTES = 32_000_000;

/** A real bare repository, so that every id, size and byte comes from Git itself. */
export class GitRepository {
  /** LFS contents by SHA-256. */
  lfsObjects = new Map();
  #answers = new Map();
  #files = new Map();
  #archives = new Map();
  #blobs = new BlobReader(() => this.#start(["cat-file", "--batch"]));

  constructor(folder, defaultBranch) {
    this.folder = folder;
    this.defaultBranch = defaultBranch;
    execFileSync("git", ["init", "-q", "--bare", "-b", defaultBranch, folder], { env: GIT_ENV });
  }

  git(args, input) {
    const options = { env: GIT_ENV, input, maxBuffer: Infinity, stdio: "pipe" };
    const key = JSON.stringify(args);
    const output =
      this.#answers.get(key) ?? execFileSync("git", ["-C", this.folder, ...args], options);
    if (QUERIES.includes(args[0])) {
      this.#answers.set(key, output);
    } else if (args[0] !== "cat-file") {
      this.#answers.clear();
    }
    return output;
  }

  /**
   * Points `ref` at a new commit of exactly `files`: a map from path to text, a Buffer,
   * `{ executable }`, `{ symlink }`, `{ submodule: commitId }` or `{ lfs }`.
   */
  commit(ref, files, { parent, message = `Update ${ref}` } = {}) {
    const name = ref.startsWith("refs/") ? ref : `refs/heads/${ref}`;
    const parts = [
      `commit ${name}\ncommitter ${AUTHOR}\n`,
      ...data(message),
      parent ? `from ${parent}\n` : "",
      "deleteall\n",
    ];
    for (const [path, file] of Object.entries(files)) {
      const quoted = `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
      if (file.submodule) {
        parts.push(`M 160000 ${file.submodule} ${quoted}\n`);
      } else {
        const [mode, content] = this.#blobOf(file);
        parts.push(`M ${mode} inline ${quoted}\n`, ...data(content));
      }
    }
    const stream = Buffer.concat(
      parts.map((part) => (Buffer.isBuffer(part) ? part : Buffer.from(part))),
    );
    this.git(["fast-import", "--quiet", "--force"], stream);
    return this.resolve(name);
  }

  /** The object that `revision` names, or `null`. */
  resolve(revision) {
    try {
      return this.git(["rev-parse", "-q", "--verify", "--end-of-options", revision])
        .toString()
        .trim();
    } catch {
      return null;
    }
  }

  refs() {
    const listing = this.git(["for-each-ref", "--format=%(refname) %(objectname)"]).toString();
    const lines = listing.split("\n").filter(Boolean);
    return lines.map((line) => line.split(" ")).map(([ref, sha]) => ({ ref, sha }));
  }

  get isEmpty() {
    return this.refs().length === 0;
  }

  /** Splits `release/19.x/docs` as the sites do. */
  splitRef(tail, kinds = ["heads", "tags"]) {
    const [, named, plain] = /^(?:refs\/(heads|tags)\/)?(.*)$/s.exec(tail);
    for (const kind of named ? [named] : kinds) {
      const found = this.refs().find(({ ref }) => `refs/${kind}/${plain}/`.startsWith(`${ref}/`));
      if (found) {
        const ref = found.ref.slice(`refs/${kind}/`.length);
        const commit = this.resolve(`${found.ref}^{commit}`);
        return { ref, kind, path: plain.slice(ref.length + 1), commit };
      }
    }
    const [ref] = plain.split("/");
    // `refs/tags/main` is not found, whatever else is called `main`.
    const commit = named ? undefined : this.resolve(`${ref}^{commit}`);
    return { ref, path: plain.slice(ref.length + 1), commit };
  }

  /** `git ls-tree -l`, with folders included when recursive. */
  tree(treeish, { recursive = false } = {}) {
    const output = this.git(["ls-tree", "-l", "-z", ...(recursive ? ["-r", "-t"] : []), treeish]);
    const lines = output.toString().split("\0").filter(Boolean);
    return lines.map((line) => {
      const [, mode, type, sha, size, path] = /^(\d+) (\w+) (\w+) +(\S+)\t(.*)$/s.exec(line);
      return { path, mode, type, sha, ...(type === "blob" && { size: Number(size) }) };
    });
  }

  read(blob) {
    return this.git(["cat-file", "blob", blob]);
  }

  /** Like `read`, but quick and without blocking. Gives `null` for what isn't a blob. */
  readBlob(id) {
    return /^[\da-f]{40}$/.test(id) ? this.#blobs.read(id) : null;
  }

  /** The entry at `path` in a commit, as `tree` gives it. */
  entryAt(commit, path) {
    if (!this.#files.has(commit)) {
      const entries = this.tree(commit, { recursive: true });
      this.#files.set(commit, new Map(entries.map((entry) => [entry.path, entry])));
    }
    return this.#files.get(commit).get(path);
  }

  /** The LFS content that `blob` points to, if it is a pointer to one that is there. */
  lfsContentOf(blob) {
    return this.lfsObjects.get(/^oid sha256:(\w+)$/m.exec(blob.subarray(0, 1024))?.[1]);
  }

  /** Streams the output of `git archive`. Like the real hosts, it caches small archives. */
  async *tarball(treeish, path = "") {
    const key = `${treeish}:${path}`;
    if (this.#archives.has(key)) {
      return yield* this.#archives.get(key);
    }
    const prefix = `--prefix=${this.name}-${treeish.slice(0, 7)}/`;
    const only = path ? ["--", `:(literal)${path}`] : [];
    const { stdout } = this.#start(["archive", "--format=tar.gz", prefix, treeish, ...only]);
    const chunks = [];
    let size = 0;
    for await (const chunk of stdout) {
      size += chunk.length;
      if (size <= KEPT_ARCHIVE_BYTES) {
        chunks.push(chunk);
      }
      yield chunk;
    }
    if (size <= KEPT_ARCHIVE_BYTES) {
      this.#archives.set(key, chunks);
    }
  }

  #start(args) {
    const options = { env: GIT_ENV, stdio: ["pipe", "pipe", "ignore"] };
    return spawn("git", ["-C", this.folder, ...args], options);
  }

  #blobOf(file) {
    if (file.lfs !== undefined) {
      const content = Buffer.from(file.lfs);
      const oid = createHash("sha256").update(content).digest("hex");
      this.lfsObjects.set(oid, content);
      const version = "version https://git-lfs.github.com/spec/v1";
      return ["100644", `${version}\noid sha256:${oid}\nsize ${content.length}\n`];
    }
    if (file.symlink !== undefined) {
      return ["120000", file.symlink];
    }
    return file.executable === undefined ? ["100644", file] : ["100755", file.executable];
  }
}

function data(content) {
  return [`data ${Buffer.byteLength(content)}\n`, content, "\n"];
}
