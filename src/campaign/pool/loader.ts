import type { Mission } from "../../mission/mission.ts";
import { hasPlugins, loadParcel, type Parcel } from "../../mission/parcel.ts";

/** A plugin may keep state in its module, so a mission that has one is loaded afresh each time, as for one dry-run. */
export function loaderOf(parcel: Parcel): () => Mission {
  if (hasPlugins(parcel.bundle)) return (): Mission => loadParcel(parcel);
  let mission: Mission | undefined;
  return (): Mission => (mission ??= loadParcel(parcel));
}
