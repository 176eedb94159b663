const MEMBER_COLOURS = 6;

const known = new Map<string, string>();

/** A colour of the theme, for a canvas, which cannot name it. Asking the style sheet is slow, so its answers are kept. */
export function colourOf(name: string): string {
  const root = document.documentElement;
  const key = `${root.dataset.theme ?? ""} ${name}`;
  const found = known.get(key) ?? getComputedStyle(root).getPropertyValue(`--${name}`).trim();
  known.set(key, found);
  return found;
}

export function memberColour(member: number): string {
  return `member-${member % MEMBER_COLOURS}`;
}
