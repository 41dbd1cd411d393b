/**
 * Gives each ring, by the nodes that it passes, one of so many colours. Rings take them in turn, but pass over
 * one that a ring they meet already has, as long as another is left.
 */
export function colourRings(rings: readonly (readonly string[])[], colours: number): number[] {
  const usesAt = new Map<string, number[]>();
  return rings.map((nodes, position) => {
    const met = [...new Set(nodes)].map((node) => {
      const uses = usesAt.get(node) ?? Array<number>(colours).fill(0);
      usesAt.set(node, uses);
      return uses;
    });
    const clashes = (colour: number): number => met.reduce((sum, uses) => sum + (uses[colour] ?? 0), 0);
    const inTurn = Array.from({ length: colours }, (_, i) => (position + i) % colours);
    const best = inTurn.reduce((a, b) => (clashes(b) < clashes(a) ? b : a));
    for (const uses of met) uses[best] = (uses[best] ?? 0) + 1;
    return best;
  });
}
