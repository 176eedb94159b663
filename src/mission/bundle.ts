import type { Launch } from "./launch.ts";

/** One of the files that a mission was read from. */
export interface BundledFile {
  /** As it was opened. */
  readonly path: string;
  readonly sha256: string;
  /** Missions, trees and vehicles are kept whole. Plugins, maps and meshes are known only by their hash. */
  readonly text?: string | undefined;
}

/** All that it takes to load a mission again, just as it was. It is plain JSON. */
export interface Bundle {
  readonly file: string;
  /** The folder that relative paths start from. */
  readonly folder: string;
  readonly files: readonly BundledFile[];
  readonly launch?: Launch | undefined;
}
