const MIB = 1024 * 1024;

/** What a scenario may hold. docs/reference/scenarios.md states each of these. */
export const LIMITS = {
  bytes: 256 * MIB,
  /** The text of one step, or of everything outside `steps`. The YAML library holds all of it as a tree. */
  partBytes: MIB,
  partTokens: 350_000,
  steps: 2_000_000,
  symbols: 10_000,
  ports: 1_000,
  leverage: 10,
  patterns: 200,
  nesting: 32,
  /** How many values all aliases together may stand for. */
  aliasedValues: 1_000_000,
  idLength: 128,
  nameLength: 200,
  promptLength: 1_000,
  /** How long an `await` may wait. */
  withinHours: 24,
  /** How many refusals an `await` hands on to the next expectation. */
  unseenRefusals: 100,
  descriptionLength: 10_000,
  /** How many of a file's faults are reported. */
  faults: 20,
  /** Reading stops after this many steps with a fault, even if each only follows from one in `symbols` or `ports`. */
  faultySteps: 1_000,
  /** How many of a run's warnings of one kind are put in words. The rest are counted. */
  warnings: 20,
  symbolListBytes: 16 * MIB,
  symbolLists: 16,
  /** Not counting empty ones. The published lists have about 10,000. */
  symbolListRows: 200_000,
  symbolListLineLength: 65_536,
} as const;

export function mebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}
