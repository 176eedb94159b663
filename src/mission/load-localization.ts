import type { Findings } from "../basics/diagnostics.ts";
import type { Place } from "../basics/source.ts";
import { offerNames, quote } from "../basics/words.ts";
import { DEFAULT_LOCALIZATION, type LocalizationSettings } from "../machines/localization-settings.ts";
import type { Library } from "../tree/link/library.ts";
import type { TreeFile } from "../tree/model.ts";

export const STANDARD_RECOVERY = { file: "sortie:recover.mdsl", subtree: "RecoverLocalization" };

type Written = Partial<LocalizationSettings> | undefined;

function usesStandardRecovery(written: Written): boolean {
  return written?.lostPolicy === "recover" && written.recovery === undefined;
}

export function localizationOf(written: Written): LocalizationSettings {
  const recovery = usesStandardRecovery(written) ? STANDARD_RECOVERY.subtree : written?.recovery;
  return { ...DEFAULT_LOCALIZATION, ...written, recovery };
}

/** A mission that recovers, and names no subtree for it, imports the standard one. */
export function withRecovery(tree: TreeFile, written: Written, place: Place): TreeFile {
  if (!usesStandardRecovery(written)) return tree;
  return { ...tree, imports: [...tree.imports, { path: STANDARD_RECOVERY.file, place, comments: [] }] };
}

export function checkRecovery(
  { recovery }: LocalizationSettings,
  { subtrees }: Library,
  place: Place,
  findings: Findings,
): void {
  if (recovery === undefined || subtrees.has(recovery)) return;
  findings.error(place, {
    code: "unknown-subtree",
    message: `The recovery, ${quote(recovery)}, is not a subtree of the mission's tree or of a file that it imports.`,
    remedy:
      subtrees.size > 0
        ? offerNames(recovery, [...subtrees.keys()], "subtrees")
        : `Add root [${recovery}] { … } to the tree, or leave recovery out to use the standard one.`,
  });
}
