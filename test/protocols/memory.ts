/** Records in memory. Values pass through JSON, as they do on disk. */
export function memoryRecords() {
  const tables = new Map();
  const messages = [];
  const listeners = new Set();
  const stream = {
    messages,
    stored: 0,
    get length() {
      return messages.length;
    },
    append: (message) => messages.push(message),
    read: (first, last) => messages.slice(first - 1, last),
    watch: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    commit() {
      stream.stored = messages.length;
      for (const listener of listeners) listener();
    },
  };
  function table(name) {
    const rows = tables.get(name) ?? new Map();
    tables.set(name, rows);
    return {
      get: (key) => rows.get(key) && JSON.parse(rows.get(key)),
      set: (key, value) => rows.set(key, JSON.stringify(value)),
      delete: (key) => rows.delete(key),
      values: () => [...rows.values()].map((text) => JSON.parse(text)),
    };
  }
  return { stream, table };
}
