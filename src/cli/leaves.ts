import type { Command } from "commander";
import { Findings, SortieError } from "../basics/diagnostics.ts";
import { offerNames, quote } from "../basics/words.ts";
import { BUILT_IN } from "../mission/catalogue.ts";
import { catalogueFor } from "../mission/node-options.ts";
import { withJson, withPlugins } from "./options.ts";
import type { CommonFlags } from "./options.ts";
import { print, printJson } from "./output.ts";
import { printRejection } from "./print-rejection.ts";

export function addLeaves(program: Command): void {
  withPlugins(withJson(program.command("leaves")))
    .description("list the actions, conditions and control nodes, or show the ports of one")
    .argument("[name]")
    .option("--xml", "print them as a node model for Groot2")
    .option("--markdown", "print them as a reference page")
    .addHelpText(
      "after",
      "\nExamples:\n  sortie leaves GotoWaypoint\n  sortie leaves --xml --plugin leaves.js > nodes.xml",
    )
    .action(
      async (
        name: string | undefined,
        flags: CommonFlags & { xml?: boolean; markdown?: boolean },
      ): Promise<void> => {
        const { describeCatalogue, nodeModel } = await import("../mission/reference.ts");
        const { renderCatalogue, renderNode, renderReference } = await import("./render-leaves.ts");
        const findings = new Findings();
        const catalogue = findings.attempt(() =>
          catalogueFor(BUILT_IN, { plugins: flags.plugin }, [], findings),
        );
        if (!catalogue) return printRejection(findings.list(), flags);
        const all = describeCatalogue(catalogue);
        const calledSo = (spelling: "name" | "xmlName"): typeof all =>
          all.filter((each): boolean => each[spelling].toLowerCase() === name?.toLowerCase());
        const nodes = name === undefined ? all : calledSo(calledSo("name").length > 0 ? "name" : "xmlName");
        if (name !== undefined && nodes.length === 0) {
          throw new SortieError(
            "bad-option",
            `There is no node named ${quote(name)}.`,
            offerNames(
              name,
              all.map((each) => each.name),
              "nodes",
            ),
          );
        }
        if (flags.json) printJson({ nodes });
        else if (flags.xml) print(nodeModel(nodes).trimEnd());
        else if (flags.markdown) print(renderReference(nodes));
        else print(name === undefined ? renderCatalogue(nodes) : nodes.map(renderNode).join("\n\n"));
      },
    );
}
