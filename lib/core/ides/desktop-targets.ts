/** The catalog's applications that run on the user's computer. `Catalog` explains the entries. */
namespace Gangway.DesktopTargets {
  /** By the name that clone links use. A link to a project over SSH uses the code instead. */
  export const JETBRAINS_PRODUCTS: Record<string, { name: string; code: string }> = {
    idea: { name: "IntelliJ IDEA", code: "IU" },
    pycharm: { name: "PyCharm", code: "PY" },
    "web-storm": { name: "WebStorm", code: "WS" },
    "php-storm": { name: "PhpStorm", code: "PS" },
    goland: { name: "GoLand", code: "GO" },
    rd: { name: "Rider", code: "RD" },
    clion: { name: "CLion", code: "CL" },
    rubymine: { name: "RubyMine", code: "RM" },
    rustrover: { name: "RustRover", code: "RR" },
  };

  export const DEV_CONTAINER_FILES = /^\.devcontainer(\.json)?$/;
  export const BRANCH_BEFORE_TAG: Quirks = { ref: { branches: "first" } };

  /**
   * VS Code reads any number after a colon as a line or a column, also in the middle of a name.
   * See `parseLineAndColumnAware` in
   * https://github.com/microsoft/vscode/blob/main/src/vs/base/common/extpath.ts
   */
  export const VS_CODE_PATHS: Quirks = { path: { failsOn: /:[\s\d.a-fxo+-]*(:|$)/i } };

  /**
   * When a link has a line, Zed reads the `(2)` of `copy (2).txt` as that line, and likewise a
   * final `:2`. https://github.com/zed-industries/zed/pull/50770 fixes the first for newer versions.
   */
  const ZED_PATHS: Quirks = { path: { lineFailsOn: /\(\d+([,:]\d+)?\)[^/]*$|:\d*$/ } };

  function onThisComputer(templates: LinkTemplates): NonNullable<Target["inClone"]> {
    return { posix: templates, drive: templates, share: templates };
  }

  function vsCodeFiles(base: string): LinkTemplates {
    return {
      base,
      repo: "~/",
      folder: "~/{path}/",
      file: "~/{path}",
      line: "~/{path}:{line}:{column}",
      quirks: VS_CODE_PATHS,
    };
  }

  function zedFiles(base: string): LinkTemplates {
    return {
      base,
      repo: "~/",
      folder: "~/{path}/",
      file: "~/{path}",
      line: "~/{path}:{line}",
      column: "~/{path}:{line}:{column}",
      quirks: ZED_PATHS,
    };
  }

  /** VS Code and the editors that are built on it read the same links, each with its own scheme. */
  function basedOnVsCode(id: string, name: string, scheme: string, sshExtension?: string): Target {
    // VS Code opens a remote path as a folder unless it ends in a line number.
    const remote = (authority: string) => ({
      ...vsCodeFiles(`${scheme}://vscode-remote/${authority}{folder_in_url}`),
      file: "~/{path}:1:1",
    });
    // The Git extension decodes the query twice. See
    // https://github.com/microsoft/vscode/blob/main/extensions/git/src/protocolHandler.ts
    const decodesTwice = "%+&";
    return {
      id,
      name,
      category: "local",
      clones: "always",
      templates: {
        base: `${scheme}://vscode.git/clone?url={clone_url}`,
        ref: "~&ref={branch}",
        quirks: { ref: { decodesTwice, branches: "first" }, cloneUrl: { decodesTwice } },
      },
      inClone: {
        ...onThisComputer(vsCodeFiles(`${scheme}://file{folder_in_url}`)),
        wsl: remote("wsl+{distro}"),
        ssh: { ...remote("ssh-remote+{ssh_authority}"), needs: sshExtension },
      },
    };
  }

  /**
   * The GitHub Pull Requests extension accepts only addresses on github.com. See
   * https://github.com/microsoft/vscode-pull-request-github/blob/main/src/common/uri.ts
   */
  function pullRequests(scheme: string): Target["throughExtension"] {
    const pr = `${scheme}://github.vscode-pull-request-github/checkout-pull-request?uri={page_url}`;
    return ({ host }) => (host === "github.com" ? { pr, needs: "GitHub Pull Requests" } : {});
  }

  const JETBRAINS_CLONE: LinkTemplates = {
    base: "jetbrains://{product}/checkout/git?checkout.repo={clone_address}&idea.required.plugins.id=Git4Idea",
  };
  const JETBRAINS_PROJECT: LinkTemplates = {
    base: "jetbrains://{product}/navigate/reference?project={folder_name}&origin={clone_address}",
    file: "~&path={path}",
    line: "~&path={path}%3A{line_from_zero}%3A{column_from_zero}",
    quirks: { path: { failsOn: /:/ } },
  };
  const ZED_COMMIT = { commit: "zed://git/commit/{commit}?repo={folder}" };

  /** Dev Containers reads a branch, a pull request or a commit from GitHub's addresses only. */
  const DEV_CONTAINER_PAGES: Record<Provider, (place: Place) => LinkTemplates> = {
    github: (place) => ({
      ref:
        place.ref && !Places.isAtCommit(place)
          ? `~{repo_url}/tree/${Encoding.segments(place.ref)}`
          : "",
      pr: "~{repo_url}/pull/{pr}",
      commit: "~{repo_url}/commit/{commit}",
    }),
    gitlab: () => ({}),
  };
  const DEVPOD_PULL: Record<Provider, string> = { github: "~%40pull%2F{pr}%2Fhead", gitlab: "" };

  export const ALL: Target[] = [
    // Evidence: vendor's docs and source.
    {
      ...basedOnVsCode("vscode", "VS Code", "vscode"),
      aliases: "Visual Studio Code",
      octicon: "vscode",
      throughExtension: pullRequests("vscode"),
      color: "#0078d4",
      onByDefault: true,
      markerFiles: /^\.vscode$/,
    },
    // Evidence: vendor's docs and source.
    {
      ...basedOnVsCode("vscode-insiders", "VS Code Insiders", "vscode-insiders"),
      octicon: "vscode",
      color: "#14836c",
      throughExtension: pullRequests("vscode-insiders"),
    },
    // Evidence: vendor's source for the scheme; the rest is inferred from VS Code.
    {
      ...basedOnVsCode("vscodium", "VSCodium", "vscodium", "Open Remote - SSH"),
      brand: "vscodium",
      color: "#2f80ed",
    },
    // Evidence: third parties only; the branch is unverified.
    {
      ...basedOnVsCode("cursor", "Cursor", "cursor"),
      brand: "cursor",
      onByDefault: true,
      markerFiles: /^\.cursor(rules)?$/,
    },
    // Evidence: third parties, before it was renamed Devin Desktop; the scheme may be gone.
    { ...basedOnVsCode("windsurf", "Windsurf", "windsurf"), brand: "windsurf" },
    // Evidence: third parties for the scheme; the rest is inferred from VS Code.
    { ...basedOnVsCode("devin-desktop", "Devin Desktop", "devin"), aliases: "Windsurf" },
    // Evidence: one third-party library.
    { ...basedOnVsCode("trae", "Trae", "trae"), brand: "trae" },
    // Evidence: third parties for the clone, file and SSH links; WSL and the branch are inferred from
    // VS Code.
    { ...basedOnVsCode("kiro", "Kiro", "kiro"), markerFiles: /^\.kiro$/ },
    // Evidence: third parties for the file and SSH links; the rest is inferred from VS Code.
    { ...basedOnVsCode("antigravity", "Antigravity", "antigravity-ide"), aliases: "Google" },
    // Evidence: vendor's docs for the scheme, and third parties for the file and SSH links; the rest
    // is inferred from VS Code.
    {
      ...basedOnVsCode("positron", "Positron", "positron"),
      brand: "posit",
      color: "#447099",
      markerFiles: /\.Rproj$|^renv\.lock$/,
    },
    // Evidence: vendor's source. Files and lines are opened in the real editor by the tests.
    {
      id: "zed",
      name: "Zed",
      category: "local",
      brand: "zedindustries",
      markerFiles: /^(Cargo\.toml|\.zed)$/,
      clones: "always",
      templates: { base: "zed://git/clone?repo={clone_address}" },
      inClone: {
        ...onThisComputer({ ...zedFiles("zed://file{folder_in_url}"), ...ZED_COMMIT }),
        // Zed uses all that follows `file` as the path, so no slash may come before the drive.
        drive: { ...zedFiles("zed://file{folder_from_drive}"), ...ZED_COMMIT },
        ssh: zedFiles("zed://ssh/{ssh_authority}{folder_in_url}"),
      },
    },
    // Evidence: vendor's source. Needs the Toolbox App.
    {
      id: "jetbrains",
      name: "JetBrains",
      category: "local",
      aliases: "JetBrains",
      brand: "jetbrains",
      onByDefault: true,
      markerFiles: /^(\.idea|pom\.xml|build\.gradle(\.kts)?|go\.mod|Cargo\.toml|composer\.json)$/,
      clones: "always",
      templates: JETBRAINS_CLONE,
      inClone: {
        ...onThisComputer(JETBRAINS_PROJECT),
        wsl: JETBRAINS_PROJECT,
        ssh: {
          base: "jetbrains://gateway/ssh/environment?{ssh_query}&launchIde=true&ideHint={product_code}&projectHint={folder}",
        },
      },
    },
    // Evidence: third parties for the file link; cloning is inferred from the other JetBrains
    // products. Needs the Toolbox App.
    {
      id: "android-studio",
      name: "Android Studio",
      category: "local",
      brand: "androidstudio",
      color: "#1a9c5b",
      product: "studio",
      clones: "always",
      templates: JETBRAINS_CLONE,
      inClone: onThisComputer(JETBRAINS_PROJECT),
    },
    // Evidence: the link in GitHub's own Code menu. No link that opens a file is known.
    {
      id: "visual-studio",
      name: "Visual Studio",
      category: "local",
      color: "#7c4dbe",
      markerFiles: /\.slnx?$/,
      clones: "always",
      templates: { base: "git-client://clone?repo={clone_address_or_page}" },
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
      clones: "if-missing",
      templates: ({ host }) => ({
        base: "x-github-client://openRepo/{clone_address_or_page}",
        ref: "~?branch={branch}",
        file: "~?branch={branch}&filepath={path}",
        // It looks up the account by the HTTPS address, and that works only for github.com.
        pr: host === "github.com" ? "x-github-client://openRepo/{repo_url}?pr={pr}" : "",
        quirks: { ref: { branches: "only" } },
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
      markerFiles: DEV_CONTAINER_FILES,
      clones: "always",
      templates: (place) => ({
        base: "vscode://ms-vscode-remote.remote-containers/cloneInVolume?url=",
        repo: "~{repo_url}.git",
        needs: "Dev Containers",
        quirks: BRANCH_BEFORE_TAG,
        ...DEV_CONTAINER_PAGES[place.provider](place),
      }),
    },
    // Evidence: vendor's docs and source; a branch together with a folder is inferred.
    // Unmaintained since 2025.
    {
      id: "devpod",
      name: "DevPod",
      category: "local",
      markerFiles: DEV_CONTAINER_FILES,
      clones: "if-missing",
      templates: ({ provider }) => ({
        base: "devpod://open?source={clone_url}",
        ref: "~%40{branch}",
        folder: "~%40{branch}%40subpath%3A{path}",
        pr: DEVPOD_PULL[provider],
        commit: "~%40sha256%3A{commit}",
        quirks: { ref: { failsOn: /[^\w./-]/, branches: "first" }, path: { failsOn: /[^\w./-]/ } },
      }),
    },
    // Evidence: vendor's docs. It may decode twice, so a ref with %, + or & is left out.
    {
      id: "gitlens",
      name: "GitLens",
      category: "local",
      aliases: "VS Code GitKraken",
      brand: "gitkraken",
      color: "#179287",
      clones: "if-missing",
      templates: ({ refKind, ref = "" }) => {
        const isTag = refKind ? refKind === "tags" : Places.looksLikeTag(ref);
        const file = "~/f/{path}?url={clone_address}&ref={ref}";
        return {
          base: "vscode://eamodio.gitlens/link/r/-",
          repo: "~?url={clone_address}",
          ref: isTag
            ? "~/t/{branch}?url={clone_address}"
            : "~/b/{branch}?url={clone_address}&action=switch",
          file,
          line: `${file}&lines={line}`,
          range: `${file}&lines={line}-{line_end}`,
          commit: "~/c/{commit}?url={clone_address}",
          needs: "GitLens",
          quirks: { ref: { failsOn: /[%+&]/ } },
        };
      },
    },
    // Evidence: GitLab's source; nothing from Apple.
    {
      id: "xcode",
      name: "Xcode",
      category: "local",
      brand: "xcode",
      color: "#147efb",
      markerFiles: /\.xc(odeproj|workspace)$|^Package\.swift$/,
      clones: "always",
      templates: { base: "xcode://clone?repo={clone_address}" },
    },
    // Evidence: vendor's docs, as others quote them.
    {
      id: "tower",
      name: "Tower",
      category: "local",
      brand: "tower",
      color: "#00a9cc",
      clones: "if-missing",
      templates: { base: "gittower://openRepo/{clone_address}" },
    },
    // Evidence: GitLab's docs.
    {
      id: "sourcetree",
      name: "Sourcetree",
      category: "local",
      aliases: "Fork Atlassian",
      brand: "sourcetree",
      color: "#2684ff",
      clones: "always",
      templates: { base: "sourcetree://cloneRepo?cloneUrl={clone_address}" },
    },
  ];
}
