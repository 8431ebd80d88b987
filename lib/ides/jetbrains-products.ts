namespace Gangway.JetBrainsProducts {
  /** By the name in clone links. Links to a remote project take the code instead. */
  export const ALL: Record<string, { name: string; code: string }> = {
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
}
