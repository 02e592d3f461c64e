/** A client's text, quoted so that it is safe in a log line. */
export function quoted(text: string): string {
  const shown = text.length > 70 ? `${text.slice(0, 70)}...` : text;
  return JSON.stringify(shown).replace(
    /[^ -~]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A name from a scenario, as the wire can carry it. */
export function ascii(text: string): string {
  return text.replace(/[^ -~]/g, '?');
}

export function isPrintable(text: string): boolean {
  return /^[ -~]+$/.test(text);
}
