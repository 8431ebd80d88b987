/** A repository's address for Git, over HTTPS or, where the user chose that for its host, SSH. */
namespace Gangway.CloneAddresses {
  export function usesSsh({ host }: Host, settings: Settings.Values): boolean {
    return settings.sshHosts[host]?.isOn ?? false;
  }

  /** Editors differ in the form that they accept, and only the URL form can carry a port. */
  export function templateValues(
    repository: Repository,
    settings: Settings.Values,
  ): Template.Values {
    const { alias = "", user = "", port = "" } = settings.sshHosts[repository.host] ?? {};
    // The web server's port says nothing of SSH's.
    const server = alias || repository.host.replace(/:\d+$/, "");
    const login = user || (/^([\w-]+)\.ghe\.com$/.exec(repository.host)?.[1] ?? "git");
    const path = `${Places.project(repository)}.git`;
    const url = `ssh://${login}@${server}${port && `:${port}`}/${path}`;
    const short = port ? url : `${login}@${server}:${path}`;
    const page = RepoUrl.pageUrl(Places.repository(repository));
    const isSsh = usesSsh(repository, settings);
    return {
      repo_ssh_url: short,
      clone_url: isSsh ? url : `${page}.git`,
      clone_address: isSsh ? short : `${page}.git`,
      clone_address_or_page: isSsh ? short : page,
    };
  }
}
