/** Callers who each wait for a condition of their own. */
export class Waits {
  private readonly waiting = new Map<() => void, () => boolean>();
  private over = false;

  /** Resolves once `holds` is true at a check, or there is nothing more to wait for. */
  async until(holds: () => boolean): Promise<void> {
    if (!this.over && !holds()) await new Promise<void>((resolve) => this.waiting.set(resolve, holds));
  }

  check(): void {
    for (const [resolve, holds] of this.waiting) {
      if (!this.over && !holds()) continue;
      this.waiting.delete(resolve);
      resolve();
    }
  }

  /** Releases every caller, now and later. */
  end(): void {
    this.over = true;
    this.check();
  }
}
