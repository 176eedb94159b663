import { resolve } from "node:path";

/** Runs API Extractor on a declaration file. `outputs` holds its `dtsRollup` or its `apiReport`. */
export async function extractTypes(entry, outputs) {
  const { Extractor, ExtractorConfig } = await import("@microsoft/api-extractor");
  const compilerOptions = {
    module: "NodeNext",
    target: "ES2023",
    strict: true,
    skipLibCheck: true,
    lib: ["ES2023"],
    types: ["node"],
  };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: entry,
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      newlineKind: "lf",
      ...outputs,
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => (message.handled = message.logLevel !== "error"),
  });
  if (!succeeded) throw new Error(`The types of ${entry} could not be extracted.`);
}
