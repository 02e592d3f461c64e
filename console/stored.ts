/** A browser may refuse storage, as for a report in a sandboxed frame. The page then remembers until it is closed. */
function storage(open: () => Storage) {
  const unsaved = new Map<string, string | null>();
  return {
    get(name: string): string | null {
      if (unsaved.has(name)) return unsaved.get(name) ?? null;
      try {
        return open().getItem(`tickyard:${name}`);
      } catch {
        return null;
      }
    },
    set(name: string, value: string | null): void {
      try {
        if (value === null) open().removeItem(`tickyard:${name}`);
        else open().setItem(`tickyard:${name}`, value);
        unsaved.delete(name);
      } catch {
        unsaved.set(name, value);
      }
    },
  };
}

export const forThisTab = storage(() => sessionStorage);
export const forThisBrowser = storage(() => localStorage);
