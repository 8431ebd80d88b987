/**
 * Every built-in target. Adding one is adding an entry here, or to `LocalTargets`. The comment above an entry says how
 * sure its link format is, and goes into docs/ides.md.
 */
namespace Gangway.Catalog {
  export const CATEGORIES: Record<Target["category"], string> = {
    browser: "In the browser",
    cloud: "Cloud environments",
    local: "On this computer",
    custom: "Custom",
    ai: "AI and search",
    tools: "Tools",
  };

  const GITHUB = ["github.com"];
  const PUBLIC = ["github.com", "gitlab.com"];
  const NODE = /^package\.json$/;
  const CONTAINER = /^\.devcontainer(\.json)?$/;
  const NOTEBOOK = /\.ipynb$/i;
  /** It decodes the address, and then looks for its query and fragment once more. */
  const SPLITS_AGAIN = { ref: { breaksOn: /[#?]/ }, path: { breaksOn: /[#?]/ } };
  const BRANCH_FIRST: Readings = { ref: { branches: "first" } };
  const NOTHING: Forms = {};

  const TREE: Forms = { ref: "~/tree/{ref}", folder: "~/tree/{ref}/{path}" };

  /** For editors that mirror the code host's own addresses. */
  function mirror(base: string, routes = "~", pr = "~/pull/{pr}"): Forms {
    const file = `${routes}/blob/{ref}/{path}`;
    return {
      base,
      ref: `${routes}/tree/{ref}`,
      folder: `${routes}/tree/{ref}/{path}`,
      file,
      line: `${file}#L{line}`,
      range: `${file}#L{line}-L{line_end}`,
      commit: `${routes}/commit/{commit}`,
      pr,
    };
  }

  function onDrives(base: string): Target["checkout"] {
    return { posix: { base }, drive: { base } };
  }

  /** It looks for the source branch in the project of the address, and that branch may be gone. */
  function webIdeMergeRequest(place: Place, { head, mergedInto }: PageFacts): string {
    if (mergedInto) {
      return `~/edit/${Encoding.segments(mergedInto)}/-/`;
    }
    if (!head || Places.key(head) === Places.key(place)) {
      return "~/merge_requests/{pr}";
    }
    const fork = Encoding.segments(Places.project(head));
    return `{server_url}/-/ide/project/${fork}/merge_requests/{pr}?target_project={project_encoded}`;
  }

  function isOtherFile({ kind, path = "" }: Place): boolean {
    return kind === "blob" && !NOTEBOOK.test(path);
  }

  export const TARGETS: Target[] = [
    // Evidence: vendor's docs; line, range and commit are inferred.
    {
      id: "github-dev",
      name: "github.dev",
      category: "browser",
      brand: "github",
      onByDefault: true,
      hosts: GITHUB,
      forms: mirror("https://github.dev/{project}"),
    },
    // Evidence: vendor's docs and source; folder, pull request and commit are inferred.
    {
      id: "vscode-dev",
      name: "vscode.dev",
      category: "browser",
      color: "#0078d4",
      onByDefault: true,
      hosts: GITHUB,
      forms: mirror("https://vscode.dev/github/{project}"),
    },
    // Evidence: vendor's source.
    {
      id: "github1s",
      name: "GitHub1s",
      category: "browser",
      onByDefault: true,
      hosts: GITHUB,
      forms: { ...mirror("https://github1s.com/{project}"), reads: SPLITS_AGAIN },
    },
    // Evidence: vendor's source; range and commit are inferred.
    {
      id: "gitlab-web-ide",
      name: "GitLab Web IDE",
      category: "browser",
      brand: "gitlab",
      color: "#fc6d26",
      onByDefault: true,
      hosts: ["gitlab"],
      needsPullSource: true,
      forms: (place, facts) => ({
        base: "{server_url}/-/ide/project/{project}",
        ref: "~/edit/{ref}/-/",
        folder: "~/tree/{ref}/-/{path}",
        file: "~/edit/{ref}/-/{path}",
        line: "~/edit/{ref}/-/{path}#L{line}",
        range: "~/edit/{ref}/-/{path}#L{line}-{line_end}",
        pr: webIdeMergeRequest(place, facts),
      }),
    },
    // Evidence: vendor's source.
    {
      id: "gitlab1s",
      name: "GitLab1s",
      category: "browser",
      onByDefault: true,
      hosts: ["gitlab.com"],
      // Its merge request view breaks for projects in subgroups.
      forms: ({ owner }) => ({
        reads: SPLITS_AGAIN,
        ...mirror(
          "https://gitlab1s.com/{project}",
          "~/-",
          owner.includes("/") ? "" : "~/-/merge_requests/{pr}",
        ),
      }),
    },
    // Evidence: vendor's docs; slashes in a branch are inferred.
    {
      id: "codespaces",
      name: "Codespaces",
      category: "cloud",
      brand: "github",
      onByDefault: true,
      hosts: GITHUB,
      markers: CONTAINER,
      forms: {
        base: "https://codespaces.new/{project}",
        ref: "~/tree/{branch}",
        pr: "~/pull/{pr}",
        reads: BRANCH_FIRST,
      },
    },
    // Evidence: vendor's docs and source; whether a folder or file is opened is unknown.
    {
      id: "ona",
      name: "Ona",
      category: "cloud",
      aliases: "Gitpod",
      onByDefault: true,
      markers: /^\.(gitpod\.yml|ona|devcontainer)$/,
      forms: {
        base: "https://app.ona.com/#{page_url}",
        ref: "~",
        folder: "~",
        file: "~",
        pr: "~",
        commit: "~",
      },
    },
    // Evidence: vendor's docs; file is documented for embeds only. Needs a package.json.
    {
      id: "stackblitz",
      name: "StackBlitz",
      category: "cloud",
      brand: "stackblitz",
      color: "#1389fd",
      onByDefault: true,
      hosts: GITHUB,
      markers: NODE,
      forms: {
        ...TREE,
        base: "https://stackblitz.com/github/{project}",
        file: "~/tree/{ref}?file={path}",
      },
    },
    // Evidence: vendor's docs. A file opens in the simpler Web Publisher.
    {
      id: "codeflow",
      name: "Codeflow",
      category: "cloud",
      aliases: "pr.new StackBlitz",
      brand: "stackblitz",
      hosts: GITHUB,
      markers: NODE,
      forms: {
        base: "https://pr.new/github.com/{project}",
        ref: "~/tree/{branch}",
        file: "~/edit/{branch}/{path}",
        pr: "~/pull/{pr}",
      },
    },
    // Evidence: vendor's docs; file is inferred. Its repository product closed in 2026, and the
    // templates used here may follow.
    {
      id: "codesandbox",
      name: "CodeSandbox",
      category: "cloud",
      brand: "codesandbox",
      hosts: GITHUB,
      markers: NODE,
      forms: {
        ...TREE,
        base: "https://codesandbox.io/p/sandbox/github/{project}",
        file: "~/tree/{ref}?file=%2F{path}",
      },
    },
    // Evidence: third parties only.
    {
      id: "replit",
      name: "Replit",
      category: "cloud",
      brand: "replit",
      color: "#f26207",
      hosts: GITHUB,
      markers: /^(\.replit|requirements\.txt|pyproject\.toml)$/,
      forms: { base: "https://replit.com/github.com/{project}" },
    },
    // Evidence: vendor's docs for the repository; third parties for the rest.
    {
      id: "cloud-shell",
      name: "Cloud Shell",
      category: "cloud",
      aliases: "Google",
      brand: "googlecloud",
      color: "#4285f4",
      hosts: GITHUB,
      markers: /^(go\.mod|cloudbuild\.yaml)$/,
      forms: {
        base: "https://shell.cloud.google.com/cloudshell/editor?cloudshell_git_repo={repo_git_url}",
        ref: "~&cloudshell_git_branch={branch}",
        folder: "~&cloudshell_git_branch={branch}&cloudshell_workspace={path}",
        file: "~&cloudshell_git_branch={branch}&cloudshell_open_in_editor={path}",
        reads: BRANCH_FIRST,
      },
    },
    {
      id: "glitch",
      name: "Glitch",
      category: "cloud",
      brand: "glitch",
      retired: "Glitch ended its hosting on 8 July 2025.",
      forms: NOTHING,
    },
    {
      id: "project-idx",
      name: "Project IDX",
      category: "cloud",
      brand: "firebase",
      retired: "It became Firebase Studio, which takes no new workspaces since 22 June 2026.",
      forms: NOTHING,
    },
    ...LocalTargets.ALL,
    // Evidence: the site's own addresses.
    {
      id: "deepwiki",
      name: "DeepWiki",
      category: "ai",
      onByDefault: true,
      hosts: GITHUB,
      forms: { base: "https://deepwiki.com/{project}" },
    },
    // Evidence: vendor's docs. It never clones: without a checkout, it finds one that it has run in.
    {
      id: "claude-code",
      name: "Claude Code",
      category: "ai",
      aliases: "Anthropic terminal agent",
      brand: "claudecode",
      color: "#d97757",
      markers: /^(CLAUDE\.md|\.claude)$/,
      forms: ({ host }) =>
        host === "github.com" ? { base: "claude-cli://open?repo={project}" } : NOTHING,
      checkout: onDrives("claude-cli://open?cwd={folder}"),
    },
    // Evidence: vendor's docs.
    {
      id: "claude-code-web",
      name: "Claude Code on the web",
      category: "ai",
      aliases: "Anthropic agent",
      brand: "claude",
      color: "#d97757",
      hosts: GITHUB,
      forms: { base: "https://claude.ai/code?repositories={project}" },
    },
    // Evidence: vendor's docs, read in copies. It opens a workspace that it already has.
    {
      id: "codex",
      name: "Codex",
      category: "ai",
      aliases: "OpenAI agent",
      markers: /^AGENTS\.md$/,
      forms: { base: "codex://new?originUrl={clone_address}" },
      checkout: onDrives("codex://new?path={folder}"),
    },
    // Evidence: vendor's docs. The link goes through a page that says if the app is missing.
    {
      id: "copilot-app",
      name: "GitHub Copilot app",
      category: "ai",
      aliases: "agent",
      octicon: "copilot",
      hosts: GITHUB,
      forms: (place) => {
        const launch = (link: string) =>
          `https://github.com/copilot/app/launch?open=${Encoding.component(link)}`;
        const session = `ghapp://session/new?repo=${Encoding.component(Places.project(place))}`;
        const branch = !Places.isAtCommit(place) && place.ref;
        return {
          base: launch(`ghapp://github.com/${Places.project(place)}`),
          ref: branch ? launch(`${session}&branch=${Encoding.component(branch)}`) : "",
          pr: launch(`${session}&pr=${place.pr}`),
          reads: { ref: { branches: "only" } },
        };
      },
    },
    // Evidence: vendor's tracker.
    {
      id: "bolt",
      name: "Bolt.new",
      category: "ai",
      hosts: GITHUB,
      markers: NODE,
      forms: { base: "https://bolt.new/github.com/{project}" },
    },
    // Evidence: vendor's docs; commit is inferred. Not every repository is indexed.
    {
      id: "sourcegraph",
      name: "Sourcegraph",
      category: "ai",
      hosts: PUBLIC,
      forms: {
        base: "https://sourcegraph.com/{host}/{project}",
        ref: "~@{ref}",
        folder: "~@{ref}/-/tree/{path}",
        file: "~@{ref}/-/blob/{path}",
        line: "~@{ref}/-/blob/{path}?L{line}",
        range: "~@{ref}/-/blob/{path}?L{line}-{line_end}",
        commit: "~/-/commit/{commit}",
      },
    },
    // Evidence: third parties only.
    {
      id: "code-wiki",
      name: "Code Wiki",
      category: "ai",
      aliases: "Google",
      hosts: GITHUB,
      forms: { base: "https://codewiki.google/github.com/{project}" },
    },
    // Evidence: vendor's source.
    {
      id: "gitingest",
      name: "Gitingest",
      category: "ai",
      onByDefault: true,
      forms: ({ refKind, provider, host, root, owner, ref = "", commit = ref }) => {
        if (root || owner.includes("/") || !new RegExp(`^(git|${provider})\\.`).test(host)) {
          return NOTHING;
        }
        // Without a scheme, it takes a host with a port for one.
        const server = host.includes(":") ? "https://{host}/" : "{host}/";
        const base = `https://gitingest.com/${host === "github.com" ? "" : server}{project}`;
        const reading = { twice: "%", breaksOn: /[#?]/ };
        // It knows neither GitLab's routes nor short commit ids.
        const isShort =
          commit.length < 40 && (commit !== ref || Places.isAtCommit({ ref, refKind }));
        return provider === "gitlab" || isShort
          ? { base }
          : { ...TREE, base, file: "~/blob/{ref}/{path}", reads: { ref: reading, path: reading } };
      },
    },
    // Evidence: vendor's docs. Refs with slashes are reported to fail.
    {
      id: "jsdelivr",
      name: "jsDelivr",
      category: "tools",
      aliases: "CDN",
      brand: "jsdelivr",
      color: "#e84d3d",
      hosts: GITHUB,
      forms: {
        base: "https://cdn.jsdelivr.net/gh/{project}",
        repo: "~/",
        ref: "~@{ref}/",
        folder: "~@{ref}/{path}/",
        file: "~@{ref}/{path}",
      },
    },
    // Evidence: vendor's source.
    {
      id: "active-forks",
      name: "Active Forks",
      category: "tools",
      hosts: GITHUB,
      forms: { base: "https://techgaun.github.io/active-forks/index.html#{project}" },
    },
    // Evidence: vendor's docs and source.
    {
      id: "useful-forks",
      name: "Useful Forks",
      category: "tools",
      hosts: GITHUB,
      forms: { base: "https://useful-forks.github.io/?repo={owner}/{repo}" },
    },
    // Evidence: vendor's docs; commit is inferred.
    {
      id: "colab",
      name: "Colab",
      category: "tools",
      aliases: "Google notebook",
      brand: "googlecolab",
      color: "#e8910c",
      hosts: GITHUB,
      markers: NOTEBOOK,
      forms: (place) => {
        const base = "https://colab.research.google.com/github/{project}/";
        const forms = { base, ref: "~blob/{ref}", file: "~blob/{ref}/{path}" };
        return isOtherFile(place) ? NOTHING : forms;
      },
    },
    // Evidence: vendor's source; folder is inferred.
    {
      id: "binder",
      name: "Binder",
      category: "tools",
      aliases: "Jupyter notebook",
      markers: /\.ipynb$|^(\.?binder|environment\.yml)$/,
      forms: ({ host }) => {
        const sources: Record<string, string> = {
          "github.com": "gh/{project}",
          "gitlab.com": "gl/{project_encoded}",
        };
        const file = "~{ref}?urlpath=%2Fdoc%2Ftree%2F{path}";
        const base = `https://mybinder.org/v2/${sources[host] ?? "git/{repo_url_encoded}.git"}/`;
        // Its page decodes the ref, and its server checks a token that was signed before that.
        const reads = { ref: { plain: "!'()*", breaksOn: /%/ }, path: { breaksOn: /[#?%]/ } };
        return { base, repo: "~HEAD", ref: "~{ref}", folder: file, file, reads };
      },
    },
    // Evidence: vendor's source; commit and slashes in a ref are inferred. Often unavailable in
    // 2025.
    {
      id: "nbviewer",
      name: "nbviewer",
      category: "tools",
      aliases: "Jupyter notebook",
      brand: "jupyter",
      color: "#f37626",
      hosts: ["github.com", "gitlab"],
      markers: NOTEBOOK,
      forms: (place) => {
        if (isOtherFile(place)) {
          return NOTHING;
        }
        if (place.provider === "gitlab") {
          const source = `${Places.isOnPlainHttp(place) ? "url" : "urls"}/{host}${Places.subPath(place)}`;
          return { file: `https://nbviewer.org/${source}/{project}/-/raw/{ref}/{path}` };
        }
        // Its routes read one segment as the ref.
        const ref = Encoding.component(place.ref ?? place.commit ?? "HEAD");
        return {
          base: "https://nbviewer.org/github/{project}/",
          ref: `~tree/${ref}/`,
          folder: `~tree/${ref}/{path}/`,
          file: `~blob/${ref}/{path}`,
        };
      },
    },
  ];
}
