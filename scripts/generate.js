// Writes schemas/ from the types that they describe. With --check, fails instead if a file is out of date.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createGenerator } from "ts-json-schema-generator";

const SCHEMAS = {
  mission: "MissionFile",
  vehicle: "VehicleFile",
  world: "WorldFile",
  tree: "JsonTreeFile",
  trace: "TraceScript",
  interface: "InterfaceFile",
  report: "Report",
  campaign: "CampaignReport",
};

const generator = createGenerator({
  tsconfig: "tsconfig.json",
  path: "src/**/{campaign-report,file-formats,json-tree-format,report,ros-interface,world}.ts",
  expose: "none",
  topRef: false,
  skipTypeCheck: true,
  sortProps: false,
  extraTags: ["quantity", "partial", "types"],
});

/** Applies Sortie's own tags, and merges alternatives of different types, for which errors are then plain. */
function refine(schema, partial = false) {
  if (Array.isArray(schema)) return schema.map((each) => refine(each, partial));
  if (typeof schema !== "object" || schema === null) return schema;
  const { partial: stillRequired, types, anyOf, required, ...rest } = schema;
  if (types) return { description: rest.description, type: types.includes(",") ? types.split(",") : types };
  const refined = Object.fromEntries(
    Object.entries(rest).map(([keyword, value]) => [
      keyword,
      keyword === "properties" || keyword === "definitions"
        ? Object.fromEntries(
            Object.entries(value).map(([name, each]) => [
              name,
              refine(each, partial || Boolean(stillRequired)),
            ]),
          )
        : refine(value, partial),
    ]),
  );
  if (required && !partial) refined.required = stillRequired ?? required;
  if (refined.quantity) refined.type = ["number", "string"];
  if (refined.description) refined.description = refined.description.replaceAll("\n", " ");
  if (!anyOf) return refined;
  const options = refine(anyOf, partial);
  const kinds = options.map(({ type }) => type);
  const distinct = kinds.every((type, index) => typeof type === "string" && kinds.indexOf(type) === index);
  return distinct ? Object.assign({}, ...options, refined, { type: kinds }) : { ...refined, anyOf: options };
}

mkdirSync("schemas", { recursive: true });
for (const [name, type] of Object.entries(SCHEMAS)) {
  const path = `schemas/${name}.schema.json`;
  const { $schema, definitions, ...schema } = refine(generator.createSchema(type));
  const used = Object.keys(definitions ?? {}).length > 0 && { definitions };
  const text = `${JSON.stringify({ $schema, title: `Sortie ${name}`, ...schema, ...used }, undefined, 2)}\n`;
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (!existsSync(path) || readFileSync(path, "utf8") !== text) {
    console.error(`${path} is out of date. Run: npm run generate`);
    process.exitCode = 1;
  }
}
