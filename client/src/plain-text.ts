/** A notification turns "[text](command:…)" into a link that runs the command, so users' text must not form one. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
