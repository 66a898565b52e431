// The core words each message once, for the command line too. What it says in brackets of flags is of no use in the page.
const HINT = /\s*\([^()]*--[^()]* on the command line\)/g;

/** In place, throughout an answer's plain objects and lists. */
export function withoutFlags<T extends object>(value: T): T {
  const fields = value as Record<string, unknown>;
  for (const key in fields) {
    const field = fields[key];
    if (typeof field === "string") {
      if (field.includes("command line)")) fields[key] = field.replace(HINT, "");
    } else if (Array.isArray(field) || field?.constructor === Object) {
      withoutFlags(field);
    }
  }
  return value;
}
