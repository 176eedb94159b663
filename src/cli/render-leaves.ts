import type { NodeEntry, PortEntry } from "../mission/reference.ts";

const HEADINGS = [
  ["action", "Actions"],
  ["condition", "Conditions"],
  ["control", "Control nodes"],
] as const;

function sections(
  nodes: readonly NodeEntry[],
  render: (heading: string, members: NodeEntry[]) => string,
): string[] {
  return HEADINGS.flatMap(([kind, heading]): string[] => {
    const members = nodes.filter((node): boolean => node.kind === kind);
    return members.length === 0 ? [] : [render(heading, members)];
  });
}

export function renderCatalogue(nodes: readonly NodeEntry[]): string {
  const line = ({ name, ports, description }: NodeEntry): string =>
    `  ${name}${ports.length > 0 ? ` [${ports.map((port): string => port.name).join(", ")}]` : ""}\n      ${description}`;
  return [
    ...sections(nodes, (heading, members) => [heading, ...members.map(line)].join("\n")),
    "sortie leaves NAME shows the ports of one.",
  ].join("\n\n");
}

export function renderNode(node: NodeEntry): string {
  const width = Math.max(...node.ports.map(({ name }): number => name.length), 0);
  const ports = node.ports.map((port): string =>
    `  ${port.name.padEnd(width)}  ${typeText(port)}; ${defaultText(port)}. ${port.description}`.trimEnd(),
  );
  return [`${node.name} (${node.kind}): ${node.description}`, ...notes(node), ...ports].join("\n");
}

/** docs/leaves.md is this, for the built-in nodes. */
export function renderReference(nodes: readonly NodeEntry[]): string {
  const cell = (text: string): string => text.replaceAll(/[|<*_[\]]/g, "\\$&").replaceAll("\n", " ");
  const row = (port: PortEntry): string => {
    const name = `\`${port.name}\`${port.xmlName === undefined ? "" : ` (XML: \`${port.xmlName}\`)`}`;
    return `| ${name} | ${cell(typeText(port))} | ${cell(defaultText(port))} | ${cell(port.description)} |`;
  };
  const entry = (node: NodeEntry): string =>
    [
      `### ${node.name}`,
      cell([node.description, ...notes(node)].join(" ")),
      ...(node.ports.length > 0
        ? [
            ["| Port | Type | Default | Meaning |", "| --- | --- | --- | --- |", ...node.ports.map(row)].join(
              "\n",
            ),
          ]
        : []),
    ].join("\n\n");
  return [
    "# Leaves and control nodes",
    "`sortie leaves --markdown` writes this page from the definitions. Ports stand in the order of positional arguments.",
    ...sections(nodes, (heading, members) => [`## ${heading}`, ...members.map(entry)].join("\n\n")),
  ].join("\n\n");
}

function notes({ name, xmlName, children, needs, requires, once }: NodeEntry): string[] {
  return [
    ...(children === undefined ? [] : [`Children: ${children}.`]),
    ...(xmlName === name ? [] : [`In XML: ${xmlName}.`]),
    ...(needs.length > 0 ? [`Needs: ${needs.join(", ")}.`] : []),
    ...(requires.length > 0 ? [`Requires: ${requires.join(", ")}.`] : []),
    ...(once ? ["Once: Sortie never repeats it on its own."] : []),
  ];
}

function typeText({ direction, type, allowed }: PortEntry): string {
  return `${direction === "in" ? "" : `${direction} `}${type}${allowed === undefined ? "" : `, ${allowed}`}`;
}

function defaultText(port: PortEntry): string {
  return port.default ?? (port.required ? "required" : "optional");
}
