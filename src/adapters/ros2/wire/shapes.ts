import { SortieError } from "../../../basics/diagnostics.ts";
import { quote } from "../../../basics/words.ts";
import { faultInRosType, shortType } from "../../../vehicle/ros-names.ts";
import type { TypeKind } from "./node.ts";
import type { RclInterface, Rclnodejs, RclPart } from "./rclnodejs.ts";

export interface Field {
  /** A primitive's name, or a nested message. */
  readonly type: string | Shape;
  readonly list?: { readonly least: number; readonly most: number };
  /** Of a string. */
  readonly longest: number;
}

export interface Shape {
  readonly fields: ReadonlyMap<string, Field>;
  /** At any depth. */
  readonly hasListOfBigints: boolean;
}

const NOUNS = { msg: "message", srv: "service", action: "action" } as const;

export function isBigint(type: string | Shape): boolean {
  return type === "int64" || type === "uint64";
}

export { shortType };

export function longType(type: string, kind: TypeKind): string {
  return shortType(type).replace("/", `/${kind}/`);
}

/** The fields of the installed types. */
export class Shapes {
  readonly #ros: Rclnodejs;
  /** Also those that are missing, since looking for one searches the disk. */
  readonly #interfaces = new Map<string, RclInterface | undefined>();
  readonly #shapes = new Map<RclInterface, Shape>();

  constructor(ros: Rclnodejs) {
    this.#ros = ros;
  }

  find(type: string, kind: TypeKind): RclInterface | undefined {
    const name = longType(type, kind);
    if (faultInRosType(type) || (type !== name && type !== shortType(type))) return undefined;
    if (!this.#interfaces.has(name)) {
      try {
        this.#interfaces.set(name, this.#ros.require(name));
      } catch {
        this.#interfaces.set(name, undefined);
      }
    }
    return this.#interfaces.get(name);
  }

  /** Throws SortieError if the type is not installed. */
  of(type: string, kind: TypeKind, part?: RclPart): Shape {
    const whole = this.find(type, kind);
    const definition = part ? whole?.[part] : whole;
    if (!definition) throw lackOf(type, kind);
    const shape = this.#shapes.get(definition) ?? this.#read(definition);
    this.#shapes.set(definition, shape);
    return shape;
  }

  #read(definition: RclInterface): Shape {
    const fields = new Map<string, Field>();
    for (const { name, type } of definition.ROSMessageDef?.fields ?? []) {
      const size = type.arraySize ?? 0;
      fields.set(name, {
        type: type.isPrimitiveType ? type.type : this.of(`${type.pkgName ?? ""}/${type.type}`, "msg"),
        longest: type.stringUpperBound ?? Infinity,
        ...(type.isArray && { list: { least: type.isFixedSizeArray ? size : 0, most: size || Infinity } }),
      });
    }
    const hasListOfBigints = [...fields.values()].some(({ type, list }) =>
      typeof type === "string" ? list && isBigint(type) : type.hasListOfBigints,
    );
    return { fields, hasListOfBigints };
  }
}

function lackOf(type: string, kind: TypeKind): SortieError {
  const fault = faultInRosType(type);
  if (fault) return new SortieError("bad-ros-type", `${quote(type)} is not a ROS 2 type, since ${fault}.`);
  return new SortieError(
    "bad-ros-type",
    `The sourced ROS 2 has no ${NOUNS[kind]} type ${type}.`,
    `Check its spelling, or install ${type.split("/")[0] ?? ""}, source its workspace and run \`npx generate-ros-messages\`.`,
  );
}
