/** The catalog's applications on this computer. */
namespace Gangway.LocalTargets {
  const CONTAINER = /^\.devcontainer(\.json)?$/;
  /** What follows a colon is taken for a line or a column if it can be read as a number. */
  const LINE_SUFFIX = { path: { breaksOn: /:[\s\d.a-fxo+-]*(:|$)/i } };
  const BRANCH_FIRST: Readings = { ref: { branches: "first" } };

  function files(base: string, column = ""): Forms {
    const line = `~/{path}:{line}${column}`;
    return { base, repo: "~/", folder: "~/{path}/", file: "~/{path}", line, reads: LINE_SUFFIX };
  }

  function onDisk(forms: Forms): NonNullable<Target["checkout"]> {
    return { posix: forms, drive: forms, share: forms };
  }

  function vsCodeRelative(id: string, name: string, scheme: string, sshExtension?: string): Target {
    // Without a line, a remote path is opened as a folder.
    const remote = (authority: string) => ({
      ...files(`${scheme}://vscode-remote/${authority}{checkout}`, ":1"),
      file: "~/{path}:1:1",
    });
    const twice = "%+&";
    return {
      ...{ id, name, category: "local", clones: true },
      forms: {
        base: `${scheme}://vscode.git/clone?url={clone_url}`,
        ref: "~&ref={branch}",
        reads: { ref: { twice, branches: "first" }, clone: { twice } },
      },
      checkout: {
        ...onDisk(files(`${scheme}://file{checkout}`, ":1")),
        wsl: remote("wsl+{distro}"),
        ssh: { ...remote("ssh-remote+{ssh_authority}"), needs: sshExtension },
      },
    };
  }

  /** The extension refuses every other host. */
  function pullRequests(scheme: string): Target["throughExtension"] {
    const pr = `${scheme}://github.vscode-pull-request-github/checkout-pull-request?uri={page_url}`;
    return ({ host }) => (host === "github.com" ? { pr, needs: "GitHub Pull Requests" } : {});
  }

  const JETBRAINS_PROJECT: Forms = {
    base: "jetbrains://{product}/navigate/reference?project={folder_name}&origin={clone_address}",
    file: "~&path={path}",
    line: "~&path={path}%3A{line_from_zero}%3A0",
    whole: "project",
    reads: { path: { breaksOn: /:/ } },
  };
  const ZED_COMMIT = { commit: "zed://git/commit/{commit}?repo={folder}" };

  export const ALL: Target[] = [
    // Evidence: vendor's docs and source.
    {
      ...vsCodeRelative("vscode", "VS Code", "vscode"),
      aliases: "Visual Studio Code",
      octicon: "vscode",
      throughExtension: pullRequests("vscode"),
      color: "#0078d4",
      onByDefault: true,
      markers: /^\.vscode$/,
    },
    // Evidence: vendor's docs and source.
    {
      ...vsCodeRelative("vscode-insiders", "VS Code Insiders", "vscode-insiders"),
      octicon: "vscode",
      color: "#14836c",
      throughExtension: pullRequests("vscode-insiders"),
    },
    // Evidence: vendor's source for the scheme; the rest is inferred from VS Code.
    {
      ...vsCodeRelative("vscodium", "VSCodium", "vscodium", "Open Remote - SSH"),
      brand: "vscodium",
      color: "#2f80ed",
    },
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
      clones: true,
      forms: { base: "zed://git/clone?repo={clone_address}" },
      checkout: {
        ...onDisk({ ...files("zed://file{checkout}"), ...ZED_COMMIT }),
        // It keeps all that follows `file`, so a slash must not come before the drive.
        drive: { ...files("zed://file{checkout_from_drive}"), ...ZED_COMMIT },
        ssh: files("zed://ssh/{ssh_authority}{checkout}"),
      },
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
      clones: true,
      forms: {
        base: "jetbrains://{product}/checkout/git?checkout.repo={clone_address}&idea.required.plugins.id=Git4Idea",
      },
      checkout: {
        ...onDisk(JETBRAINS_PROJECT),
        wsl: JETBRAINS_PROJECT,
        ssh: {
          base: "jetbrains://gateway/ssh/environment?{ssh_query}&launchIde=true&ideHint={product_code}&projectHint={folder}",
          whole: "project",
        },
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
      clones: true,
      forms: ({ host }) => ({
        base: "x-github-client://openRepo/{clone_address_or_page}",
        ref: "~?branch={branch}",
        file: "~?branch={branch}&filepath={path}",
        // It finds the account by the HTTPS address, and finds none on another host.
        pr: host === "github.com" ? "x-github-client://openRepo/{repo_url}?pr={pr}" : "",
        reads: { ref: { branches: "only" } },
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
      clones: true,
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
        return {
          base,
          repo: "~{repo_url}.git",
          needs: "Dev Containers",
          reads: BRANCH_FIRST,
          ...(provider === "github" && pages),
        };
      },
    },
    // Evidence: vendor's docs and source; a branch together with a folder is inferred.
    // Unmaintained since 2025.
    {
      id: "devpod",
      name: "DevPod",
      category: "local",
      markers: CONTAINER,
      clones: true,
      forms: ({ provider }) => ({
        base: "devpod://open?source={clone_url}",
        ref: "~%40{branch}",
        folder: "~%40{branch}%40subpath%3A{path}",
        pr: provider === "github" ? "~%40pull%2F{pr}%2Fhead" : "",
        commit: "~%40sha256%3A{commit}",
        reads: { ref: { breaksOn: /[^\w./-]/, branches: "first" }, path: { breaksOn: /[^\w./-]/ } },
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
      clones: true,
      forms: ({ refKind, ref = "" }) => {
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
          reads: { ref: { breaksOn: /[%+&]/ } },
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
      markers: /\.xc(odeproj|workspace)$|^Package\.swift$/,
      clones: true,
      forms: { base: "xcode://clone?repo={clone_address}" },
    },
    // Evidence: vendor's docs, as others quote them.
    {
      id: "tower",
      name: "Tower",
      category: "local",
      brand: "tower",
      color: "#00a9cc",
      clones: true,
      forms: { base: "gittower://openRepo/{clone_address}" },
    },
    // Evidence: GitLab's docs.
    {
      id: "sourcetree",
      name: "Sourcetree",
      category: "local",
      aliases: "Fork Atlassian",
      brand: "sourcetree",
      color: "#2684ff",
      clones: true,
      forms: { base: "sourcetree://cloneRepo?cloneUrl={clone_address}" },
    },
  ];
}
