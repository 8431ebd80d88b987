/**
 * Writes and reads the file that Export and Import use.
 *
 * The user may have edited the file, or saved it in another encoding. It is checked completely
 * before anything is stored, so that a bad file changes nothing.
 */
namespace Gangway.SettingsFile {
  export const MAX_BYTES = 1_000_000;

  const FORMAT = "gangway-settings";

  export interface Contents {
    /** Ready for `SettingsWriter.store`. */
    entries: Record<string, unknown>;
    unknown: string[];
  }

  export function write(settings: Settings.Values): string {
    // The code folders themselves never leave this device, so their flag must not either.
    const { hasCodeFolders: _, ...exported } = settings;
    const file = { format: FORMAT, version: SettingsWriter.VERSION, settings: exported };
    return `${JSON.stringify(file, null, 2)}\n`;
  }

  /** Checks the whole file, and throws an error that names the first problem. */
  export function read(bytes: Uint8Array): Contents {
    const imported = extractSettings(parse(decode(bytes)));
    const fields = new Map(Settings.fields());
    const entries: Record<string, unknown> = {};
    for (const [name, value] of Object.entries(imported)) {
      const field = fields.get(name);
      Object.assign(entries, field && entriesOf(name, field, value));
    }
    validateValues(Settings.fromStored(entries));
    return { entries, unknown: Object.keys(imported).filter((name) => !fields.has(name)) };
  }

  function decode(bytes: Uint8Array): string {
    if (bytes.length > MAX_BYTES) {
      throw Failures.invalid("It is over 1 MB, which is too large for a settings file.");
    }
    try {
      return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    } catch {
      throw Failures.invalid("It is neither UTF-8 nor UTF-16 text. Save it as UTF-8.");
    }
  }

  /** JSON begins with an ASCII character, so UTF-16 can be detected without a byte-order mark. */
  function encodingOf([first, second]: Uint8Array): string {
    if (first === 0xfe || first === 0) {
      return "utf-16be";
    }
    return first === 0xff || second === 0 ? "utf-16le" : "utf-8";
  }

  function parse(text: string): unknown {
    if (!text.trim()) {
      throw Failures.invalid("It is empty.");
    }
    try {
      return JSON.parse(text.trim());
    } catch (error) {
      throw Failures.invalid(`It isn't valid JSON: ${(error as SyntaxError).message}`);
    }
  }

  function extractSettings(file: unknown): Record<string, unknown> {
    if (!Shape.isObject(file) || file.format !== FORMAT || !Shape.isObject(file.settings)) {
      throw Failures.invalid("It isn't a Gangway settings file.");
    }
    if (!Shape.count(file.version)) {
      throw Failures.invalid("Its version is missing, or isn't a number.");
    }
    if (file.version > SettingsWriter.VERSION) {
      throw Failures.invalid(`It has format version ${file.version}. Update Gangway to read it.`);
    }
    return file.settings;
  }

  function entriesOf(name: string, field: Settings.Field, value: unknown) {
    const invalid = (what: string) => Failures.invalid(`The value of ${what} isn't valid.`);
    if ("isValid" in field) {
      if (!field.isValid(value)) {
        throw invalid(name);
      }
      return { [name]: value };
    }
    if (!Shape.isObject(value)) {
      throw invalid(name);
    }
    const badId = Object.keys(value).find((id) => !field.isItem(value[id]));
    if (badId !== undefined) {
      throw invalid(`${name} "${badId}"`);
    }
    return SettingsWriter.itemEntries(name, value);
  }

  /** Applies the same checks as the forms of the settings page. */
  function validateValues({
    customIdes,
    checkoutPattern,
    checkouts,
    hosts,
  }: Settings.Values): void {
    const failIf = (what: string, problem: string | null | false) => {
      if (problem) {
        throw Failures.invalid(`${what}: ${problem}`);
      }
    };
    failIf("Folder pattern", FolderPattern.problem(checkoutPattern));
    for (const [id, ide] of Object.entries(customIdes)) {
      const isTaken = Catalog.TARGETS.some((target) => target.id === id);
      failIf(
        `Custom IDE "${ide.name}"`,
        isTaken ? "A built-in IDE has the same id." : CustomIde.problem(ide),
      );
    }
    for (const [key, { folder }] of Object.entries(checkouts)) {
      failIf(`Folder of ${key}`, FolderPattern.problem(folder));
    }
    for (const [host, { root }] of Object.entries(hosts)) {
      failIf(
        `Host "${host}"`,
        root !== undefined && HostName.read(root) !== host && "Its address is on another host.",
      );
      failIf(`Host "${host}"`, HostName.read(host) !== host && "This isn't a host name.");
      const isPublic = RepoUrl.PUBLIC_HOSTS.some((known) => known.host === host);
      failIf(`Host "${host}"`, isPublic && "It is built in.");
    }
  }
}
