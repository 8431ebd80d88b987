/**
 * Every built-in target. Adding one is adding an entry here. The comment above an entry says how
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

  function localFiles(scheme: string, column = ""): Forms {
    const base = `${scheme}://file{checkout}`;
    const line = `~/{path}:{line}${column}`;
    return { base, repo: "~/", folder: "~/{path}/", file: "~/{path}", line };
  }

  function vsCodeRelative(id: string, name: string, scheme: string): Target {
    const base = `${scheme}://vscode.git/clone?url={repo_git_url}`;
    const forms = { base, ref: "~&ref={branch}" };
    return { id, name, category: "local", forms, checkout: localFiles(scheme, ":1") };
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
      forms: mirror("https://github1s.com/{project}"),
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
      forms: {
        base: "{server_url}/-/ide/project/{project}",
        ref: "~/edit/{ref}/-/",
        folder: "~/tree/{ref}/-/{path}",
        file: "~/edit/{ref}/-/{path}",
        line: "~/edit/{ref}/-/{path}#L{line}",
        range: "~/edit/{ref}/-/{path}#L{line}-{line_end}",
        pr: "~/merge_requests/{pr}",
      },
    },
    // Evidence: vendor's source.
    {
      id: "gitlab1s",
      name: "GitLab1s",
      category: "browser",
      onByDefault: true,
      hosts: ["gitlab.com"],
      // Its merge request view breaks for projects in subgroups.
      forms: ({ owner }) =>
        mirror(
          "https://gitlab1s.com/{project}",
          "~/-",
          owner.includes("/") ? "" : "~/-/merge_requests/{pr}",
        ),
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
    // Evidence: vendor's docs and source.
    {
      ...vsCodeRelative("vscode", "VS Code", "vscode"),
      aliases: "Visual Studio Code",
      color: "#0078d4",
      onByDefault: true,
      markers: /^\.vscode$/,
    },
    // Evidence: vendor's docs and source.
    {
      ...vsCodeRelative("vscode-insiders", "VS Code Insiders", "vscode-insiders"),
      color: "#14836c",
    },
    // Evidence: vendor's source for the scheme; the rest is inferred from VS Code.
    { ...vsCodeRelative("vscodium", "VSCodium", "vscodium"), brand: "vscodium", color: "#2f80ed" },
    // Evidence: third parties only; the branch is unverified.
    {
      ...vsCodeRelative("cursor", "Cursor", "cursor"),
      brand: "cursor",
      onByDefault: true,
      markers: /^\.cursor(rules)?$/,
    },
    // Evidence: third parties, before it was renamed Devin Desktop; the scheme may be gone.
    { ...vsCodeRelative("windsurf", "Windsurf", "windsurf"), brand: "windsurf" },
    // Evidence: third parties for the scheme; the rest is inferred from VS Code.
    { ...vsCodeRelative("devin-desktop", "Devin Desktop", "devin"), aliases: "Windsurf" },
    // Evidence: one third-party library.
    { ...vsCodeRelative("trae", "Trae", "trae"), brand: "trae" },
    // Evidence: vendor's source.
    {
      id: "zed",
      name: "Zed",
      category: "local",
      brand: "zedindustries",
      markers: /^(Cargo\.toml|\.zed)$/,
      forms: { base: "zed://git/clone?repo={repo_git_url}" },
      checkout: { ...localFiles("zed"), commit: "zed://git/commit/{commit}?repo={folder}" },
    },
    // Evidence: vendor's source. Needs the Toolbox App.
    {
      id: "jetbrains",
      name: "JetBrains",
      category: "local",
      aliases: "IntelliJ IDEA PyCharm WebStorm PhpStorm GoLand Rider CLion RubyMine RustRover",
      brand: "jetbrains",
      onByDefault: true,
      markers: /^(\.idea|pom\.xml|build\.gradle(\.kts)?|go\.mod|Cargo\.toml|composer\.json)$/,
      forms: {
        base: "jetbrains://{product}/checkout/git?checkout.repo={repo_git_url}&idea.required.plugins.id=Git4Idea",
      },
      checkout: {
        base: "jetbrains://{product}/navigate/reference?project={folder_name}&path={path}",
        repo: "",
        file: "~",
        line: "~%3A{line_from_zero}%3A0",
      },
    },
    // Evidence: vendor's source; other hosts than github.com are inferred. A file is shown in the
    // file manager.
    {
      id: "github-desktop",
      name: "GitHub Desktop",
      category: "local",
      brand: "github",
      color: "#8250df",
      onByDefault: true,
      forms: ({ provider }) => ({
        base: "x-github-client://openRepo/{repo_url}",
        ref: "~?branch={branch}",
        file: "~?branch={branch}&filepath={path}",
        pr: provider === "github" ? "~?pr={pr}" : "",
      }),
    },
    // Evidence: vendor's docs for the repository; the rest is inferred from its tracker. Needs
    // Docker.
    {
      id: "dev-containers",
      name: "Dev Containers",
      category: "local",
      aliases: "Docker",
      brand: "developmentcontainers",
      color: "#3d6fd1",
      markers: CONTAINER,
      forms: ({ provider, ref, refKind }) => {
        const base = "vscode://ms-vscode-remote.remote-containers/cloneInVolume?url=";
        const pages = {
          ref:
            ref && !Places.isAtCommit({ ref, refKind })
              ? `~{repo_url}/tree/${Encoding.segments(ref)}`
              : "",
          pr: "~{repo_url}/pull/{pr}",
          commit: "~{repo_url}/commit/{commit}",
        };
        return { base, repo: "~{repo_url}.git", ...(provider === "github" && pages) };
      },
    },
    // Evidence: vendor's docs and source; a branch together with a folder is inferred.
    // Unmaintained since 2025.
    {
      id: "devpod",
      name: "DevPod",
      category: "local",
      markers: CONTAINER,
      forms: ({ provider, ref = "", path = "" }) => {
        const isPlain = (name: string) => /^[\w./-]*$/.test(name);
        return {
          base: "devpod://open?source={repo_git_url}",
          ref: isPlain(ref) ? "~%40{branch}" : "",
          folder: isPlain(ref + path) ? "~%40{branch}%40subpath%3A{path}" : "",
          pr: provider === "github" ? "~%40pull%2F{pr}%2Fhead" : "",
          commit: "~%40sha256%3A{commit}",
        };
      },
    },
    // Evidence: the site's own addresses.
    {
      id: "deepwiki",
      name: "DeepWiki",
      category: "ai",
      onByDefault: true,
      hosts: GITHUB,
      forms: { base: "https://deepwiki.com/{project}" },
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
        const base = `https://gitingest.com/${host === "github.com" ? "" : "{host}/"}{project}`;
        // It knows neither GitLab's routes nor short commit ids.
        const isShort =
          commit.length < 40 && (commit !== ref || Places.isAtCommit({ ref, refKind }));
        return provider === "gitlab" || isShort
          ? { base }
          : { ...TREE, base, file: "~/blob/{ref}/{path}" };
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
        return { base, repo: "~HEAD", ref: "~{ref}", folder: file, file };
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
