import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';

/** Drills that prompt cannot pass without a client, so they are kept out of the library, all of which `run` can play. */
const FOLDERS = ['drills', 'scenarios/drills'];

/** The path of each drill in the package at `root`, by name. Those that prompt come first. */
export function shippedDrills(root: string): Map<string, string> {
  return new Map(
    FOLDERS.flatMap((folder) =>
      readdirSync(join(root, folder))
        .sort()
        .map((file) => [basename(file, '.yaml'), join(root, folder, file)] as const),
    ),
  );
}
