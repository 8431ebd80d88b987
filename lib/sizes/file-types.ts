/** Sorts files into a few broad types by name alone, as a listing has no contents. */
namespace Gangway.FileTypes {
  /** Extensions, and the whole names of files that usually have none. */
  const EXTENSIONS: [Sizes.FileType, string][] = [
    [
      "code",
      `asm astro bash bat bazel bzl c cc cjs clj cmake cmd cpp cs css cts cu cxx dart dockerfile el
      elm erl ex exs f90 fish fs gemfile glsl go gradle groovy h hh hpp hs htm html java jl js jsx kt
      kts less lua m makefile mjs mk ml mm mts nim nix php pl pm proto ps1 py pyi r rakefile rb rs s
      sass scala scss sh sol sql svelte swift tcl tf ts tsx v vb vim vue zig zsh`,
    ],
    [
      "text",
      `adoc authors changelog copying doc docx epub licence license markdown md mdx notice odt org
      pdf ppt pptx readme rst rtf tex txt`,
    ],
    [
      "data",
      `arrow avro cfg conf csv db editorconfig env geojson gitattributes gitignore gitmodules h5 ini
      ipynb json json5 jsonc jsonl lock log map mod ndjson npy npz parquet plist po properties snap
      sqlite sum toml tsv xls xlsx xml yaml yml`,
    ],
    ["image", "ai avif bmp eps gif heic icns ico jpeg jpg png psd svg tga tif tiff webp"],
    ["media", "aac avi flac m4a m4v mid mkv mov mp3 mp4 mpeg mpg ogg ogv opus wav webm"],
    ["font", "eot otf ttc ttf woff woff2"],
    [
      "binary",
      `7z a aar apk bin bz2 ckpt class deb dll dmg dylib exe gguf gz iso jar lib msi o onnx pkl pt
      pth pyc rar rpm safetensors so tar tgz war wasm whl xz zip zst`,
    ],
  ];

  const BY_EXTENSION = new Map(
    EXTENSIONS.flatMap(([type, extensions]) =>
      extensions.split(/\s+/).map((extension) => [extension, type]),
    ),
  );

  export function of(path: string): Sizes.FileType {
    const name = path.slice(path.lastIndexOf("/") + 1);
    const extension = name.slice(name.lastIndexOf(".") + 1);
    return BY_EXTENSION.get(extension.toLowerCase()) ?? "other";
  }
}
