/** What can be done on a page. Shortcuts and the palette both run these. */
namespace Gangway.Commands {
  export interface Command {
    /** Stored with rebound shortcuts: never change one. */
    id: string;
    title: string;
    /** `page` is `null` outside repositories. */
    isAvailable(page: Page | null): boolean;
    run(page: Page | null): unknown;
  }

  const commands: Command[] = [];

  export function add(command: Command): void {
    commands.push(command);
  }

  export function available(): Command[] {
    const page = Tab.page();
    return commands.filter((command) => command.isAvailable(page));
  }

  /** Gives whether the command applies here. Call it only on a trusted event. */
  export function run(id: string): boolean {
    const command = available().find((one) => one.id === id);
    Toast.attempt(() => command?.run(Tab.page()));
    return Boolean(command);
  }
}
