import { common } from "node-mavlink";
import type { Board } from "./board.ts";
import { replyTo, SEVERITY, type Address, type Fields, type Listen } from "./messages.ts";

type Item = Fields<common.MissionItemInt>;

const ACK = { accepted: 0, unsupported: 3, noSpace: 4, badSequence: 13 } as const;
const LISTS = ["Flight plan", "Fence", "Rally points"];
const ALL_LISTS = 255;
/** About as many as a flight controller has room for. */
const ROOM = 700;

/** Keeps the mission, fence and rally points that a ground station uploads, and gives them back. It flies none of them. */
export class MissionStore {
  readonly #lists: Item[][] = LISTS.map(() => []);
  #upload: { readonly type: number; readonly count: number; readonly items: Item[] } | undefined;

  serve(board: Board, listen: Listen): void {
    const { send } = board.hardware;
    const acknowledge = (type: number, missionType: number, to: Address): void =>
      send(common.MissionAck, { type, missionType, ...replyTo(to) });
    const goOn = (from: Address): void => {
      if (!this.#upload) return;
      const { type, count, items } = this.#upload;
      if (items.length < count) {
        send(common.MissionRequest, { seq: items.length, missionType: type, ...replyTo(from) });
        return;
      }
      this.#lists[type] = items;
      this.#upload = undefined;
      acknowledge(ACK.accepted, type, from);
      board.say(SEVERITY.info, `${LISTS[type] ?? ""} received`);
    };
    const give = ({ seq, missionType }: Fields<common.MissionRequestInt>, from: Address): void => {
      const item = this.#lists[missionType]?.[seq];
      const { home } = board.navigation;
      if (!item) {
        acknowledge(ACK.badSequence, missionType, from);
        return;
      }
      // Item 0 of a mission is the vehicle's own home, whatever was sent.
      const place = seq === 0 && missionType === 0 && home ? board.navigation.toEarth(home) : undefined;
      const own = place && {
        command: 16,
        frame: 0,
        x: place.lat * 1e7,
        y: place.lon * 1e7,
        z: place.altitude,
      };
      send(common.MissionItemInt, { ...item, ...own, ...replyTo(from) });
    };

    listen(common.MissionRequestList, ({ missionType }, from): void => {
      const count = this.#lists[missionType]?.length;
      if (count === undefined) acknowledge(ACK.unsupported, missionType, from);
      else send(common.MissionCount, { count, missionType, ...replyTo(from) });
    });
    listen(common.MissionRequestInt, give);
    listen(common.MissionRequest, give);
    listen(common.MissionCount, ({ count, missionType }, from): void => {
      if (missionType >= LISTS.length) {
        acknowledge(ACK.unsupported, missionType, from);
        return;
      }
      if (count > ROOM) {
        acknowledge(ACK.noSpace, missionType, from);
        return;
      }
      this.#upload = { type: missionType, count, items: [] };
      goOn(from);
    });
    listen(common.MissionItemInt, (item, from): void => {
      const upload = this.#upload;
      if (upload?.type === item.missionType && upload.items.length === item.seq) upload.items.push(item);
      goOn(from);
    });
    listen(common.MissionClearAll, ({ missionType }, from): void => {
      for (const type of LISTS.keys())
        if (missionType === type || missionType === ALL_LISTS) this.#lists[type] = [];
      acknowledge(ACK.accepted, missionType, from);
    });
  }
}
