import { missionWith, nodeTwins, stepTwins, treeWith } from "./rule.ts";
import type { Rule } from "./rule.ts";

const STATION = "groundStation: [5, 0, 0]";

export const RADIO_RULES: readonly Rule[] = [
  {
    code: "no-radio",
    rule: "A leaf uses the radio, or the world describes one, but the mission has neither a fleet nor a ground station to talk to.",
    wrong: { "mission.yaml": missionWith(""), "tree.mdsl": treeWith('action [Broadcast, "hello"]') },
    right: { "mission.yaml": missionWith(STATION) },
  },
  {
    code: "unknown-target",
    rule: 'A leaf names a unit that is not in the fleet. The ground station is "gcs". A name that is known only during the run fails the leaf with the same code.',
    ...stepTwins(STATION, ['action [Send, "gsc", "hello"]'], ['action [Send, "gcs", "hello"]']),
  },
  {
    code: "reserved-topic",
    rule: 'Topics that begin with "sortie/" carry the maps and acknowledgements of Sortie\'s own services, and are closed to leaves.',
    ...nodeTwins('action [Broadcast, "sortie/map"]', 'action [Broadcast, "map"]'),
  },
];
