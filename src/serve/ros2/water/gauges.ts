import { numberMessage } from "../../../adapters/ros2/wire/fields.ts";
import type { RosMessage } from "../../../adapters/ros2/wire/index.ts";
import type { Row } from "../../../vehicle/ros-interface.ts";
import type { Bench } from "../organ.ts";

/** Sends what `read` gives, if it gives anything, with a header in the body's frame. A type that has none drops it. */
export function teller(
  bench: Bench,
  row: Row | undefined | false,
  read: (row: Row) => RosMessage | undefined | false,
): (() => void)[] {
  const publisher = bench.publisher(row || undefined);
  if (!row || !publisher) return [];
  return [
    (): void => {
      const message = read(row);
      if (message)
        publisher.publish({ header: bench.header(row.frame ?? bench.table.frames.body), ...message });
    },
  ];
}

/** The same, for a row that carries one number. `fields` has the usual place of it in some types. */
export function gauge(
  bench: Bench,
  row: Row | undefined | false,
  read: () => number | undefined,
  fields: Readonly<Record<string, string>> = {},
): (() => void)[] {
  return teller(bench, row, (own): RosMessage | undefined => {
    const value = read();
    return value === undefined ? undefined : numberMessage(own, value, fields[own.type]);
  });
}
