/**
 * Every built-in target. To add one, add an entry here, or in `DesktopTargets` if it runs on the
 * user's computer. The "Evidence" comment above an entry says where its link format comes from.
 * `npm run ide-table` copies that comment into docs/ides.md.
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

  const { BRANCH_BEFORE_TAG, DEV_CONTAINER_FILES, VS_CODE_PATHS } = DesktopTargets;
  const GITHUB = ["github.com"];
  const PUBLIC = ["github.com", "gitlab.com"];
  const NODE = /^package\.json$/;
  const NOTEBOOK = /\.ipynb$/i;
  /** For targets that decode the address first, and then cut it at any `#` or `?`. */
  const FAILS_ON_URL_MARKS = { ref: { failsOn: /[#?]/ }, path: { failsOn: /[#?]/ } };
  const NO_LINKS: LinkTemplates = {};

  const TREE: LinkTemplates = { ref: "~/tree/{ref}", folder: "~/tree/{ref}/{path}" };

  /** For editors that mirror the code host's own addresses. */
  function mirror(base: string, routes = "~", pr = "~/pull/{pr}"): LinkTemplates {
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

  function inLocalFolder(base: string): Target["inClone"] {
    return { posix: { base }, drive: { base } };
  }

  /**
   * GitLab's Web IDE looks for the source branch in the project that the address names. So the
   * address must name the fork, or the target branch once the source branch may be deleted.
   */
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

  function isFileButNoNotebook({ kind, path = "" }: Place): boolean {
    return kind === "blob" && !NOTEBOOK.test(path);
  }

  /** code-server takes the file to open as JSON in the query, with a URL inside that JSON. */
  function codeServerFile(position: string): string {
    const before = Encoding.component('[["gotoLineMode","true"],["openFile","vscode-remote://');
    const after = Encoding.component('"]]');
    return `~&payload=${before}{code_server_host}{folder_in_url}%2F{path_in_url}${position}${after}`;
  }

  const GITINGEST_READS_PAGES: Record<Provider, boolean> = { github: true, gitlab: false };

  const NBVIEWER: Record<Provider, (place: Place) => LinkTemplates> = {
    github(place) {
      // Its routes read one segment as the ref, so a slash in the ref must be encoded.
      const ref = Encoding.component(place.ref ?? place.commit ?? "HEAD");
      return {
        base: "https://nbviewer.org/github/{project}/",
        ref: `~tree/${ref}/`,
        folder: `~tree/${ref}/{path}/`,
        file: `~blob/${ref}/{path}`,
      };
    },
    gitlab(place) {
      const source = `${Places.isOnPlainHttp(place) ? "url" : "urls"}/{host}${Places.subPath(place)}`;
      return { file: `https://nbviewer.org/${source}/{project}/-/raw/{ref}/{path}` };
    },
  };

  export const TARGETS: Target[] = [
    // Evidence: vendor's docs; line, range and commit are inferred.
    {
      id: "github-dev",
      name: "github.dev",
      category: "browser",
      brand: "github",
      onByDefault: true,
      hosts: GITHUB,
      templates: mirror("https://github.dev/{project}"),
    },
    // Evidence: vendor's docs and source; folder, pull request and commit are inferred.
    {
      id: "vscode-dev",
      name: "vscode.dev",
      category: "browser",
      color: "#0078d4",
      onByDefault: true,
      hosts: GITHUB,
      templates: mirror("https://vscode.dev/github/{project}"),
    },
    // Evidence: vendor's source.
    {
      id: "github1s",
      name: "GitHub1s",
      category: "browser",
      onByDefault: true,
      hosts: GITHUB,
      templates: { ...mirror("https://github1s.com/{project}"), quirks: FAILS_ON_URL_MARKS },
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
      templates: (place, facts) => ({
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
      templates: ({ owner }) => ({
        quirks: FAILS_ON_URL_MARKS,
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
      markerFiles: DEV_CONTAINER_FILES,
      templates: {
        base: "https://codespaces.new/{project}",
        ref: "~/tree/{branch}",
        pr: "~/pull/{pr}",
        quirks: BRANCH_BEFORE_TAG,
      },
    },
    // Evidence: opened in the real code-server by the tests. The same links were tried once in
    // openvscode-server. Needs your server's address.
    {
      id: "code-server",
      name: "code-server",
      category: "cloud",
      aliases: "openvscode-server VS Code self-hosted",
      brand: "coder",
      isOnCodeServer: true,
      templates: {
        base: "{code_server}/?folder={folder}",
        file: codeServerFile(""),
        line: codeServerFile("%3A{line}%3A{column}"),
        quirks: VS_CODE_PATHS,
      },
    },
    // Evidence: vendor's docs and source; whether a folder or file is opened is unknown.
    {
      id: "ona",
      name: "Ona",
      category: "cloud",
      aliases: "Gitpod",
      onByDefault: true,
      markerFiles: /^\.(gitpod\.yml|ona|devcontainer)$/,
      templates: {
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
      markerFiles: NODE,
      templates: {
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
      markerFiles: NODE,
      templates: {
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
      markerFiles: NODE,
      templates: {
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
      markerFiles: /^(\.replit|requirements\.txt|pyproject\.toml)$/,
      templates: { base: "https://replit.com/github.com/{project}" },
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
      markerFiles: /^(go\.mod|cloudbuild\.yaml)$/,
      templates: {
        base: "https://shell.cloud.google.com/cloudshell/editor?cloudshell_git_repo={repo_git_url}",
        ref: "~&cloudshell_git_branch={branch}",
        folder: "~&cloudshell_git_branch={branch}&cloudshell_workspace={path}",
        file: "~&cloudshell_git_branch={branch}&cloudshell_open_in_editor={path}",
        quirks: BRANCH_BEFORE_TAG,
      },
    },
    {
      id: "glitch",
      name: "Glitch",
      category: "cloud",
      brand: "glitch",
      retired: "Glitch ended its hosting on 8 July 2025.",
      templates: NO_LINKS,
    },
    {
      id: "project-idx",
      name: "Project IDX",
      category: "cloud",
      brand: "firebase",
      retired: "It became Firebase Studio, which takes no new workspaces since 22 June 2026.",
      templates: NO_LINKS,
    },
    ...DesktopTargets.ALL,
    // Evidence: the site's own addresses.
    {
      id: "deepwiki",
      name: "DeepWiki",
      category: "ai",
      onByDefault: true,
      hosts: GITHUB,
      templates: { base: "https://deepwiki.com/{project}" },
    },
    // Evidence: vendor's docs. It never clones: without a clone, it finds one that it has run in.
    {
      id: "claude-code",
      name: "Claude Code",
      category: "ai",
      aliases: "Anthropic terminal agent",
      brand: "claudecode",
      color: "#d97757",
      markerFiles: /^(CLAUDE\.md|\.claude)$/,
      templates: ({ host }) =>
        host === "github.com" ? { base: "claude-cli://open?repo={project}" } : NO_LINKS,
      inClone: inLocalFolder("claude-cli://open?cwd={folder}"),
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
      templates: { base: "https://claude.ai/code?repositories={project}" },
    },
    // Evidence: vendor's docs, read in copies. It opens a workspace that it already has.
    {
      id: "codex",
      name: "Codex",
      category: "ai",
      aliases: "OpenAI agent",
      markerFiles: /^AGENTS\.md$/,
      templates: { base: "codex://new?originUrl={clone_address}" },
      inClone: inLocalFolder("codex://new?path={folder}"),
    },
    // Evidence: vendor's docs. The link goes through a page that says if the app is missing.
    {
      id: "copilot-app",
      name: "GitHub Copilot app",
      category: "ai",
      aliases: "agent",
      octicon: "copilot",
      hosts: GITHUB,
      templates: (place) => {
        const launch = (link: string) =>
          `https://github.com/copilot/app/launch?open=${Encoding.component(link)}`;
        const session = `ghapp://session/new?repo=${Encoding.component(Places.project(place))}`;
        const branch = !Places.isAtCommit(place) && place.ref;
        return {
          base: launch(`ghapp://github.com/${Places.project(place)}`),
          ref: branch ? launch(`${session}&branch=${Encoding.component(branch)}`) : "",
          pr: launch(`${session}&pr=${place.pr}`),
          quirks: { ref: { branches: "only" } },
        };
      },
    },
    // Evidence: vendor's tracker.
    {
      id: "bolt",
      name: "Bolt.new",
      category: "ai",
      hosts: GITHUB,
      markerFiles: NODE,
      templates: { base: "https://bolt.new/github.com/{project}" },
    },
    // Evidence: vendor's docs; commit is inferred. Not every repository is indexed.
    {
      id: "sourcegraph",
      name: "Sourcegraph",
      category: "ai",
      hosts: PUBLIC,
      templates: {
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
      templates: { base: "https://codewiki.google/github.com/{project}" },
    },
    // Evidence: vendor's source.
    {
      id: "gitingest",
      name: "Gitingest",
      category: "ai",
      onByDefault: true,
      templates: ({ refKind, provider, host, root, owner, ref = "", commit = ref }) => {
        if (root || owner.includes("/") || !new RegExp(`^(git|${provider})\\.`).test(host)) {
          return NO_LINKS;
        }
        // Without `https://`, it reads the `host:` of `host:8443` as a scheme.
        const server = host.includes(":") ? "https://{host}/" : "{host}/";
        const base = `https://gitingest.com/${host === "github.com" ? "" : server}{project}`;
        const quirk = { decodesTwice: "%", failsOn: /[#?]/ };
        // It doesn't know short commit ids.
        const isShort =
          commit.length < 40 && (commit !== ref || Places.isAtCommit({ ref, refKind }));
        return !GITINGEST_READS_PAGES[provider] || isShort
          ? { base }
          : { ...TREE, base, file: "~/blob/{ref}/{path}", quirks: { ref: quirk, path: quirk } };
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
      templates: {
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
      templates: { base: "https://techgaun.github.io/active-forks/index.html#{project}" },
    },
    // Evidence: vendor's docs and source.
    {
      id: "useful-forks",
      name: "Useful Forks",
      category: "tools",
      hosts: GITHUB,
      templates: { base: "https://useful-forks.github.io/?repo={owner}/{repo}" },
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
      markerFiles: NOTEBOOK,
      templates: (place) => {
        const base = "https://colab.research.google.com/github/{project}/";
        const templates = { base, ref: "~blob/{ref}", file: "~blob/{ref}/{path}" };
        return isFileButNoNotebook(place) ? NO_LINKS : templates;
      },
    },
    // Evidence: vendor's source; folder is inferred.
    {
      id: "binder",
      name: "Binder",
      category: "tools",
      aliases: "Jupyter notebook",
      markerFiles: /\.ipynb$|^(\.?binder|environment\.yml)$/,
      templates: ({ host }) => {
        const sources: Record<string, string> = {
          "github.com": "gh/{project}",
          "gitlab.com": "gl/{project_encoded}",
        };
        const file = "~{ref}?urlpath=%2Fdoc%2Ftree%2F{path}";
        const base = `https://mybinder.org/v2/${sources[host] ?? "git/{repo_url_encoded}.git"}/`;
        // Its page decodes the ref, but its server checks a signature of the encoded ref. So the
        // ref must be the same before and after decoding.
        const quirks = { ref: { neverEncoded: "!'()*", failsOn: /%/ }, path: { failsOn: /[#?%]/ } };
        return { base, repo: "~HEAD", ref: "~{ref}", folder: file, file, quirks };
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
      markerFiles: NOTEBOOK,
      templates: (place) =>
        isFileButNoNotebook(place) ? NO_LINKS : NBVIEWER[place.provider](place),
    },
  ];
}
