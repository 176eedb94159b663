/** Texts by file name. */
export type Files = Readonly<Record<string, string>>;

/** What `sortie check --explain` says of one code. A rule that no small file can break has no example. */
export interface Rule {
  readonly code: string;
  /** What is reported, why it matters, and when it is an error or a warning. */
  readonly rule: string;
  /** What reports it, where that is not `check` on the first file. */
  readonly command?: string;
  /** They show the finding. */
  readonly wrong?: Files;
  /** Those of the files that differ in a near twin which stays clean. */
  readonly right?: Files;
}

type Example = Required<Pick<Rule, "wrong" | "right">>;

/** Two versions of one file, beside others that stay the same. */
export function twins(name: string, wrong: string, right: string, others: Files = {}): Example {
  return { wrong: { [name]: wrong, ...others }, right: { [name]: right } };
}

/** Two versions of a tree's top node. */
export function nodeTwins(wrong: string, right: string): Example {
  return twins("tree.mdsl", `root { ${wrong} }`, `root { ${right} }`);
}

export function missionWith(keys: string, vehicle = "bluerov2"): string {
  return `vehicle: ${vehicle}\ntree: tree.mdsl\n${keys}`.trimEnd();
}

/** A tree that takes control and then does these in turn. */
export function treeWith(...steps: string[]): string {
  const lines = ['action [SetMode, "AUV"]', ...steps].map((step): string => `    ${step}`);
  return ["root {", "  sequence {", ...lines, "  }", "}"].join("\n");
}

/** Two versions of a mission's further keys. */
export function keyTwins(wrong: string, right: string, ...steps: string[]): Example {
  return twins("mission.yaml", missionWith(wrong), missionWith(right), { "tree.mdsl": treeWith(...steps) });
}

/** Two versions of the steps of one mission. */
export function stepTwins(keys: string, wrong: readonly string[], right: readonly string[]): Example {
  return {
    wrong: { "mission.yaml": missionWith(keys), "tree.mdsl": treeWith(...wrong) },
    right: { "tree.mdsl": treeWith(...right) },
  };
}
