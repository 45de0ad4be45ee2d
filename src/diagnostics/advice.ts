/** The options whose flag is not their name in lower case with hyphens. */
const FLAGS: Record<string, string> = { limits: "--limit" };

let commandsRunning = 0;

/**
 * An option as the reader of a message would set it: `--schema IFC4` in the command, and `the option schema: "IFC4"`
 * in the library. `value` is left out for a switch, and where any value will do.
 */
export function option(name: string, value?: string): string {
  if (commandsRunning === 0) return `the option ${name}${value === undefined ? "" : `: "${value}"`}`;
  const flag = FLAGS[name] ?? `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return value === undefined ? flag : `${flag} ${value}`;
}

/** Runs a command, during which advice names flags. */
export async function advisingFlags<T>(command: () => Promise<T>): Promise<T> {
  commandsRunning++;
  try {
    return await command();
  } finally {
    commandsRunning--;
  }
}
