import { Source } from "../basics/source.ts";
import { formatQuantity } from "../basics/units.ts";
import type { QuantityKind } from "../basics/units.ts";
import { writeXml } from "../basics/xml.ts";
import type { VehicleTraits } from "../leaf/define.ts";
import { keywordOf } from "../tree/catalogue.ts";
import type { Catalogue } from "../tree/catalogue.ts";
import { childRange } from "../tree/definitions.ts";
import type { NodeDefinition } from "../tree/definitions.ts";
import { literal } from "../tree/expressions/syntax.ts";
import { takesUnits } from "../tree/formats/spelling.ts";
import { modelElement } from "../tree/formats/write-xml.ts";
import { NEAREST_IN_XML } from "../tree/formats/xml-names.ts";
import { LANGUAGE } from "../tree/language.ts";
import type { Declaration, Parameter } from "../tree/model.ts";
import type { Port } from "../tree/ports.ts";

export interface PortEntry {
  readonly name: string;
  /** Its name in XML, where that differs. */
  readonly xmlName?: string;
  readonly direction: Port["direction"];
  readonly type: string;
  readonly required: boolean;
  readonly default?: string;
  /** Its range or its choices. */
  readonly allowed?: string;
  readonly description: string;
}

/** One node of the catalogue, as `sortie leaves` and the reference show it. */
export interface NodeEntry {
  /** What MDSL and JSON call it. */
  readonly name: string;
  readonly xmlName: string;
  readonly kind: NodeDefinition["kind"];
  readonly description: string;
  readonly children?: string;
  readonly needs: readonly string[];
  readonly requires: readonly string[];
  /** Sortie never repeats it on its own. */
  readonly once?: true;
  readonly ports: readonly PortEntry[];
}

export function describeCatalogue(catalogue: Catalogue): NodeEntry[] {
  const rank = (definition: NodeDefinition): number =>
    2 * ["action", "condition", "control"].indexOf(definition.kind) +
    Number(LANGUAGE.find(definition.name, definition.kind) === definition);
  return catalogue.definitions.sort((a, b): number => rank(a) - rank(b)).map(describeNode);
}

export function describeNode(definition: NodeDefinition): NodeEntry {
  const { name, kind, description, ports } = definition;
  const { needs, requires = [], once } = definition as VehicleTraits;
  const { min, max } = definition.kind === "control" ? childRange(definition) : {};
  return {
    name: kind === "control" ? keywordOf(definition) : name,
    xmlName: (kind === "control" ? NEAREST_IN_XML.get(name)?.tag : undefined) ?? name,
    kind,
    description,
    children:
      min === undefined
        ? undefined
        : min === max
          ? `${min}`
          : max === Infinity
            ? `${min} or more`
            : `${min} to ${max ?? min}`,
    needs: typeof needs === "object" ? needs : [],
    requires,
    ...(once && { once }),
    ports: Object.entries(ports).map(([portName, port]): PortEntry => describePort(portName, port)),
  };
}

function describePort(name: string, port: Port): PortEntry {
  const { direction, type, min, max, above, unit, choices, description = "" } = port;
  const show = (value: unknown): string => {
    if (typeof value !== "number") return typeof value === "string" ? value : JSON.stringify(value);
    return unit
      ? `${value} ${unit}`
      : takesUnits(port)
        ? formatQuantity(value, type as QuantityKind)
        : String(value);
  };
  const bounds = [
    above === undefined ? [] : `more than ${show(above)}`,
    min === undefined ? [] : `from ${show(min)}`,
    max === undefined ? [] : `to ${show(max)}`,
  ];
  return {
    name,
    xmlName: port.xml?.name === name ? undefined : port.xml?.name,
    direction,
    type,
    required: !port.optional && port.default === undefined,
    default: port.default === undefined ? undefined : show(port.default),
    allowed: choices?.join(", ") ?? (bounds.flat().join(" ") || undefined),
    description,
  };
}

/** The nodes that Groot2 has built in, and refuses to be given again. */
const IN_GROOT = new RegExp(
  "^(Always(Success|Failure)|Script(Condition)?|(Set|Unset)Blackboard|WasEntryUpdated|Sleep|(Async|Reactive)?(Sequence|Fallback)|SequenceWithMemory|" +
    "Parallel(All)?|IfThenElse|WhileDoElse|TryCatch|Switch\\d|Inverter|Force(Success|Failure)|Repeat|RetryUntilSuccessful|KeepRunningUntilFailure|" +
    "Timeout|Delay|RunOnce|Precondition|Loop(Int|Double|Bool|String)|SkipUnlessUpdated|WaitValueUpdate|BlackboardCheck\\w+)$",
);

const CPP_TYPES: Partial<Record<string, string>> = { boolean: "bool", integer: "int", number: "double" };

/** The catalogue as a node model for Groot2. A port that takes a unit is text there, so that "7m" can be typed. */
export function nodeModel(entries: readonly NodeEntry[]): string {
  const place = new Source("", "").place(0, 0);
  const parameter = (port: PortEntry): Parameter => ({
    name: port.xmlName ?? port.name,
    direction: port.direction,
    type: CPP_TYPES[port.type] ?? "std::string",
    default:
      port.default === undefined
        ? undefined
        : literal(port.type in CPP_TYPES ? (JSON.parse(port.default) as number) : port.default, place),
    description: `${port.description} (${[port.type, port.allowed].filter(Boolean).join(": ")})`.trim(),
    place,
    comments: [],
  });
  const declarations = entries
    .filter(({ xmlName }): boolean => !IN_GROOT.test(xmlName))
    .map(({ xmlName, kind, children, description, ports }): Declaration => {
      const comments = [{ text: ` ${description}`, block: false }];
      return {
        name: xmlName,
        kind: children === "1" ? "decorator" : children === "0" ? "action" : kind,
        parameters: ports.map(parameter),
        place,
        comments,
      };
    });
  const root = {
    tag: "root",
    attributes: [{ name: "BTCPP_format", value: "4" }],
    children: [modelElement(declarations)],
  };
  return writeXml({ root, closingComments: [] });
}
